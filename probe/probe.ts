import { type HostOption, releaseAskedFor, resolveHost } from '../hosts/host.ts'
import { existsIn, formatRelease, OLDEST_RELEASE, type Release, resolveTarget } from '../schemas/releases.ts'
import type { DocumentType } from '../schemas/types.ts'
import { rootSlotOf } from '../schemas/visit.ts'
import { Judge } from '../validate/judge.ts'
import { validateDocument } from '../validate/validate.ts'
import { type VersionedPart, versionedParts } from '../validate/versioned-parts.ts'
import { isFatal } from '../xml/codes.ts'
import type { Diagnostic, Finding, Range } from '../xml/diagnostic.ts'
import type { Input, Limits } from '../xml/document.ts'
import { failure } from '../xml/failure.ts'
import { pathOf, rangeOf, toDiagnostics } from '../xml/locate.ts'
import { parseXml } from '../xml/parse.ts'
import { valueSpan } from '../xml/tree.ts'
import { type DistributionFit, distributionFits } from './distributions.ts'
import { qemuDemandsOf } from './qemu-demands.ts'

export interface ProbeOptions {
  /** Detected from the root element by default. */
  type?: DocumentType | undefined
  /** The release that `supported` is about; the newest known by default. */
  libvirt?: string | undefined
  /** The host that `supported` is about. Its QEMU must have the machine type and the CPU model too. */
  host?: HostOption | undefined
  limits?: Limits | undefined
}

export interface Feature {
  path: string
  /** In words: `<crypto>`, `io='io_uring' of <driver>`. */
  label: string
  since: string
  /** The first release without it, if it was dropped. */
  removed?: string
  /** True for what QEMU must have, such as a machine type. It is listed where the host lacks it. */
  ofQemu?: boolean
  supported: boolean
  range: Range
}

export interface ProbeResult {
  /** The oldest release that understands the whole document. */
  minimum: string
  /** The oldest QEMU that has the guest's machine type, where that names a version. */
  minimumQemu?: string
  /** Which distributions have the libvirt and the QEMU for it. */
  distributions: DistributionFit[]
  /** The parts that libvirt added later than the element that holds them, in the document's order. */
  features: Feature[]
  /** Mistakes in the document. A setting that no release knows is listed here, and not in `features`. */
  diagnostics: Diagnostic[]
}

/** Says which releases understand a document. Throws a VirXmlError if it is malformed, or not libvirt's. */
export function probe(input: Input, options: ProbeOptions = {}): ProbeResult {
  const document = parseXml(input, options.limits)
  const host = resolveHost(options.host)
  const { release, notices } = resolveTarget(releaseAskedFor(options.libvirt, host))
  const { valid, type, findings } = validateDocument(document, { type: options.type })
  const { root } = document
  if (!root || !type || !rootSlotOf(root, type) || document.findings.some(isFatal))
    throw failure('unreadable-document', document, findings)
  const named = versionedParts(root, type)
  const parts = valid ? [...named, ...youngerForms(new Judge(document, root, type), youngest(named))] : named
  const features = parts
    .sort((one, other) => one.span.start - other.span.start)
    .map(
      (part): Feature => ({
        path: pathOf(part.node),
        label: part.label,
        since: formatRelease(part.since),
        ...(Number.isFinite(part.removed) && { removed: formatRelease(part.removed) }),
        supported: existsIn(part, release),
        range: rangeOf(document, part.span),
      }),
    )
  const mistakes = findings
    .filter(({ code }) => code !== 'unsupported-feature')
    .map((finding): Finding => ({ ...finding, severity: 'warning' }))
  const minimum = formatRelease(youngest(parts))
  const demands = qemuDemandsOf(root)
  const qemu = demands.find(({ since }) => since !== undefined)?.since
  const lacking = demands
    .filter((demand) => host && demand.isLackingOn(host))
    .map(
      ({ label, node }): Feature => ({
        path: pathOf(node),
        label,
        since: formatRelease(OLDEST_RELEASE),
        ofQemu: true,
        supported: false,
        range: rangeOf(document, valueSpan(node)),
      }),
    )
  return {
    minimum,
    ...(qemu !== undefined && { minimumQemu: formatRelease(qemu) }),
    distributions: distributionFits(minimum, demands),
    features: [...features, ...lacking].sort(
      (one, other) => one.range.start.offset - other.range.start.offset,
    ),
    diagnostics: toDiagnostics(document, [...notices, ...mistakes]),
  }
}

function youngest(parts: readonly VersionedPart[]): Release {
  return parts.reduce((most, { since }) => Math.max(most, since), OLDEST_RELEASE)
}

/** Finds newer forms that have no name of their own: leaving something out, repeating it, or combining it. */
function youngerForms(judge: Judge, from: Release): VersionedPart[] {
  const since = judge.firstValidFrom(from)
  if (since === from) return []
  return judge
    .mistakesIn(since - 1)
    .flatMap(({ node, span, message }) =>
      node
        ? [{ since, removed: Number.POSITIVE_INFINITY, label: `this form (before, ${message})`, node, span }]
        : [],
    )
}
