import type { Pattern } from '../../relaxng/pattern.ts'
import { occurrencesIn } from '../../schemas/shape/occurrences.ts'

/** Each secret in a grammar, as `parent/child` or `element/@attribute`. */
export function secretNamesIn(content: Pattern, parent = '', seen = new Set<Pattern>()): string[] {
  if (seen.has(content)) return []
  seen.add(content)
  return [...occurrencesIn(content)].flatMap(([name, { declarations }]) =>
    declarations.flatMap(({ notes, content: inner }) =>
      notes.is.has('secret') ? [`${parent}/${name}`] : secretNamesIn(inner, name, seen),
    ),
  )
}
