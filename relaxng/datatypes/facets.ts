import type { Param } from '../pattern.ts'
import { RegexAutomaton } from './regex-automaton.ts'
import { collapseWhiteSpace, type ValueSpace } from './value-space.ts'

/** Tests a value, or the text it was read from. */
export type Facet = (value: string, text: string) => boolean

const lengthTests = new Map<string, (length: number, limit: number) => boolean>([
  ['length', (length, limit) => length === limit],
  ['minLength', (length, limit) => length >= limit],
  ['maxLength', (length, limit) => length <= limit],
])

const orderTests = new Map<string, (order: number) => boolean>([
  ['minInclusive', (order) => order >= 0],
  ['minExclusive', (order) => order > 0],
  ['maxInclusive', (order) => order <= 0],
  ['maxExclusive', (order) => order < 0],
])

/** Gives undefined when the parameter does not apply to the value space, and throws when its value is bad. */
export function createFacet(space: ValueSpace, param: Param): Facet | undefined {
  const { length, compare } = space
  if (param.name === 'pattern') {
    const automaton = new RegexAutomaton(param.value)
    return (_, text) => automaton.matches(text)
  }
  const lengthTest = lengthTests.get(param.name)
  if (lengthTest && length) {
    const limit = readCount(param, 0)
    return (value) => lengthTest(length(value), limit)
  }
  const orderTest = orderTests.get(param.name)
  if (orderTest && compare) {
    const limit = space.read(collapseWhiteSpace(param.value)) ?? refuse(param, 'a value of the datatype')
    return (value) => orderTest(compare(value, limit))
  }
  return space.decimal ? digitsFacet(param) : undefined
}

function digitsFacet(param: Param): Facet | undefined {
  if (param.name === 'totalDigits') {
    const limit = readCount(param, 1)
    return (value) => value.replace(/^-?0?|\./g, '').length <= limit
  }
  if (param.name !== 'fractionDigits') return undefined
  const limit = readCount(param, 0)
  return (value) => (value.split('.')[1] ?? '').length <= limit
}

function readCount(param: Param, least: number): number {
  const text = collapseWhiteSpace(param.value)
  return /^\+?\d+$/.test(text) && Number(text) >= least
    ? Number(text)
    : refuse(param, `a whole number from ${least}`)
}

function refuse(param: Param, expected: string): never {
  throw new Error(`the parameter '${param.name}' must be ${expected}, not '${param.value}'`)
}
