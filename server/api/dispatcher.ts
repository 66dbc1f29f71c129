import { setImmediate } from 'node:timers/promises'
import { Piscina } from 'piscina'
import { builtFile } from '../package-files.ts'
import { type Answer, Problem, problemAnswer } from '../problem.ts'
import type { ServiceSettings } from '../settings.ts'
import { answer } from './answer.ts'
import type { Question } from './request.ts'
import type { Job } from './thread.ts'

/** Up to here, answering takes less than a few milliseconds. */
const LARGE_BYTES = 64 * 1024
const MOST_WAITING = 16
const THREAD_HEAP_MIB = 1024
const THREAD_IDLE_MILLISECONDS = 30_000

/** Answers small questions here, and large ones in a thread, where they hold nobody up and can be stopped. */
export class Dispatcher {
  readonly #settings: ServiceSettings
  #turn: Promise<void> | undefined
  #pool: Piscina<Job, Answer> | undefined

  constructor(settings: ServiceSettings) {
    this.#settings = settings
  }

  async ask(question: Question): Promise<Answer> {
    if (question.body.length > LARGE_BYTES) return this.#askThread(question)
    // Questions that arrive together are answered together, while the processor's caches are warm for it.
    this.#turn ??= setImmediate().then(() => {
      this.#turn = undefined
    })
    await this.#turn
    return answer(question, this.#settings)
  }

  async close(): Promise<void> {
    await this.#pool?.destroy()
  }

  async #askThread(question: Question): Promise<Answer> {
    const { maxBytes, maxDiagnostics, timeoutSeconds } = this.#settings
    this.#pool ??= new Piscina({
      filename: builtFile('server-thread.js'),
      minThreads: 0,
      maxThreads: 1,
      idleTimeout: THREAD_IDLE_MILLISECONDS,
      recordTiming: false,
      resourceLimits: { maxOldGenerationSizeMb: THREAD_HEAP_MIB },
    })
    if (this.#pool.queueSize >= MOST_WAITING) return busy('too many large documents are waiting')
    const signal = AbortSignal.timeout(timeoutSeconds * 1000)
    try {
      return await this.#pool.run({ question, limits: { maxBytes, maxDiagnostics } }, { signal })
    } catch (error) {
      if (signal.aborted) return busy(`no answer within ${timeoutSeconds} s`)
      throw error
    }
  }
}

function busy(detail: string): Answer {
  const refusal = problemAnswer(new Problem(503, 'busy', detail))
  return { ...refusal, headers: { ...refusal.headers, 'retry-after': '1' } }
}
