import { type HostOption, releaseAskedFor, resolveHost } from '../hosts/host.ts'
import { resolveTarget } from '../schemas/releases.ts'
import type { DocumentType } from '../schemas/types.ts'
import { type ValidateResult, validate } from '../validate/validate.ts'
import { VirXmlError } from '../xml/diagnostic.ts'
import type { Input } from '../xml/document.ts'
import * as constants from './connection-constants.ts'
import type { Driver } from './context.ts'
import { resolveDriver } from './inspect.ts'
import { type NormalizeOptions, normalize } from './normalize.ts'

/** Says which libvirt to answer for. Nothing is connected to, so there is nothing to close. */
export interface VirConnect {
  readonly libvirt?: string | undefined
  readonly host?: HostOption | undefined
  readonly driver?: Driver | undefined
}

/** The low bits that a type's GetXMLDesc takes. */
type FlagBits = Partial<Record<'secure' | 'inactive' | 'migratable', number>>

const guestBits: FlagBits = {
  secure: constants.VIR_DOMAIN_XML_SECURE,
  inactive: constants.VIR_DOMAIN_XML_INACTIVE,
  migratable: constants.VIR_DOMAIN_XML_MIGRATABLE,
}
const secureBit: FlagBits = { secure: constants.VIR_DOMAIN_XML_SECURE }
const inactiveBit: FlagBits = { inactive: constants.VIR_INTERFACE_XML_INACTIVE }

const typesByNumber = new Map<number, [DocumentType, FlagBits]>([
  [constants.VIR_NORMALIZE_XML_DOMAIN, ['domain', guestBits]],
  [constants.VIR_NORMALIZE_XML_DOMAIN_DEVICE, ['device', guestBits]],
  [constants.VIR_NORMALIZE_XML_SNAPSHOT, ['domainsnapshot', secureBit]],
  [constants.VIR_NORMALIZE_XML_NETWORK, ['network', inactiveBit]],
  [constants.VIR_NORMALIZE_XML_INTERFACE, ['interface', inactiveBit]],
  [constants.VIR_NORMALIZE_XML_STORAGE_POOL, ['storagepool', inactiveBit]],
  [constants.VIR_NORMALIZE_XML_STORAGE_VOL, ['storagevol', {}]],
  [constants.VIR_NORMALIZE_XML_NODE_DEVICE, ['nodedev', inactiveBit]],
  [constants.VIR_NORMALIZE_XML_SECRET, ['secret', {}]],
  [constants.VIR_NORMALIZE_XML_NWFILTER, ['nwfilter', {}]],
  [constants.VIR_NORMALIZE_XML_NWFILTER_BINDING, ['nwfilterbinding', {}]],
  [constants.VIR_NORMALIZE_XML_NETWORK_PORT, ['networkport', {}]],
  [constants.VIR_NORMALIZE_XML_CHECKPOINT, ['domaincheckpoint', secureBit]],
  [constants.VIR_NORMALIZE_XML_BACKUP, ['domainbackup', {}]],
])

export function virConnectOpen({ libvirt, host, driver }: VirConnect = {}): VirConnect {
  resolveTarget(libvirt)
  resolveHost(host)
  return Object.freeze({ libvirt, driver: resolveDriver(driver), ...(host !== undefined && { host }) })
}

/** `type` is a VIR_NORMALIZE_XML_* constant. Throws a VirXmlError where libvirt would refuse the document. */
export function virConnectNormalizeXML(conn: VirConnect, xml: Input, type: number, flags = 0): string {
  return normalize(xml, optionsFor(conn, type, flags)).xml
}

export function virConnectValidateXML(conn: VirConnect, xml: Input, type: number, flags = 0): ValidateResult {
  return validate(xml, optionsFor(conn, type, flags))
}

function optionsFor(
  { libvirt, host, driver }: VirConnect,
  typeNumber: number,
  flags: number,
): NormalizeOptions {
  const [type, bits] = typesByNumber.get(typeNumber) ?? []
  if (!bits) throw new VirXmlError('invalid-option', `${typeNumber} is not a VIR_NORMALIZE_XML_* type`)
  const supported = Object.values(bits).reduce((all, bit) => all | bit, constants.VIR_NORMALIZE_XML_VALIDATE)
  if ((flags & supported) !== flags) {
    throw new VirXmlError('invalid-option', `flags ${flags} hold a bit that is not supported for a ${type}`)
  }
  const has = (bit = 0): boolean => (flags & bit) !== 0
  return {
    type,
    libvirt: releaseAskedFor(libvirt, resolveHost(host)),
    host,
    driver,
    secure: has(bits.secure),
    inactive: has(bits.inactive),
    migratable: has(bits.migratable),
    validate: has(constants.VIR_NORMALIZE_XML_VALIDATE),
  }
}
