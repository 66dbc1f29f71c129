import { isSyntaxError } from '../xml/codes.ts'
import { lintCodes } from './codes.ts'
import { chapters } from './explanations/chapters.ts'
import type { Entry } from './explanations/entry.ts'

export interface Example {
  /**
   * A diff from the wrong example.xml to the corrected one. If no line changes, the command is what gets corrected.
   */
  readonly diff: string
  /** A second file, where the command reads one. */
  readonly other: { readonly name: string; readonly text: string } | undefined
  /** Whole command lines, before and after the correction. */
  readonly command: string
  readonly mendedCommand: string
  readonly isLatin1: boolean
}

export interface CodeExplanation {
  /** One line. */
  readonly summary: string
  /** What is wrong and why it matters, in plain text. */
  readonly description: string
  /** What to do about it, in plain text. */
  readonly mend: string
  /** How to correct it, and how to accept the finding instead. */
  readonly help: string
  readonly example: Example | undefined
}

export const USUAL_COMMAND = 'virxml lint example.xml'

let entries: ReadonlyMap<string, Entry> | undefined

/** Every code that has an explanation, those of other commands too. */
export function explainedCodes(): ReadonlyMap<string, Entry> {
  entries ??= new Map(chapters.flatMap((chapter) => Object.entries(chapter.entries())))
  return entries
}

function exampleOf(entry: Entry): Example {
  const {
    example,
    other,
    otherName = 'other.xml',
    command,
    mendedCommand = command,
    isLatin1 = false,
  } = entry
  const whole = (words: string | undefined): string => (words ? `virxml ${words}` : USUAL_COMMAND)
  return {
    diff: example.map((line) => `${/^[-+]/.test(line) ? '' : ' '}${line}\n`).join(''),
    other: other && { name: otherName, text: `${other.join('\n')}\n` },
    command: whole(command),
    mendedCommand: whole(mendedCommand),
    isLatin1,
  }
}

/** All that a report says about a code, beyond each finding's own message. */
export function explanationOf(code: string): CodeExplanation {
  const entry = explainedCodes().get(code)
  const summary = (entry?.summary ?? lintCodes.get(code) ?? code).replace(/\.$/, '')
  const mend = entry?.mend ?? 'Do what the message says.'
  const canBeSilenced = lintCodes.has(code) && !isSyntaxError({ code })
  const silencing = `\n\nTo accept it, set "${code}" to "off" under "rules" in virxml.json, or put this above the line:\n<!-- virxml-disable-next-line ${code} -->`
  return {
    summary,
    description: entry?.reason ?? `${summary}.`,
    mend,
    help: canBeSilenced ? mend + silencing : mend,
    example: entry && exampleOf(entry),
  }
}
