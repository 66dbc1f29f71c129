import { list, quote } from '../../../validate/messages/words.ts'
import type { NodeView } from '../../model.ts'
import { nodesAt } from '../../paths.ts'
import { blame, type Offence } from '../../rules/refusal.ts'
import { type RuleSet, rulesFor } from '../../rules/rule-set.ts'
import type { Target } from '../../target.ts'
import { devicesOf, type GuestView } from '../guest.ts'
import { qemuFor } from '../host/qemu-of-host.ts'
import { characterDevicesOf } from './character-backends.ts'

interface Choice {
  readonly noun: string
  /** The <enum> of `virsh domcapabilities` that lists what the host has, below <devices>. */
  readonly listedIn: string
  /** What to offer instead, best first. */
  readonly usual: readonly string[]
  settingsIn(guest: GuestView): Pick<Offence, 'node' | 'setting'>[]
}

const CHOICES: readonly Choice[] = [
  {
    noun: 'display',
    listedIn: 'graphics/type',
    usual: ['vnc', 'spice'],
    settingsIn: (guest) => devicesOf(guest, 'graphics').map((one) => blame(one, 'type')),
  },
  {
    noun: 'video card',
    listedIn: 'video/modelType',
    usual: ['virtio', 'vga'],
    settingsIn: (guest) => nodesAt(guest, 'devices/video/model').map((one) => blame(one, 'type')),
  },
  {
    noun: 'TPM',
    listedIn: 'tpm/model',
    usual: ['tpm-crb', 'tpm-tis', 'tpm-spapr'],
    settingsIn: (guest) => devicesOf(guest, 'tpm').map((one) => blame(one, 'model')),
  },
  {
    noun: 'TPM backend',
    listedIn: 'tpm/backendModel',
    usual: ['emulator'],
    settingsIn: (guest) => nodesAt(guest, 'devices/tpm/backend').map((one) => blame(one, 'type')),
  },
  {
    noun: 'version of the TPM emulator',
    listedIn: 'tpm/backendVersion',
    usual: ['2.0'],
    settingsIn: (guest) =>
      nodesAt(guest, 'devices/tpm/backend')
        .filter((one) => one.is('type', 'emulator'))
        .map((one) => blame(one, 'version')),
  },
  {
    noun: 'source of random numbers',
    listedIn: 'rng/backendModel',
    usual: ['builtin'],
    settingsIn: (guest) => nodesAt(guest, 'devices/rng/backend').map((one) => blame(one, 'model')),
  },
  {
    noun: 'crypto backend',
    listedIn: 'crypto/backendModel',
    usual: ['builtin'],
    settingsIn: (guest) => nodesAt(guest, 'devices/crypto/backend').map((one) => blame(one, 'model')),
  },
  {
    noun: 'panic device',
    listedIn: 'panic/model',
    usual: ['isa', 'pseries', 's390', 'pvpanic'],
    settingsIn: (guest) => devicesOf(guest, 'panic').map((one) => blame(one, 'model')),
  },
  {
    noun: 'character device',
    listedIn: 'console/type',
    usual: [],
    // The other types are in every QEMU, or in none.
    settingsIn: (guest) =>
      characterDevicesOf(guest)
        .filter((one) => one.is('type', 'spicevmc', 'spiceport', 'qemu-vdagent', 'dbus'))
        .map((one) => blame(one, 'type')),
  },
]

/** Only values that the user wrote are checked, since those that libvirt fills in suit the host. */
function writtenValue(node: NodeView, name = ''): string | undefined {
  const setting = node.setting(name)
  return setting?.source && setting.value
}

function* lackingModels(guest: GuestView, target: Target): Iterable<Offence> {
  const qemu = qemuFor(guest, target)
  if (!qemu) return
  const { host, kind } = qemu
  for (const { noun, listedIn, usual, settingsIn } of CHOICES) {
    for (const { node, setting } of settingsIn(guest)) {
      const value = writtenValue(node, setting)
      const offered = value === undefined ? undefined : host.offers(`devices/${listedIn}`, kind)
      if (value === undefined || !offered?.length || offered.includes(value)) continue
      const replacement = usual.find((one) => offered.includes(one))
      const advice = `use ${list((replacement ? [replacement] : offered).map(quote))}`
      const message = `QEMU on ${host.name} has no ${noun} ${quote(value)} for this machine; ${advice}`
      yield { node, setting, message, replacement }
    }
  }
}

/** RISC-V's virt machine got its TPM in QEMU 7.1, before libvirt listed TPMs. */
const QEMU_WITH_RISCV_TPM = 7_001_000

function lacksTpm(tpm: NodeView, target: Target): boolean {
  const qemu = qemuFor(tpm, target)
  if (!qemu) return false
  const isTooOld = target.arch.startsWith('riscv') && (qemu.host.qemu ?? Infinity) < QEMU_WITH_RISCV_TPM
  return !(qemu.host.supports('devices/tpm', qemu.kind) ?? !isTooOld)
}

/** The device models that a host's QEMU was built without. Before 7.0.0, libvirt's lists left some out. */
export const hostModelRules: readonly RuleSet[] = [
  rulesFor('domain', {
    driver: 'qemu',
    refusals: {
      'device-model-not-on-host': {
        code: 'unsupported-by-host',
        since: '7.0.0',
        provided: '$host',
        find: lackingModels,
      },
    },
  }),
  rulesFor('domain/devices/tpm', {
    driver: 'qemu',
    refusals: {
      'tpm-not-on-host': {
        code: 'unsupported-by-host',
        at: '.',
        when: lacksTpm,
        message: (_, { host }) => `QEMU on ${host?.name} has no TPM for this machine; remove <tpm>`,
      },
    },
  }),
]
