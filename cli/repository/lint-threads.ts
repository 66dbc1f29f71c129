import { availableParallelism } from 'node:os'
import { Worker } from 'node:worker_threads'
import { builtFile } from '../../server/package-files.ts'
import { causeOf } from '../exit.ts'
import { complain } from '../output.ts'
import type { FoundFile } from './find.ts'
import type { LintedAhead, ThreadSettings } from './lint-thread.ts'
import { optimizeQuickly } from './quick-compiler.ts'

const FILES_IN_BATCH = 25
const BATCHES_AHEAD = 16
/** Each needs some 60 MB, and must warm up by itself. */
const THREADS = 2

type Batch = (LintedAhead | undefined)[]

/** A worker that answers batches in the order in which it gets them. If it fails, it leaves them undone. */
class LintThread {
  readonly #worker: Worker
  readonly #waiting: ((batch: Batch | undefined) => void)[] = []
  #hasEnded = false

  constructor(settings: ThreadSettings) {
    this.#worker = new Worker(builtFile('lint-thread.cjs'), {
      workerData: settings,
      resourceLimits: { maxYoungGenerationSizeMb: 24, maxOldGenerationSizeMb: 256 },
    })
      .on('message', (batch: Batch) => this.#waiting.shift()?.(batch))
      .on('error', (error) => complain(`a thread failed, so this run will be slower: ${causeOf(error)}`))
      .on('exit', () => this.#giveUp())
  }

  async lint(paths: readonly string[]): Promise<Batch> {
    if (!this.#hasEnded) this.#worker.postMessage(paths)
    const batch =
      !this.#hasEnded && (await new Promise<Batch | undefined>((done) => this.#waiting.push(done)))
    return batch || paths.map(() => undefined)
  }

  stop(): void {
    void this.#worker.terminate()
  }

  #giveUp(): void {
    this.#hasEnded = true
    for (const done of this.#waiting.splice(0)) done(undefined)
  }
}

/**
 * Lints files on other threads, a little ahead of the reader, and yields each batch's results in order.
 * With only one processor it yields nothing.
 */
export async function* lintedInThreads(
  files: readonly FoundFile[],
  settings: ThreadSettings,
): AsyncGenerator<Batch, undefined> {
  optimizeQuickly()
  if (availableParallelism() < THREADS) return
  const threads = Array.from({ length: THREADS }, () => new LintThread(settings))
  const pending: Promise<Batch>[] = []
  try {
    for (let next = 0; next < files.length || pending.length > 0; ) {
      for (const thread of pending.length < THREADS * BATCHES_AHEAD ? threads : []) {
        const paths = files.slice(next, next + FILES_IN_BATCH).map(({ path }) => path)
        if (paths.length > 0) pending.push(thread.lint(paths))
        next += FILES_IN_BATCH
      }
      yield (await pending.shift()) ?? []
    }
  } finally {
    for (const thread of threads) thread.stop()
  }
}
