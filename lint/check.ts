import { type HostOption, releaseAskedFor, resolveHost } from '../hosts/host.ts'
import type { Driver } from '../normalize/context.ts'
import { inspect } from '../normalize/inspect.ts'
import type { ModelNode } from '../normalize/model.ts'
import type { DocumentType } from '../schemas/types.ts'
import { rootSlotOf, visitKnown, type WrittenValue } from '../schemas/visit.ts'
import { type ValidateOptions, validateDocument } from '../validate/validate.ts'
import type { Finding } from '../xml/diagnostic.ts'
import type { XmlDocument } from '../xml/document.ts'
import { isError } from '../xml/failure.ts'
import { merged, withoutEchoes } from './echoes.ts'
import { undeclaredNamespace } from './rules/undeclared-namespace.ts'
import { lintRules } from './rules.ts'

export interface CheckOptions extends Omit<ValidateOptions, 'libvirt'> {
  /** The release to answer for, or several for a mixed fleet; the newest known by default. */
  libvirt?: string | readonly string[] | undefined
  /** The host to answer for, or several. */
  host?: HostOption | readonly HostOption[] | undefined
  /** By default 'qemu' for guests of type kvm, qemu and hvf. 'generic' is for libvirt's test driver. */
  driver?: Driver | undefined
  /** Also report what an expert would say in review. */
  advice?: boolean | undefined
}

export interface Checked {
  readonly type: DocumentType | undefined
  /** At their usual severities, before the configuration and disabling comments apply. */
  readonly findings: readonly Finding[]
  /** What libvirt would make of the document, if it can read it. */
  readonly model: ModelNode | undefined
}

/** What is wrong with one plain XML document: by the schema, by libvirt, and by the lint rules. */
export function checkDocument(document: XmlDocument, options: CheckOptions): Checked {
  const { type, findings: mistakes } = validateForAll(document, options)
  const { root } = document
  const slot = root && rootSlotOf(root, type)
  const [host] = [options.host].flat()
  const outcome = inspect(document, { type, host, driver: options.driver, secure: true, inactive: true })
  if (!root || !type || !slot || !outcome.model) return { type, findings: mistakes, model: undefined }
  const { model, byQemu } = outcome
  const values: WrittenValue[] = []
  visitKnown(root, slot, { value: (value) => values.push(value) })
  const subject = { document, root, type, values, mistakes, model }
  const traps = lintRules.flatMap((rule) =>
    [...rule.check(subject)].map(
      (report): Finding => ({ code: rule.code, severity: rule.severity, ...report }),
    ),
  )
  const wrong = mistakes.filter(({ code }) => code !== 'unsupported-feature')
  const consequences = withoutEchoes(
    outcome.findings.filter(({ severity }) => severity !== 'info'),
    wrong,
  )
  const distinct = merged(traps, [...withoutNamespaceEchoes(mistakes, traps), ...consequences])
  const findings = distinct.map((finding) => (byQemu.has(finding) ? asQemuRefusal(finding) : finding))
  return { type, findings, model }
}

/** Under a code of its own, since libvirt's other drivers take it; but a clash of addresses is wrong anywhere. */
function asQemuRefusal(finding: Finding): Finding {
  if (!isError(finding) || finding.code === 'duplicate-address' || finding.code === 'duplicate-index')
    return finding
  return { ...finding, code: 'refused-by-qemu' }
}

/** One declaration mends every element with that prefix. */
function withoutNamespaceEchoes(mistakes: readonly Finding[], traps: readonly Finding[]): Finding[] {
  const prefixOf = ({ node }: Finding): string | undefined => /^[^:]+(?=:)/.exec(node?.name ?? '')?.[0]
  const prefixes = new Set(traps.filter(({ code }) => code === undeclaredNamespace.code).map(prefixOf))
  return mistakes.filter((mistake) => !prefixes.has(prefixOf(mistake)))
}

function validateForAll(
  document: XmlDocument,
  { type, libvirt = [], host = [], schemas }: CheckOptions,
): Pick<Checked, 'type' | 'findings'> {
  const named = [
    libvirt,
    [host].flat().flatMap((one) => releaseAskedFor(undefined, resolveHost(one)) ?? []),
  ].flat()
  const validations = (named.length > 0 ? named : [undefined]).map((release) =>
    validateDocument(document, { type, libvirt: release, schemas }),
  )
  const seen = new Set<string>()
  const findings = validations
    .flatMap((validation) => validation.findings)
    .filter(
      ({ code, span, message }) =>
        !seen.has(`${code} ${span.start} ${message}`) && seen.add(`${code} ${span.start} ${message}`),
    )
  return { type: validations[0]?.type, findings }
}
