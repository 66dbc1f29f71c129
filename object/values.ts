import { list, quote } from '../validate/messages/words.ts'
import { likelyMeant } from '../validate/spelling.ts'
import type { ValueProperty } from './mapping.ts'
import { NUMBER_SPELLING } from './scalars.ts'

/** "did you mean 'cache'?", or else what there is to choose from. */
export function advice(written: string, known: readonly string[], otherwise: string): string {
  const [meant] = likelyMeant(written, known)
  return meant ? `did you mean ${quote(meant)}?` : otherwise
}

/** Why a setting cannot have this text, if it cannot. Ranges and patterns are left to `validate`. */
export function valueMistake(text: string, { values, form, notes }: ValueProperty): string | undefined {
  const takesNumber = form === 'number' || form === 'numeric'
  if (values.listed.has(text) || (takesNumber ? NUMBER_SPELLING.test(text) : values.free)) return undefined
  const known = [...values.listed.keys()]
  const choices = `use ${list([...known.map(quote), ...(takesNumber ? ['a whole number'] : [])])}`
  if (notes.is.has('secret')) return `this value is not allowed; ${choices}`
  return `${quote(text)} is not allowed; ${advice(text, known, choices)}`
}
