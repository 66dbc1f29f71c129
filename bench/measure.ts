import { resolve } from 'node:path'

export const commandFile: string = resolve(import.meta.dirname, '../dist/virxml.cjs')

export function millisecondsOf(work: () => unknown): number {
  const start = performance.now()
  work()
  return performance.now() - start
}

export function percentile(values: readonly number[], share: number): number {
  const sorted = values.toSorted((one, other) => one - other)
  return sorted[Math.min(sorted.length - 1, Math.floor(sorted.length * share))] ?? Number.NaN
}

export function median(values: readonly number[]): number {
  return percentile(values, 0.5)
}

/** The medians of two measures that take turns, so that a busy moment hits both. */
export function inTurns(rounds: number, ours: () => number, peer: () => number): [number, number] {
  const pairs = Array.from({ length: rounds }, () => ({ ours: ours(), peer: peer() }))
  return [median(pairs.map((pair) => pair.ours)), median(pairs.map((pair) => pair.peer))]
}

export function rounded(value: number): string {
  return value >= 100 ? Math.round(value).toLocaleString('en') : value.toPrecision(value < 1 ? 2 : 3)
}

export function report(work: string, figures: string): void {
  console.log(`  ${work.padEnd(34)} ${figures}`)
}
