import fc from 'fast-check'
import { expect } from 'vitest'

export const fuzzSeed = Number(process.env.FUZZ_SEED ?? 1)
const seconds = Number(process.env.FUZZ_SECONDS ?? 0)

export const fuzzOptions = { timeout: (seconds + 120) * 1000 }

/** Checks a property a fixed number of times, or for FUZZ_SECONDS. */
export function fuzz(property, quickRuns) {
  const length = seconds ? { numRuns: 1e9, interruptAfterTimeLimit: seconds * 1000 } : { numRuns: quickRuns }
  const details = fc.check(property, { seed: fuzzSeed, ...length })
  if (seconds) console.log(`${expect.getState().currentTestName}: ${details.numRuns} runs`)
  if (details.failed) throw new Error(fc.defaultReportMessage(details), { cause: details.errorInstance })
}
