import { MARK } from '../template/detect.ts'
import type { Finding } from '../xml/diagnostic.ts'

/** Withholds a fix that would replace what may be a template's syntax. One that would drop a comment is not safe. */
export function withHarmlessFix(finding: Finding, text: string): Finding {
  const { fix } = finding
  if (!fix) return finding
  const replaced = fix.edits.map(({ start, end }) => text.slice(start, end))
  if (replaced.some((old) => MARK.test(old))) return { ...finding, fix: undefined }
  return replaced.some((old) => old.includes('<!--')) ? { ...finding, fix: { ...fix, safe: false } } : finding
}
