import { type Release, releaseNamed } from '../../schemas/releases.ts'
import { type RefusalCode, refusalCodes } from '../codes.ts'
import type { NodeView } from '../model.ts'
import type { Setting } from '../places.ts'
import type { Driver, ReleaseName, Target } from '../target.ts'

/** The fields that every refusal has. Its code tells whether libvirt refuses at define or at start. */
export interface RefusalFacts {
  readonly code: RefusalCode
  /** The first release that refuses it. */
  readonly since?: ReleaseName
  /** The first release that no longer does. */
  readonly removed?: ReleaseName
  /** From this release on, libvirt refuses to define it. Earlier ones define it, and fail at the start. */
  readonly atDefineSince?: ReleaseName
  /** Set if only this driver refuses it. */
  readonly driver?: Driver | undefined
  /** True if it is about something missing elsewhere in the guest. It is then not checked for a lone device. */
  readonly needsGuest?: boolean
  /** Where the rule comes from, if none of the tested releases can confirm its witness. */
  readonly source?: string
}

export type Moment = 'define' | 'start'

/** Every refusal, by the name of its witness in fixtures/witnesses/. */
export const allRefusals = new Map<string, Refusal>()

function releaseOr(name: ReleaseName | undefined, fallback: Release): Release {
  return name === undefined ? fallback : (releaseNamed(name) ?? fallback)
}

export class Refusal {
  readonly name: string
  readonly facts: RefusalFacts
  /** The one driver that refuses it, unless all do. */
  readonly driver: Driver | undefined
  readonly #since: Release
  readonly #removed: Release
  readonly #atDefineSince: Release

  constructor(name: string, facts: RefusalFacts, driverOfItsSet?: Driver) {
    if (allRefusals.has(name)) throw new Error(`two refusals are called '${name}'`)
    allRefusals.set(name, this)
    this.name = name
    this.facts = facts
    this.driver = facts.driver ?? driverOfItsSet
    this.#since = releaseOr(facts.since, 0)
    this.#removed = releaseOr(facts.removed, Number.POSITIVE_INFINITY)
    this.#atDefineSince =
      facts.code in refusalCodes ? releaseOr(facts.atDefineSince, 0) : Number.POSITIVE_INFINITY
  }

  /** Whether this target refuses it at define, at start, or not at all. */
  momentOn({ release, driver }: Target): Moment | undefined {
    if (release < this.#since || release >= this.#removed || (this.driver ?? driver) !== driver)
      return undefined
    return release < this.#atDefineSince ? 'start' : 'define'
  }
}

/** One case of what a refusal forbids. */
export interface Offence {
  readonly node: NodeView
  /** The attribute to blame, or TEXT; otherwise the element is blamed. */
  readonly setting?: string | undefined
  /** Names the setting, the reason and the remedy. See `mention` for naming `other`. */
  readonly message: string
  /** The other element in a clash. */
  readonly other?: NodeView | undefined
  /** A value that the blamed setting could have instead, offered as an unsafe fix. */
  readonly replacement?: string | undefined
}

/** Says which node or setting an offence is about. The compiler checks the setting's name against the grammar. */
export function blame<P extends string, N extends string>(
  node: NodeView<P>,
  setting: Setting<P, N>,
): Pick<Offence, 'node' | 'setting'> {
  return { node, setting }
}
