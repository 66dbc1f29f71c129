import { type Notes, words } from '../../schemas/notes.ts'
import type { ValueShape } from '../../schemas/shape/values.ts'
import { type Kind, kindNamed } from './kinds.ts'

export function kindNameOf(notes: Notes, shape: ValueShape): string {
  return notes.kind ?? shape.kind ?? 'text'
}

export function kindOf(notes: Notes, shape: ValueShape): Kind | undefined {
  return kindNamed(kindNameOf(notes, shape))
}

/** A value as libvirt would print it, or undefined where its parser refuses it. */
export function canonicalValue(
  text: string,
  notes: Notes,
  shape: ValueShape,
  kind: Kind | undefined = kindOf(notes, shape),
): string | undefined {
  const listed = shape.listed.size > 0 && shape.listed.get(text)
  if (listed) return listed.means ?? text
  const value = shape.free || notes.kind ? kind?.canonical(text) : undefined
  return shape.free || shape.listed.has(value ?? '') ? value : undefined
}

const ranges = new Map<string, (number | bigint)[]>()

/** A number where it is exact, since those are much quicker to compare. */
function numberOrBigInt(text: string): number | bigint {
  return text.length < 15 ? Number(text) : BigInt(text)
}

/** Whether a number is within its `range` annotation. */
export function isInRange(value: string, notes: Notes): boolean {
  if (notes.range === undefined || !/^(-?\d+|0x[\da-f]+)$/.test(value)) return true
  let bounds = ranges.get(notes.range)
  if (!bounds) {
    bounds = words(notes.range).map(numberOrBigInt)
    ranges.set(notes.range, bounds)
  }
  const number = numberOrBigInt(value)
  return (bounds[0] ?? number) <= number && number <= (bounds[1] ?? number)
}

/** What libvirt takes instead, in words. */
export function expectedValue(notes: Notes, shape: ValueShape): string {
  const [lowest, highest] = words(notes.range)
  if (lowest) return highest ? `a number from ${lowest} to ${highest}` : `a number from ${lowest} up`
  const listed = [...shape.listed].filter(([, value]) => !value.is.has('parser-only'))
  const choices = listed.map(([value]) => `'${value}'`)
  if (shape.free) choices.push(kindOf(notes, shape)?.expected ?? 'text')
  return new Intl.ListFormat('en', { type: 'disjunction' }).format(choices)
}
