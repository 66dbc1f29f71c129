import { type HostOption, releaseAskedFor, resolveHost } from '../hosts/host.ts'
import { resolveTarget } from '../schemas/releases.ts'
import { type DocumentType, detectType, resolveType } from '../schemas/types.ts'
import { rootSlotOf } from '../schemas/visit.ts'
import { validateDocument } from '../validate/validate.ts'
import { isFatal } from '../xml/codes.ts'
import { type Finding, VirXmlError } from '../xml/diagnostic.ts'
import type { XmlDocument } from '../xml/document.ts'
import { childElements, findAttribute, type XmlElement } from '../xml/tree.ts'
import { type Driver, drivers, type Settings } from './context.ts'
import type { Guest } from './domain/guest.ts'
import { type NormalForm, normalForm } from './pipeline.ts'

export interface InspectOptions {
  /** Detected from the root element by default. */
  type?: DocumentType | undefined
  /** A release such as '9.0.0' or '9.0'; the newest known by default. */
  libvirt?: string | undefined
  /** The host that would define the document. Its release is used, unless `libvirt` is given too. */
  host?: HostOption | undefined
  /** By default 'qemu' for guests of type kvm, qemu and hvf, and otherwise 'generic'. */
  driver?: Driver | undefined
  /** Keep passwords. */
  secure?: boolean | undefined
  /** Remove what only a running object has. */
  inactive?: boolean | undefined
  /** Leave out what the destination of a migration would add itself. */
  migratable?: boolean | undefined
}

export type Inspection =
  | (NormalForm & { readonly type: DocumentType })
  /** A document that is malformed, or not libvirt's; the findings say why. */
  | { readonly model?: undefined; readonly findings: readonly Finding[] }

const QEMU_TYPES = new Set(['kvm', 'qemu', 'hvf'])

/** What libvirt would make of a document, with all its refusals and losses as findings. */
export function inspect(
  document: XmlDocument,
  options: InspectOptions & Pick<Settings, 'start'>,
  guest?: Guest,
): Inspection {
  const { root } = document
  const host = resolveHost(options.host)
  const { release, notices } = resolveTarget(releaseAskedFor(options.libvirt, host))
  // A real host checks a network more strictly than the test driver does. `normalize` follows the test driver by
  // default.
  const isRealNetwork = root?.name === 'network' && (options.start || host !== undefined)
  const driver =
    resolveDriver(options.driver) ??
    (host?.driver === 'generic' ? 'generic' : isRealNetwork ? 'qemu' : driverFor(root, guest))
  const type = resolveType(options.type) ?? (root && detectType(root))
  const slot = root && rootSlotOf(root, type)
  if (!root || !type || !slot || document.findings.some(isFatal)) return validateDocument(document, options)
  const { secure = false, inactive = false, migratable = false } = options
  const form = normalForm(root, slot, type, {
    driver,
    release,
    host,
    secure,
    inactive,
    migratable,
    start: options.start,
    guest,
  })
  const { model, target, findings, refusals } = form
  return {
    model,
    target,
    refusals,
    type,
    findings: notices.length > 0 ? [...notices, ...findings] : findings,
  }
}

export function resolveDriver(driver: string | undefined): Driver | undefined {
  const known = drivers.find((name) => name === driver)
  if (known || driver === undefined) return known
  throw new VirXmlError('invalid-option', `'${driver}' is not a driver; use ${drivers.join(' or ')}`)
}

function driverFor(root: XmlElement | undefined, guest: Guest | undefined): Driver {
  const domain = root && [root, ...childElements(root)].find(({ name }) => name === 'domain')
  const type = guest?.get('type') ?? (domain && findAttribute(domain, 'type')?.value)
  return QEMU_TYPES.has(type ?? '') ? 'qemu' : 'generic'
}
