import { availableParallelism } from 'node:os'
import { builtFile } from '../../server/package-files.ts'
import { STANDARD_INPUT } from '../input.ts'
import type { FoundFile } from './find.ts'
import type { LintedAhead, ThreadSettings } from './lint-thread.ts'

/** With fewer files, starting threads takes longer than they save. */
const FEWEST_FILES = 3000
const FILES_IN_BATCH = 100
/** Each needs some 60 MB. */
const MOST_THREADS = 3

export function areThreadsWorthIt(files: readonly FoundFile[]): boolean {
  return (
    files.length >= FEWEST_FILES &&
    availableParallelism() > 1 &&
    !files.some(({ path }) => path === STANDARD_INPUT)
  )
}

/** Lints files on other threads, a little ahead of the reader, and yields each batch's results in order. */
export async function* lintedInThreads(
  files: readonly FoundFile[],
  settings: ThreadSettings,
): AsyncGenerator<(LintedAhead | undefined)[], undefined> {
  const { Piscina } = await import('piscina')
  const threads = Math.min(availableParallelism(), MOST_THREADS)
  const pool = new Piscina<string[], (LintedAhead | undefined)[]>({
    filename: builtFile('lint-thread.js'),
    workerData: settings,
    minThreads: threads,
    maxThreads: threads,
    concurrentTasksPerWorker: 2,
    recordTiming: false,
    resourceLimits: { maxYoungGenerationSizeMb: 24 },
  })
  // If a thread fails, the main thread lints its files.
  pool.on('error', () => undefined)
  const pending: Promise<(LintedAhead | undefined)[]>[] = []
  try {
    for (let next = 0; next < files.length || pending.length > 0; ) {
      for (; next < files.length && pending.length < threads * 4; next += FILES_IN_BATCH) {
        const paths = files.slice(next, next + FILES_IN_BATCH).map(({ path }) => path)
        pending.push(pool.run(paths).catch(() => paths.map(() => undefined)))
      }
      yield (await pending.shift()) ?? []
    }
  } finally {
    await pool.destroy()
  }
}
