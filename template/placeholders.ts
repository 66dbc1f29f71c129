import { placeholderPattern } from './options.ts'

const WORD = '[A-Za-z_]\\w{0,100}'
const CAPITALS = '[A-Z][A-Z\\d_]{1,100}'

/** What autoconf, sed and Python fill in: `@NAME@`, `%NAME%`, `__NAME__`, `%(name)s` and `{name}`. */
export const USUAL_PLACEHOLDER: string = [
  `@@?${WORD}@@?`,
  `%%?${CAPITALS}%%?`,
  `__${CAPITALS}__`,
  `%\\(${WORD}\\)[sd]`,
  '\\{\\w[\\w.]{0,100}\\}',
].join('|')

const SED_COMMAND = RegExp(`\\bs([/|#,:!;~])([%@_]{0,2}${CAPITALS}[%@]{0,2})\\1`, 'g')
const MOST_REPLACED = 100

/** The source of a regular expression for each word in capitals that a script replaces with sed. */
export function replacedIn(script: string): string[] {
  const words = [...new Set(Array.from(script.matchAll(SED_COMMAND), ([, , word = '']) => word))]
  return words.length > 0 ? [`(?<![A-Z])(?:${placeholderPattern(words.slice(0, MOST_REPLACED))})`] : []
}
