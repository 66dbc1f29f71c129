import type { Trait } from '../../schemas/notes.ts'
import type { Context } from '../context.ts'
import type { ModelNode, NodeView } from '../model.ts'
import type { Expanded, KnownPlace } from '../places.ts'
import type { Driver, Target } from '../target.ts'
import { type Offence, Refusal, type RefusalFacts } from './refusal.ts'

/** The stages that change the model, in their order. Within one, rule sets run in the order of their list. */
export const stages = [
  /** With `inactive`: drops the state of a running guest that a `live` annotation cannot describe. */
  'deactivate',
  /** What libvirt's parser does to an element. */
  'read',
  /** Adds what a guest gets without asking, such as its board's devices. */
  'furnish',
  /** Fills in what follows from a device itself, even a lone one. */
  'completeDevice',
  /** Fills in what follows from the document as a whole. */
  'complete',
  /** Default models and settings, for the devices that were added too. */
  'defaults',
  'address',
  /** What needs the controllers and addresses to be there. The checks follow this stage. */
  'finish',
  /** With `migratable`: leaves out what another host would add itself or not understand. */
  'migrate',
  /** What libvirt's formatter leaves out or rewrites. */
  'print',
] as const

export type Stage = (typeof stages)[number]

/** A change that libvirt makes to an element, and that no annotation can express. */
export type Step<Place extends string = string> = (node: ModelNode<Place>, context: Context) => void

type Reader<Place extends string, Result> = (node: NodeView<Place>, target: Target) => Result

interface Stated<Place extends string> {
  /** A condition on the rule set's element, as in docs/grammar.md, or a function. */
  readonly when?: string | Reader<Place, boolean>
  /**
   * `{path}` prints the value at that path. `{$setting}` and `{$value}` print the blamed setting's name and value,
   * and `{$other}` names what it clashes with.
   */
  readonly message: string | Reader<Place, string>
  /** A value that the blamed setting could have instead. */
  readonly replacement?: string | Reader<Place, string | undefined>
}

/** The four ways to say what is refused. */
type Wrong<Place extends string> =
  /** Refuses the setting at this path, or at each of these, if it is there. '.' is the element itself. */
  | (Stated<Place> & { readonly at: string | readonly string[] })
  /** Refuses each setting in the element that has this trait in the grammar. */
  | (Stated<Place> & { readonly marked: Trait })
  /**
   * Refuses the value at this path if an earlier sibling has it too; '.' refuses any second sibling. Only siblings
   * that meet `when` are compared.
   */
  | (Stated<Place> & { readonly distinct: string })
  /** Refuses whatever a function finds. */
  | {
      readonly find: Reader<Place, Iterable<Offence>>
      /** It runs only if there is something at this path, or at one of these. */
      readonly ifThere?: string | readonly string[]
    }

export type Check<Place extends string = string> = RefusalFacts &
  Wrong<Place> & {
    /** It looks at the element as it was read, before any step has changed it. */
    readonly asWritten?: boolean
    /**
     * For a check that is a function: a condition that must hold as well. The index of checks can read a condition,
     * and so passes over the check for most elements. Not for use with `distinct`.
     */
    readonly provided?: string
  }

type Steps<Place extends string> = { readonly [Name in Stage]?: Step<Place> | readonly Step<Place>[] }

export type Rules<Place extends string> = Steps<Place> & {
  /** Set if only this driver has these rules. */
  readonly driver?: Driver
  /** Each refusal has the same name as its witness. */
  readonly refusals?: Readonly<Record<string, Check<Place>>>
}

export interface RuleSet {
  readonly places: readonly string[]
  readonly driver: Driver | undefined
  readonly steps: Steps<string>
  readonly checks: readonly { readonly refusal: Refusal; readonly check: Check }[]
}

/** The rules for the elements at one place in the grammar, such as 'domain/devices/disk', or at several. */
export function rulesFor<Path extends string>(
  places: KnownPlace<Path> | readonly KnownPlace<Path>[],
  rules: NoInfer<Rules<Expanded<Path> & string>>,
): RuleSet {
  // The cast is safe: the runner hands each rule only the elements at its place.
  const { driver, refusals = {}, ...steps } = rules as Rules<never> as Rules<string>
  const checks = Object.entries(refusals).map(([name, check]) => ({
    refusal: new Refusal(name, check, driver),
    check,
  }))
  return { places: typeof places === 'string' ? [places] : places, driver, steps, checks }
}

/** For lists of places: `below(['domain/os', 'network'], 'name')`. */
export function below<Place extends string, Path extends string>(
  places: readonly Place[],
  path: Path,
): `${Place}/${Path}`[] {
  return places.map((place) => `${place}/${path}` as const)
}
