/** Why libvirt would refuse to define a document. */
export const refusalCodes = {
  'invalid-value': 'A value that libvirt cannot read, or that is out of range.',
  'missing-setting': 'An element or attribute that libvirt needs here is absent.',
  'conflicting-settings': 'Two settings that libvirt does not take together.',
  'unsupported-setting': 'A setting that the driver, machine or device model cannot provide.',
  'duplicate-setting': 'A name, id or setting that must be unique is used twice.',
  'duplicate-target': 'Two devices have the same target.',
  'duplicate-index': 'Two controllers of one type have the same index.',
  'duplicate-address': 'Two devices have the same address.',
  'invalid-address': 'An address that the device or its bus cannot have.',
  'no-free-address': 'No bus has room for a device.',
  'unknown-reference': 'A reference to a vCPU, I/O thread, NUMA cell or the like that does not exist.',
  'unsupported-by-host': 'The host lacks the machine type, firmware or device model, and refuses the guest.',
} as const

/** What libvirt would define, and then fail to start. Only `lint` reports these. */
export const startCodes = {
  'fails-to-start': 'libvirt defines it, but a setting keeps it from starting.',
  'unknown-model': 'QEMU has no network card, CPU model or CPU feature of this name.',
  'bad-qemu-argument': "A raw QEMU argument that is malformed, or that collides with one of libvirt's.",
  'resource-used-twice': 'Two devices of a guest need the same image, port, socket or name on the host.',
  'missing-on-host': 'The host lacks a network, pool, device or feature that is needed at the start.',
} as const

/** Settings that work on this host today, but will stop working. Only `lint` reports these, as warnings. */
export const cautionCodes = {
  'deprecated-on-host': "The host's QEMU has deprecated this, and a later one will drop it.",
} as const

/** What libvirt would accept, but not keep as written. */
export const lossCodes = {
  'unknown-content': 'An element, attribute or text that libvirt does not read, and drops.',
  'dropped-setting': 'A valid setting that libvirt discards.',
  'changed-setting': 'A value that libvirt replaces with another.',
  'unsupported-feature': 'An element, attribute or value that the target release does not know.',
} as const

export const noticeCodes = {
  'secret-omitted': 'A password was left out, because `secure` was not asked for.',
  'addresses-not-predicted': 'Device addresses are not predicted for this machine type.',
} as const

export type RefusalCode = keyof (typeof refusalCodes & typeof startCodes & typeof cautionCodes)
export type NoticeCode = keyof typeof noticeCodes
