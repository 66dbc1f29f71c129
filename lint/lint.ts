import { inspect } from '../normalize/inspect.ts'
import { rootSlotOf, visitKnown, type WrittenValue } from '../schemas/visit.ts'
import {
  type ValidateOptions,
  type ValidateResult,
  type Validation,
  validateDocument,
} from '../validate/validate.ts'
import { isFatal } from '../xml/codes.ts'
import type { Finding } from '../xml/diagnostic.ts'
import type { Input, XmlDocument } from '../xml/document.ts'
import { isError } from '../xml/failure.ts'
import { toDiagnostics } from '../xml/locate.ts'
import { parseXml } from '../xml/parse.ts'
import { merged, withoutEchoes } from './echoes.ts'
import { type Identity, identitiesOf } from './identities.ts'
import { atLevels, levelsFrom, type RuleLevels } from './levels.ts'
import { undeclaredNamespace } from './rules/undeclared-namespace.ts'
import { lintRules } from './rules.ts'

export interface LintOptions extends Omit<ValidateOptions, 'libvirt'> {
  /** The release to answer for, or several for a mixed fleet; the newest known by default. */
  libvirt?: string | readonly string[] | undefined
  /** The level of a code, where it is not to have its usual one. */
  rules?: RuleLevels | undefined
}

/** Everything that is wrong with a document: by the schema, by libvirt's parser, and by the rules. */
export function lint(input: Input, options: LintOptions = {}): ValidateResult {
  return lintDocument(parseXml(input, options.limits), options)
}

/** `compare` gives the findings about what a guest shares with others. */
export function lintDocument(
  document: XmlDocument,
  options: LintOptions,
  compare?: (identities: Identity[]) => Finding[],
): ValidateResult {
  const wanted = levelsFrom(options.rules)
  const { type, findings: mistakes } = validateForAll(document, options)
  const { root } = document
  const slot = root && rootSlotOf(root, type)
  const outcome = inspect(document, { type, secure: true, inactive: true })
  let findings = [...mistakes]
  if (root && type && slot && outcome.model) {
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
    findings = [
      ...distinct.map((finding) => (byQemu.has(finding) ? asQemuRefusal(finding) : finding)),
      ...(compare?.(identitiesOf(model)) ?? []),
    ]
  }
  const isReadable = !document.findings.some(isFatal)
  const diagnostics = toDiagnostics(document, isReadable ? atLevels(document, findings, wanted) : findings)
  return { valid: !diagnostics.some(isError), type, diagnostics }
}

/** A warning, since libvirt's other drivers take it; but two devices at one address or index are wrong anywhere. */
function asQemuRefusal(finding: Finding): Finding {
  if (!isError(finding) || finding.code === 'duplicate-address' || finding.code === 'duplicate-index')
    return finding
  const message = `libvirt's QEMU driver refuses this: ${finding.message}`
  return { ...finding, code: 'refused-by-qemu', severity: 'warning', message }
}

/** One declaration mends every element with that prefix. */
function withoutNamespaceEchoes(mistakes: readonly Finding[], traps: readonly Finding[]): Finding[] {
  const prefixOf = ({ node }: Finding): string | undefined => /^[^:]+(?=:)/.exec(node?.name ?? '')?.[0]
  const prefixes = new Set(traps.filter(({ code }) => code === undeclaredNamespace.code).map(prefixOf))
  return mistakes.filter((mistake) => !prefixes.has(prefixOf(mistake)))
}

function validateForAll(
  document: XmlDocument,
  { type, libvirt, schemas }: LintOptions,
): Pick<Validation, 'type' | 'findings'> {
  const releases = Array.isArray(libvirt) && libvirt.length === 0 ? [undefined] : [libvirt].flat()
  const validations = releases.map((release) =>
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
