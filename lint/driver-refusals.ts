import { inspect } from '../normalize/inspect.ts'
import type { DocumentType } from '../schemas/types.ts'
import type { Finding } from '../xml/diagnostic.ts'
import type { XmlDocument } from '../xml/document.ts'
import { isError } from '../xml/failure.ts'

/**
 * Gives what only the QEMU driver refuses a code of its own. It is a warning, since libvirt's other drivers
 * take it and a host's QEMU may differ; two devices at one address or index are wrong anywhere.
 */
export function markQemuRefusals(
  findings: readonly Finding[],
  refusals: ReadonlySet<Finding>,
  document: XmlDocument,
  type: DocumentType,
): Finding[] {
  const isInDoubt = (finding: Finding): boolean =>
    refusals.has(finding) &&
    isError(finding) &&
    finding.code !== 'duplicate-address' &&
    finding.code !== 'duplicate-index'
  if (!findings.some(isInDoubt)) return [...findings]
  const common = inspect(document, { type, driver: 'generic', secure: true, inactive: true }).findings
  const places = new Set(common.filter(isError).map(({ span }) => span.start))
  return findings.map((finding) =>
    isInDoubt(finding) && !places.has(finding.span.start)
      ? {
          ...finding,
          code: 'refused-by-qemu',
          severity: 'warning',
          message: `libvirt's QEMU driver refuses this: ${finding.message}`,
        }
      : finding,
  )
}
