import { MARK } from '../template/detect.ts'
import { USUAL_PLACEHOLDER } from '../template/placeholders.ts'
import type { Edit, Finding } from '../xml/diagnostic.ts'

/** What sed or Python might replace: `%%DISK`, `%(disk)s`, `@DISK@`, `{disk}`, `__DISK__`, `[[ disk ]]`, `DISK_PATH`. */
const PLACEHOLDER = /%[%(a-z]|@\w{1,100}@|\{\w{0,100}\}|__[a-z]|\[\[/i
const CAPITALS = /^\s*[A-Z][A-Z\d_]{3,}\s*$/

/** Withholds a fix that would replace what may be a template's syntax. One that would drop a comment is not safe. */
export function withHarmlessFix<Found extends Finding>(finding: Found, text: string): Found {
  const { fix } = finding
  if (!fix) return finding
  const oldTextOf = ({ start, end }: Edit): string => text.slice(start, end)
  const losesSyntax = (edit: Edit): boolean => {
    const old = oldTextOf(edit)
    const isOnlyCase = old.trim().toLowerCase() === edit.text.toLowerCase()
    return MARK.test(old) || (!isOnlyCase && (PLACEHOLDER.test(old) || CAPITALS.test(old)))
  }
  if (fix.edits.some(losesSyntax)) return { ...finding, fix: undefined }
  const dropsComment = fix.edits.some((edit) => oldTextOf(edit).includes('<!--'))
  return dropsComment ? { ...finding, fix: { ...fix, safe: false } } : finding
}

const NAMEABLE = RegExp(`${USUAL_PLACEHOLDER}|%%[A-Z]\\w{1,100}|\\b[A-Z]{2,50}_[A-Z_]{2,50}\\b`)

/** If a finding is about what looks like a placeholder, adds a hint on how to declare it as one. */
export function withPlaceholderHint<Found extends Finding>(finding: Found, text: string): Found {
  const { code, span, message } = finding
  if (code !== 'invalid-value' && code !== 'unexpected-text') return finding
  const [found] = NAMEABLE.exec(text.slice(span.start, span.end)) ?? []
  // A message that does not quote its value may be about a secret.
  if (!found || (code === 'invalid-value' && !message.includes(found))) return finding
  return {
    ...finding,
    message: `${message}; if this is a placeholder, list it under "placeholders" in virxml.json`,
  }
}
