import { writeSync } from 'node:fs'
import { ANSI_COLORS, type Colors, NO_COLORS } from './colors.ts'
import { CommandFailure, causeOf, exitStatus } from './exit.ts'
import { highlightPatch, highlightXml } from './highlight.ts'
import { isSystemError, whenReady } from './system.ts'
import { isTerminal } from './terminal.ts'

export const colorChoices = ['auto', 'always', 'never'] as const

const QUEUE_LENGTH = 8192
const ERASE_LINE = '\r\u001b[K'

/** Standard output or error. Writes are synchronous, so a long run holds no backlog in memory. */
export class Output {
  /** What --color asked for. */
  static color: (typeof colorChoices)[number] = 'auto'
  /** Under --quiet, progress and summaries are left out. */
  static isQuiet = false
  static #status: Output | undefined
  readonly #descriptor: number
  #readerLeft = false
  #queued = ''
  #isTerminal: boolean | undefined

  constructor(descriptor: number) {
    this.#descriptor = descriptor
  }

  get isTerminal(): boolean {
    this.#isTerminal ??= isTerminal(this.#descriptor)
    return this.#isTerminal
  }

  get colors(): Colors {
    return this.#takesColor ? ANSI_COLORS : NO_COLORS
  }

  get #takesColor(): boolean {
    if (Output.color !== 'auto') return Output.color === 'always'
    const { NO_COLOR, FORCE_COLOR, TERM } = process.env
    const forced = FORCE_COLOR !== undefined && FORCE_COLOR !== '0'
    return !NO_COLOR && (forced || (this.isTerminal && TERM !== 'dumb'))
  }

  /** Shows a temporary line on a terminal, until the next thing is written to either stream. */
  showStatus(text: string): void {
    if (Output.isQuiet || process.env.TERM === 'dumb' || (text === '' && !Output.#status)) return
    this.write(text)
    if (text !== '') Output.#status = this
  }

  /** For many short lines in quick succession, which are written together. Call `flush` after the last. */
  queue(text: string): void {
    this.#queued += text
    if (this.#queued.length > QUEUE_LENGTH) this.flush()
  }

  flush(): void {
    const text = this.#queued
    this.#queued = ''
    if (text !== '') this.write(text)
  }

  write(text: string | Uint8Array): void {
    standardOutput.flush()
    const shown = Output.#status
    Output.#status = undefined
    shown?.write(ERASE_LINE)
    const bytes = typeof text === 'string' ? Buffer.from(text) : text
    try {
      for (let written = 0; written < bytes.length && !this.#readerLeft; ) {
        written += whenReady(() => writeSync(this.#descriptor, bytes, written))
      }
    } catch (error) {
      // The reader, such as `head`, has closed the pipe. The work goes on, since its exit status still counts.
      this.#readerLeft = true
      if (isSystemError(error, 'EPIPE')) return
      throw new CommandFailure(exitStatus.couldNotRun, `cannot write the output: ${causeOf(error)}`)
    }
  }

  writeXml(xml: string): void {
    this.#writeLines(xml, highlightXml)
  }

  writePatch(patch: string): void {
    this.#writeLines(patch, highlightPatch)
  }

  /** A pipe or a file gets every character as it is. On a terminal, control characters are made harmless. */
  #writeLines(text: string, highlight: (text: string, colors: Colors) => string): void {
    const shown = this.isTerminal
      ? text.replace(/[^\t\n]+/g, (part) => printable(part.replace(/\r$/, '')))
      : text
    this.write(this.#takesColor ? highlight(shown, ANSI_COLORS) : shown)
  }

  writeJson(value: unknown): void {
    this.write(`${JSON.stringify(value, undefined, 2)}\n`)
  }
}

export const standardOutput: Output = new Output(1)
export const standardError: Output = new Output(2)

/** Makes control characters visible, so that a document or a file name cannot send commands to the terminal. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, (character) =>
    character === '\t' ? ' ' : '\ufffd',
  )
}

export function complain(message: string): void {
  standardError.write(`virxml: ${message.split('\n').map(printable).join('\n  ')}\n`)
}
