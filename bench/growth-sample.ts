import { lint } from 'virxml'
import { functions, shapes, templateShapes } from './growth-cases.ts'
import { median, millisecondsOf } from './measure.ts'

/** Run with --expose-gc and a young generation that holds a whole call, so that the heap's growth is what it allocates. */
function sample(work: () => unknown): { milliseconds: number; bytes: number } {
  const rounds = Array.from({ length: 5 }, () => {
    globalThis.gc?.()
    const before = process.memoryUsage().heapUsed
    return { milliseconds: millisecondsOf(work), bytes: process.memoryUsage().heapUsed - before }
  })
  return {
    milliseconds: Math.min(...rounds.map((round) => round.milliseconds)),
    bytes: median(rounds.map((round) => round.bytes)),
  }
}

const [name = '', ...counts] = process.argv.slice(2)
const [fileName, make] = templateShapes[name] ?? [undefined, shapes[name]]
const documents = counts.map((count) => make?.(Number(count)) ?? '')
const calls = fileName ? { lint: (text: string) => lint(text, { fileName }) } : functions
const samples = Object.entries(calls).map(([called, call]) => {
  for (let round = 0; round < 3; round++) documents.slice(0, -1).forEach(call)
  return [called, documents.map((xml) => sample(() => call(xml)))]
})
console.log(JSON.stringify(samples))
