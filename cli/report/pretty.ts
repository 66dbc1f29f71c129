import type { FileDiagnostic } from '../../lint/across/fleet.ts'
import { maskedText } from '../../validate/secrets.ts'
import type { Diagnostic, Range, Severity } from '../../xml/diagnostic.ts'
import type { XmlDocument } from '../../xml/document.ts'
import type { Colors } from '../colors.ts'
import { printable } from '../output.ts'
import { RELATED_LABEL } from './reporter.ts'

/** A longer line is cut to this much around the finding. */
const FRAME_WIDTH = 160
const FRAME_LEAD = 60
const MOST_SHOWN = 10_000

function paint(severity: Severity, colors: Colors): (text: string) => string {
  return { error: colors.red, warning: colors.yellow, info: colors.cyan }[severity]
}

/** `vm.xml:14:13: error: … [code]`, as compilers print it and editors parse it. */
export function headline(
  file: string,
  { range, severity, message, code }: Diagnostic,
  colors: Colors,
): string {
  const place = colors.bold(`${printable(file)}:${range.start.line}:${range.start.column}:`)
  return `${place} ${paint(severity, colors)(`${severity}:`)} ${printable(message)} ${colors.dim(`[${code}]`)}`
}

function codeFrame(
  text: string,
  { start, end }: Range,
  mark: (carets: string) => string,
  colors: Colors,
): string {
  const lineStart = start.offset - start.column + 1
  const from = start.column > FRAME_WIDTH - FRAME_LEAD ? start.offset - FRAME_LEAD : lineStart
  const [line = ''] = text.slice(from, from + FRAME_WIDTH + 1).split(/[\r\n]/, 1)
  const [before, after] = [from > lineStart ? '…' : '', line.length > FRAME_WIDTH ? '…' : '']
  const lead = [...before, ...line.slice(0, start.offset - from)].length
  const carets = '^'.repeat(Math.max(1, [...line.slice(start.offset - from, end.offset - from)].length))
  const number = String(start.line).padStart(5)
  return (
    `${colors.dim(`${number} │`)} ${before}${printable(line)}${after}\n` +
    `${colors.dim(`${' '.repeat(number.length)} │`)} ${' '.repeat(lead)}${mark(carets)}\n`
  )
}

function framesOf(
  text: string,
  { range, related, relatedFile, severity, fix }: FileDiagnostic,
  colors: Colors,
): string {
  const title = fix ? ` ${printable(fix.title)}` : ''
  const markRelated = (carets: string): string => colors.blue(`${'-'.repeat(carets.length)} ${RELATED_LABEL}`)
  return (
    codeFrame(text, range, (carets) => paint(severity, colors)(carets + title), colors) +
    (related && !relatedFile ? codeFrame(text, related, markRelated, colors) : '')
  )
}

/** Each diagnostic with the line that it is about. Passwords are masked. */
export function prettyReport(
  file: string,
  document: XmlDocument,
  diagnostics: readonly Diagnostic[],
  colors: Colors,
): string {
  if (diagnostics.length === 0) return ''
  const text = maskedText(document)
  const hidden = diagnostics.length - MOST_SHOWN
  const rest = hidden > 0 ? `${printable(file)}: ${hidden} more are not shown; --format json lists all\n` : ''
  return (
    diagnostics
      .slice(0, MOST_SHOWN)
      .map((diagnostic) => {
        const hasPlace = text !== '' && diagnostic.range.end.offset > 0
        return `${headline(file, diagnostic, colors)}\n${hasPlace ? framesOf(text, diagnostic, colors) : ''}`
      })
      .join('') + rest
  )
}
