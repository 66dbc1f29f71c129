import { CST, Lexer } from 'yaml'
import type { Limits } from '../../xml/document.ts'
import { defaultLimits } from '../../xml/parse.ts'

/** The YAML parser needs some hundred bytes for each token. A higher limit on bytes raises this one too. */
const DEFAULT_MAX_TOKENS = 1_000_000
const BYTES_PER_TOKEN = 11

export function nestingMessage(maxDepth: number): string {
  return `the data is nested deeper than the limit of ${maxDepth} levels`
}

/** Finds where a text grows too long or too deep, before the parser spends time and memory on it. */
export function excessIn(
  text: string,
  limits: Limits | undefined,
): { message: string; at: number } | undefined {
  const maxDepth = limits?.maxDepth ?? defaultLimits.maxDepth
  const maxTokens = Math.max(DEFAULT_MAX_TOKENS, Math.floor((limits?.maxBytes ?? 0) / BYTES_PER_TOKEN))
  let [at, tokens, brackets, openedOnLine] = [0, 0, 0, 0]
  for (const token of new Lexer().lex(text)) {
    if (token === CST.SCALAR || token === CST.DOCUMENT || token === CST.FLOW_END) continue
    if (token === '[' || token === '{') brackets++
    else if (token === ']' || token === '}') brackets--
    else if (brackets <= 0 && (token === '-' || token === '?' || token === ':')) openedOnLine++
    else if (token.endsWith('\n')) openedOnLine = 0
    // One level of elements can need two levels here: an array, and an object in it.
    if (brackets + openedOnLine > 2 * maxDepth + 2) return { message: nestingMessage(maxDepth), at }
    if (++tokens > maxTokens)
      return { message: `the data has more than the limit of ${maxTokens} tokens`, at }
    at += token.length
  }
  return undefined
}
