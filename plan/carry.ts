import type { Policy } from '../match/compare.ts'
import type { Difference } from '../match/difference.ts'
import { isBridge } from '../match/drift/bridges.ts'
import { isLibvirtsChoice } from '../match/drift/choices.ts'
import { isInFirmware } from '../match/drift/firmware.ts'
import { driftPolicy } from '../match/drift/policy.ts'
import { settingNotes, writtenValue } from '../match/identity.ts'
import { ifAt } from '../match/typed.ts'
import type { ModelNode } from '../normalize/model.ts'
import type { Target } from '../normalize/target.ts'
import { type Draft, elementOf, type Piece, pieceOf } from './draft.ts'
import type { Drift } from './drift.ts'

/**
 * Whether one of libvirt's earlier choices still suits the template. The choice is given as a difference from the
 * dump.
 */
export type StillFits = (choice: Difference) => boolean

/** True if libvirt picked anything in this element. */
function holdsChoice(node: ModelNode): boolean {
  return (
    (node.shape?.notes.is.has('chosen') ?? false) ||
    node.settings.some(({ name }) => settingNotes(node, name)?.is.has('chosen')) ||
    node.children.some(holdsChoice)
  )
}

/** Writes into a template what it leaves open, and libvirt has already picked for the object that exists. */
export class Carrier {
  readonly #drift: Drift
  readonly #draft: Draft
  readonly #stillFits: StillFits
  /** Used even for the dump of a running object, since what the start filled in must not be stored. */
  readonly #asStored: Policy

  constructor(drift: Drift, draft: Draft, stillFits: StillFits, target: Target) {
    this.#asStored = driftPolicy({ isRunning: false, target })
    this.#drift = drift
    this.#draft = draft
    this.#stillFits = stillFits
  }

  carryInto(desired: ModelNode, actual: ModelNode): void {
    for (const { name, value, source } of actual.settings) {
      const kind = desired.has(name) ? 'changed' : 'extra'
      if (source && this.#takesSetting({ desired, actual, kind, part: { setting: name } }, name, value))
        this.#draft.set(desired, name, value)
    }
    for (const child of actual.children) {
      const wanted = this.#drift.counterpartOf(child)
      if (!this.#stillFits({ desired, actual, kind: 'extra', part: { child } })) continue
      if (wanted && elementOf(wanted)) this.carryInto(wanted, child)
      else {
        const piece = this.#pieceFor(child, desired, actual)
        if (piece) this.#draft.add(desired, piece)
      }
    }
  }

  #takesSetting(choice: Difference, name: string, value: string): boolean {
    if (this.#asStored.counts(choice) || !this.#stillFits(choice)) return false
    const isWritten = choice.desired.setting(name)?.source !== undefined
    // An alias such as q35 is replaced by the version that the guest has.
    if (name === 'machine')
      return value.length > (writtenValue(choice.desired, name)?.length ?? 0) || !isWritten
    if (isWritten) return false
    return isLibvirtsChoice(choice, false) || isInFirmware(choice)
  }

  /** What to add for an element of the dump that the template does not spell out. */
  #pieceFor(child: ModelNode, desired: ModelNode, actual: ModelNode): Piece | undefined {
    const choice: Difference = { desired, actual, kind: 'extra', part: { child } }
    const implied = this.#drift.counterpartOf(child)
    if (!child.source || implied?.source) return undefined
    const whole = (): Piece => pieceOf(child, (part) => this.#partStillFits(part))
    if (!implied) return this.#asStored.counts(choice) ? undefined : whole()
    if (child.name === 'devices') {
      const children = child.children.flatMap((device) => this.#pieceFor(device, implied, child) ?? [])
      return { name: child.name, settings: {}, children }
    }
    if (!holdsChoice(child) && !isBridge(child) && !isInFirmware(choice)) return undefined
    if (!this.#drift.touches(implied)) return whole()
    // An implied device that changes still keeps its place.
    const address = ifAt(child, 'domain/devices/*')?.child('address')
    if (!address || !this.#partStillFits(address)) return undefined
    return { ...pieceOf(implied, () => false), children: [pieceOf(address)] }
  }

  #partStillFits(child: ModelNode): boolean {
    const actual = child.parent ?? child
    const desired = this.#drift.counterpartOf(actual) ?? actual
    return this.#stillFits({ desired, actual, kind: 'extra', part: { child } })
  }
}
