import type { Finding } from '../xml/diagnostic.ts'

const explainable = new Set(['unknown-content', 'invalid-value', 'missing-setting'])

export function isExplainable(finding: Finding): boolean {
  return explainable.has(finding.code)
}

/**
 * The normalizer only knows that it cannot read something. This adds the cause and the fix from the schema's finding
 * at the same place.
 */
export function explained(findings: readonly Finding[], schemaFindings: readonly Finding[]): Finding[] {
  const byNode = new Map(schemaFindings.map((finding) => [finding.node, finding]))
  return findings.map((finding) => {
    const cause = finding.node && isExplainable(finding) ? byNode.get(finding.node) : undefined
    if (!cause || cause.span.start !== finding.span.start) return finding
    if (finding.severity === 'error') return { ...finding, fix: cause.fix }
    return { ...cause, severity: finding.severity, message: `${cause.message}; libvirt drops it` }
  })
}
