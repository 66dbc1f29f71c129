import type { Pattern } from '../../relaxng/pattern.ts'
import { type Notes, words } from '../../schemas/notes.ts'
import { type Declaration, occurrencesIn } from '../../schemas/shape/occurrences.ts'
import { valueShape } from '../../schemas/shape/values.ts'
import { childrenOf, mistakeOf, type PathChecker, type Place, pathOf, requireValue } from './check-paths.ts'

type Trial = [annotation: string, check: () => void]

function trialsOf(
  name: string,
  { notes, content }: Declaration,
  holder: Place | undefined,
  own: Place | undefined,
  checker: PathChecker,
): Trial[] {
  const values = holder?.shape.attributes.get(name.slice(1))?.value
  const allowed = name.startsWith('@') ? values : own?.shape.text
  const listed = [...valueShape(content).listed.values()]
  const each = (key: keyof Notes, texts: (string | undefined)[], check: (text: string) => void): Trial[] =>
    texts.flatMap((text): Trial[] => (text ? [[`v:${key} = "${text}" on ${name}`, () => check(text)]] : []))
  const isValue = (value: string): void => requireValue(name, value, allowed ? [allowed] : [])
  const arePaths = (place: Place | undefined) => (text: string) => {
    for (const path of words(text.replaceAll(',', ' '))) checker.path(path, place ? [place] : [])
  }
  return [
    ...each('when', [...notes.when], (text) => checker.condition(text, holder ? [holder] : [])),
    ...each('key', [notes.key], arePaths(own)),
    ...each('sort', [notes.sort], arePaths(own)),
    ...each('order', [notes.order], arePaths(own)),
    ...each(
      'order',
      listed.map(({ order }) => order),
      arePaths(holder),
    ),
    ...each('default', [notes.default], isValue),
    ...each('assumed', [notes.assumed], isValue),
    ...each('omit', [notes.omit], (text) => words(text).forEach(isValue)),
    ...each(
      'means',
      listed.map(({ means }) => means),
      isValue,
    ),
  ]
}

/**
 * Finds paths and values in annotations that the grammar lacks. In a definition that is used in several places, they
 * need to exist in only one.
 */
export function annotationPathMistakes(documents: Iterable<Pattern>, checker: PathChecker): string[] {
  const mistakes = new Map<string, string | undefined>()
  const seen = new Map<Pattern, Set<number | undefined>>()
  const visit = (content: Pattern, holder: Place | undefined): void => {
    const parents = seen.get(content) ?? new Set()
    if (parents.has(holder?.parent?.shape.id)) return
    seen.set(content, parents.add(holder?.parent?.shape.id))
    const children = holder ? childrenOf(holder) : checker.roots
    for (const [name, { declarations }] of occurrencesIn(content)) {
      const own = children.find((child) => child.name === name)
      for (const declaration of declarations) {
        for (const [annotation, check] of trialsOf(name, declaration, holder, own, checker)) {
          if (mistakes.has(annotation) && !mistakes.get(annotation)) continue
          const mistake = mistakeOf(check)
          mistakes.set(
            annotation,
            mistake && `in ${annotation}, below ${holder ? pathOf(holder) : '/'}: ${mistake}`,
          )
        }
        if (own) visit(declaration.content, own)
      }
    }
  }
  for (const document of documents) visit(document, undefined)
  return [...mistakes.values()].filter((mistake) => mistake !== undefined)
}
