import { isFatal, xmlCodes } from '../xml/codes.ts'
import { lintCodes } from './codes.ts'

export interface CodeExplanation {
  /** One line. */
  readonly summary: string
  /** What is wrong and why it matters, in plain text. */
  readonly description: string
  /** What to do about it, in plain text. */
  readonly help: string
}

/** All that a report says about a code, beyond each finding's own message. */
export function explanationOf(code: string): CodeExplanation {
  const summary = lintCodes.get(code) ?? code
  const silencing = ` To accept it, put <!-- virxml-disable-next-line ${code} --> above the line, or set "${code}" to "off" under "rules" in virxml.json.`
  return {
    summary,
    description: `${summary}.`,
    help: `${summary}. Each finding says what to change.${code in xmlCodes && isFatal({ code }) ? '' : silencing}`,
  }
}
