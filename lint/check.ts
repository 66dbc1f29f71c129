import type { HostOption } from '../hosts/host.ts'
import { refusalCodes } from '../normalize/codes.ts'
import { type Driver, partOf } from '../normalize/context.ts'
import { inspect } from '../normalize/inspect.ts'
import type { NodeView } from '../normalize/model.ts'
import { owningGuest } from '../normalize/normalize.ts'
import type { NormalForm } from '../normalize/pipeline.ts'
import type { DocumentType } from '../schemas/types.ts'
import { rootSlotOf } from '../schemas/visit.ts'
import { type ValidateOptions, validateDocument } from '../validate/validate.ts'
import type { Finding } from '../xml/diagnostic.ts'
import type { Input, XmlDocument } from '../xml/document.ts'
import { isError } from '../xml/failure.ts'
import { isAboutGuest } from './across/guests.ts'
import { besideErrors, merged, withoutEchoes } from './echoes.ts'
import type { RuleLevels } from './levels.ts'
import { findingsOf } from './rule.ts'
import { undeclaredNamespace } from './rules/undeclared-namespace.ts'
import { adviceAskedFor, suspicions, traps } from './rules.ts'
import { acrossTargets, type LintTarget, targetsFrom } from './targets.ts'
import { WrittenValues } from './written-values.ts'

export interface CheckOptions extends Omit<ValidateOptions, 'libvirt'> {
  /** The release to answer for, or several for a mixed fleet; the newest known by default. */
  libvirt?: string | readonly string[] | undefined
  /** The host to answer for, or several. */
  host?: HostOption | readonly HostOption[] | undefined
  /** By default 'qemu' for guests of type kvm, qemu and hvf. 'generic' is for libvirt's test driver. */
  driver?: Driver | undefined
  /** The guest that a device, snapshot, checkpoint or backup belongs to. */
  domain?: Input | undefined
  /** Also report advice: settings that work, but that a reviewer would question. */
  advice?: boolean | undefined
  /** Overrides the level of each code that it names. Giving a piece of advice a level turns it on. */
  rules?: RuleLevels | undefined
}

export interface Checked {
  readonly type: DocumentType | undefined
  /** At their usual severities, before the configuration and disabling comments apply. */
  readonly findings: readonly Finding[]
  /** What libvirt would make of the document, if it can read it. */
  readonly model: NodeView | undefined
}

/** What is wrong with one plain XML document: by the schema, by libvirt, and by the lint rules. */
export function checkDocument(document: XmlDocument, options: CheckOptions): Checked {
  const targets = targetsFrom(options.libvirt, options.host)
  if (targets.length === 1 && targets[0]) return checkFor(targets[0], document, options)
  const results = targets.map((target) => ({ target, ...checkFor(target, document, options) }))
  const last = results.at(-1)
  return { type: last?.type, findings: acrossTargets(results), model: last?.model }
}

function checkFor({ libvirt, host }: LintTarget, document: XmlDocument, options: CheckOptions): Checked {
  const { driver, schemas } = options
  const { type, findings: mistakes } = validateDocument(document, { type: options.type, libvirt, schemas })
  const { root } = document
  const slot = root && rootSlotOf(root, type)
  const domain = type === 'device' || isAboutGuest(type) ? options.domain : undefined
  const guest = owningGuest({ domain, limits: options.limits, libvirt, host, driver })
  const form = inspect(
    document,
    { type, libvirt, host, driver, secure: true, inactive: true, start: true },
    guest,
  )
  if (!root || !type || !slot || !form.model) return { type, findings: mistakes, model: undefined }
  const { model, target } = form
  const values = new WrittenValues(root, slot)
  const subject = { document, root, type, values, mistakes, model, target }
  const trapped = findingsOf(traps, subject)
  const remarks = findingsOf([...suspicions, ...adviceAskedFor(options.advice, options.rules)], subject)
  if (trapped.length + mistakes.length + form.findings.length === 0) return { type, findings: remarks, model }
  const consequences = withoutEchoes(worthTelling(form), mistakes)
  const distinct = merged(trapped, [...withoutNamespaceEchoes(mistakes, trapped), ...consequences])
  const findings = [
    ...distinct.map((finding) => underLintCode(finding, form)),
    ...besideErrors(remarks, distinct),
  ]
  return { type, findings, model }
}

/**
 * Leaves out what the schema has already reported as too new, and start failures of a device that is refused anyway.
 */
function worthTelling({ findings, refusals, target }: NormalForm): Finding[] {
  if (findings.length === 0) return findings
  const strikesAtStart = (finding: Finding): boolean => refusals.get(finding)?.momentOn(target) === 'start'
  const partOfFinding = ({ node }: Finding): unknown => node && partOf(node)
  const refused = new Set(findings.filter((one) => isError(one) && !strikesAtStart(one)).map(partOfFinding))
  return findings.filter(
    (one) =>
      one.severity !== 'info' &&
      one.code !== 'unsupported-feature' &&
      !(strikesAtStart(one) && refused.has(partOfFinding(one))),
  )
}

const KEPT_FOR_QEMU = new Set(['duplicate-address', 'duplicate-index', 'unsupported-by-host'])

/** What only QEMU's driver refuses gets one code, so that users of another driver can turn it off. */
function underLintCode(finding: Finding, { refusals, model }: NormalForm): Finding {
  // The rules of libvirt's real network driver are listed under the driver 'qemu', but are not QEMU's.
  if (model.name === 'network') return finding
  const isQemus = refusals.get(finding)?.driver === 'qemu'
  const isRenamed = isQemus && finding.code in refusalCodes && !KEPT_FOR_QEMU.has(finding.code)
  return isRenamed ? { ...finding, code: 'refused-by-qemu' } : finding
}

/** One declaration corrects every element with that prefix, so one finding is enough. */
function withoutNamespaceEchoes(mistakes: readonly Finding[], trapped: readonly Finding[]): Finding[] {
  const prefixOf = ({ node }: Finding): string | undefined => /^[^:]+(?=:)/.exec(node?.name ?? '')?.[0]
  const prefixes = new Set(trapped.filter(({ code }) => code === undeclaredNamespace.code).map(prefixOf))
  return mistakes.filter((mistake) => !prefixes.has(prefixOf(mistake)))
}
