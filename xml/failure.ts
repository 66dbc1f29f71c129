import { type Finding, VirXmlError } from './diagnostic.ts'
import type { XmlDocument } from './document.ts'
import { toDiagnostics } from './locate.ts'

export function isError(finding: Pick<Finding, 'severity'>): boolean {
  return finding.severity === 'error'
}

/** The error for a document that gives no result. Its message is that of the first error, with its place. */
export function failure(
  code: string,
  document: XmlDocument,
  findings: readonly Finding[],
  subject = '',
): VirXmlError {
  const diagnostics = toDiagnostics(document, findings)
  const [first, ...others] = diagnostics.filter(isError)
  const place = first ? `line ${first.range.start.line}, column ${first.range.start.column}` : ''
  const more = others.length > 0 ? ` (and ${others.length} more)` : ''
  return new VirXmlError(code, `${subject && `${subject}, `}${place}: ${first?.message}${more}`, diagnostics)
}
