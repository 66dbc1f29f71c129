import { devicesOf } from '../../normalize/domain/guest.ts'
import { valueAt } from '../../normalize/paths.ts'
import { canonicalUuid } from '../../normalize/values/addresses.ts'
import type { DocumentType } from '../../schemas/types.ts'
import { childElements, findAttribute, ownText, type XmlElement } from '../../xml/tree.ts'
import type { Checked } from '../check.ts'
import { modelOf } from '../rule.ts'

/** What tells one guest from another. */
export interface GuestSigns {
  readonly uuid: string | undefined
  /** The paths of its disks. */
  readonly paths: readonly string[]
}

/** Whether such a document is an operation on a guest, and is checked against it. */
export function isAboutGuest(type: DocumentType | undefined): boolean {
  return type === 'domainsnapshot' || type === 'domaincheckpoint' || type === 'domainbackup'
}

export function signsOfGuest({ type, model }: Checked): GuestSigns | undefined {
  const guest = type && model && modelOf({ type, model }, 'domain')
  if (!guest) return undefined
  const paths = devicesOf(guest, 'disk')
    .map((disk) => valueAt(disk, 'source/@file') ?? valueAt(disk, 'source/@dev'))
    .filter((path) => path !== undefined)
  return { uuid: valueAt(guest, 'uuid'), paths }
}

function named(parent: XmlElement | undefined, name: string): XmlElement[] {
  return parent ? childElements(parent).filter((child) => child.name === name) : []
}

/** What a snapshot, checkpoint or backup says of its guest; undefined if it holds the whole guest itself. */
export function signsSought(root: XmlElement): GuestSigns | undefined {
  const [domain] = named(root, 'domain')
  if (named(domain, 'name').length > 0) return undefined
  const [uuid] = named(domain, 'uuid').map((element) => ownText(element).trim())
  const disks = named(named(root, 'disks')[0], 'disk').map((disk) => findAttribute(disk, 'name')?.value ?? '')
  return { uuid: uuid && (canonicalUuid(uuid) ?? uuid), paths: disks.filter((name) => name.startsWith('/')) }
}

const SEVERAL = Symbol('several')

/** The guests of one run. `Guest` is whatever the caller needs to read one again. */
export class GuestIndex<Guest> {
  readonly #bySign = new Map<string, Guest | typeof SEVERAL>()
  #sole: Guest | typeof SEVERAL | undefined

  /**
   * A guest without signs, such as a template, is never found, but it counts: another guest is then not the only one.
   */
  add(guest: Guest, signs: GuestSigns | undefined): void {
    this.#sole = signs && this.#sole === undefined ? guest : SEVERAL
    for (const sign of signs ? [signs.uuid, ...signs.paths] : []) {
      if (sign !== undefined)
        this.#bySign.set(sign, (this.#bySign.get(sign) ?? guest) === guest ? guest : SEVERAL)
    }
  }

  /** The one guest that has the UUID or, where none is given, the paths. */
  namedBy({ uuid, paths }: GuestSigns): Guest | undefined {
    const found = new Set((uuid ? [uuid] : paths).map((sign) => this.#bySign.get(sign)))
    found.delete(undefined)
    found.delete(SEVERAL)
    const [guest] = found
    return found.size === 1 && guest !== SEVERAL ? guest : undefined
  }

  /** The guest of a run that has only one. */
  get sole(): Guest | undefined {
    return this.#sole === SEVERAL ? undefined : this.#sole
  }
}
