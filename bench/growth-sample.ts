import { lint } from 'virxml'
import { functions, profileShapes, shapes, templateShapes } from './growth-cases.ts'
import { median, millisecondsOf } from './measure.ts'

type Work = () => unknown

const ROUNDS = 3

/** Run with --expose-gc and a young generation that holds a whole call, so that the heap's growth is what it allocates. */
function sample(work: Work): { milliseconds: number; bytes: number } {
  const rounds = Array.from({ length: ROUNDS }, () => {
    globalThis.gc?.()
    const before = process.memoryUsage().heapUsed
    return { milliseconds: millisecondsOf(work), bytes: process.memoryUsage().heapUsed - before }
  })
  return {
    milliseconds: Math.min(...rounds.map((round) => round.milliseconds)),
    bytes: median(rounds.map((round) => round.bytes)),
  }
}

/** What to time for a shape at one size, by the name of the function. */
function worksFor(name: string, count: number): Record<string, Work> {
  const [fileName, makeTemplate] = templateShapes[name] ?? []
  const [profile, guest] = profileShapes[name]?.(count) ?? []
  const text = guest ?? makeTemplate?.(count) ?? shapes[name]?.(count) ?? ''
  if (fileName) return { lint: () => lint(text, { fileName }) }
  // A new object each time, since a profile is read only once.
  if (profile) return { lint: () => lint(text, { host: { formatVersion: 1, ...profile } }) }
  return Object.fromEntries(Object.entries(functions).map(([called, call]) => [called, () => call(text)]))
}

const [name = '', ...counts] = process.argv.slice(2)
const sizes = counts.map((count) => worksFor(name, Number(count)))
const samples = Object.keys(sizes[0] ?? {}).map((called) => {
  const works = sizes.flatMap((size) => size[called] ?? [])
  for (let round = 0; round < ROUNDS; round++) for (const work of works.slice(0, -1)) work()
  return [called, works.map(sample)]
})
console.log(JSON.stringify(samples))
