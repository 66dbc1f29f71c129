import { aboutTheBlamed, PLACEHOLDER } from '../../normalize/rules/message.ts'
import type { Check, RuleSet } from '../../normalize/rules/rule-set.ts'
import type { Trait } from '../../schemas/notes.ts'
import {
  childrenOf,
  GrammarMistake,
  mistakeOf,
  type PathChecker,
  type Place,
  requireValue,
} from './check-paths.ts'

function hasMarked(place: Place, trait: Trait, seen = new Set<number>()): boolean {
  const { id, attributes, notes } = place.shape
  if (seen.has(id)) return false
  seen.add(id)
  const isHere = notes.is.has(trait) || [...attributes.values()].some((slot) => slot.notes.is.has(trait))
  return isHere || childrenOf(place).some((child) => hasMarked(child, trait, seen))
}

function checkOne(check: Check, places: readonly Place[], checker: PathChecker): void {
  if (check.provided !== undefined) {
    if ('distinct' in check || ('when' in check && typeof check.when === 'string'))
      throw new GrammarMistake("'provided' is only for a check that is a function; add it to 'when'")
    checker.condition(check.provided, places)
  }
  if ('find' in check) {
    for (const path of [check.ifThere ?? []].flat()) checker.path(path, places)
    return
  }
  if (typeof check.when === 'string') checker.condition(check.when, places)
  if (typeof check.message === 'string') {
    for (const [, name = ''] of check.message.matchAll(PLACEHOLDER))
      if (!aboutTheBlamed.has(name)) checker.path(name, places)
  }
  if ('marked' in check) {
    if (!places.some((place) => hasMarked(place, check.marked)))
      throw new GrammarMistake(`nothing here is marked '${check.marked}'`)
    return
  }
  for (const path of 'at' in check ? [check.at].flat() : [check.distinct]) {
    if (/\.\.|\[|^\//.test(path))
      throw new GrammarMistake(`'${path}' must be a plain path down from the element`)
    const attribute = path.split('@')[1]
    const values = checker
      .path(path, places)
      .flatMap(({ shape }) => (attribute ? shape.attributes.get(attribute)?.value : shape.text) ?? [])
    if (typeof check.replacement === 'string') requireValue(path, check.replacement, values)
  }
}

/** The paths and values in rules that the grammar does not have. The compiler checks those in functions. */
export function ruleMistakes(sets: readonly RuleSet[], checker: PathChecker): string[] {
  return sets.flatMap(({ places: paths, checks }) =>
    checks.flatMap(({ refusal, check }) => {
      const mistake = mistakeOf(() =>
        checkOne(
          check,
          paths.flatMap((path) => checker.path(`/${path}`, [])),
          checker,
        ),
      )
      return mistake ? `in the refusal '${refusal.name}': ${mistake}` : []
    }),
  )
}
