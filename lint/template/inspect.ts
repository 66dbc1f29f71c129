import { type DocumentType, detectType } from '../../schemas/types.ts'
import { atHome, homesOf, isMadeUp, topElements } from '../../template/fragment.ts'
import type { Rendering } from '../../template/render.ts'
import { onlyElement, type PartlyKnown, parseRendering } from '../../template/unknowns.ts'
import { validateDocument } from '../../validate/validate.ts'
import { isFatal } from '../../xml/codes.ts'
import type { Finding } from '../../xml/diagnostic.ts'
import { childElements, type XmlElement } from '../../xml/tree.ts'
import { type CheckOptions, checkDocument } from '../check.ts'
import { Doubts } from './doubts.ts'
import { fillIn } from './stand-ins.ts'

/** What one variant of a template has wrong, at the offsets of its rendering. */
export interface Inspection {
  readonly type: DocumentType | undefined
  /** Why it is not well-formed. If it is not, there are no other findings. */
  readonly malformed: readonly Finding[]
  /** These hold whatever the holes print. */
  readonly certain: readonly Finding[]
  /** These may be due to this round's stand-ins. */
  readonly likely: readonly Finding[]
}

const NOTHING: Inspection = { type: undefined, malformed: [], certain: [], likely: [] }

export function inspectRendering(rendering: Rendering, round: number, options: CheckOptions): Inspection {
  const parse = (): PartlyKnown => parseRendering(rendering, options.limits)
  const parsed = parse()
  const mayBeFragment = options.type === undefined || options.type === 'device'
  const fragment = mayBeFragment ? atHome(homesOf(parsed), parse) : undefined
  const { root, findings } = fragment ?? parsed
  // A variant may print nothing, or nothing that is known.
  const malformed = findings.filter((finding) => isFatal(finding) && finding.code !== 'missing-root')
  if (malformed.length > 0 || !root) return { ...NOTHING, type: root && detectType(root), malformed }
  if (!fragment) return inspectDocument(parsed, round, options)
  // Nothing is known of the guest around them, so libvirt's rules for each device are best run on it alone.
  const isInDevices = childElements(root).some(
    (child) => isMadeUp(child) && childElements(child).some(isDevice),
  )
  const alone = isInDevices
    ? topElements(parsed)
        .filter(isDevice)
        .map((device) => inspectDocument(onlyElement(device, parsed), round, options))
    : []
  const together = inspectDocument(fragment, round, { ...options, type: undefined })
  const blamed = new Set([...together.certain, ...together.likely].map(({ span }) => span.start))
  const further = alone.flatMap(({ likely }) => likely).filter(({ span }) => !blamed.has(span.start))
  return {
    ...together,
    type: alone.length > 0 ? 'device' : together.type,
    likely: [...together.likely, ...further],
  }
}

function isDevice(element: XmlElement): boolean {
  return detectType(element) === 'device' && (element.parent?.name ?? 'devices') === 'devices'
}

function inspectDocument(document: PartlyKnown, round: number, options: CheckOptions): Inspection {
  const doubts = new Doubts(document, fillIn(document, round))
  const checked = checkDocument(document, options)
  const findings = checked.findings.filter(({ span }) => !isMadeUp(span))
  // The schema is applied with the unknowns in mind; libvirt's rules see only the stand-ins.
  const mistakes =
    findings.length > 0 ? validateDocument(document, { ...options, libvirt: undefined }).findings : []
  const wrong = new Set(mistakes.map(({ node }) => node))
  const isCertain = ({ node }: Finding): boolean => node === undefined || wrong.has(node)
  const isPossible = (finding: Finding): boolean =>
    finding.code === 'unsupported-feature' ? !isAboutStandIn(finding, doubts) : !doubts.covers(finding)
  const likely = findings.filter((finding) => !isCertain(finding) && isPossible(finding))
  return {
    type: checked.type,
    malformed: [],
    certain: findings.filter(isCertain),
    likely: onAnyTarget(likely, document, doubts, options),
  }
}

/** Checks only what is wrong for any target: with the generic driver, and with no particular emulator or host. */
function onAnyTarget(
  findings: Finding[],
  document: PartlyKnown,
  doubts: Doubts,
  options: CheckOptions,
): Finding[] {
  const { isTargetUnknown, isEmulatorUnknown } = doubts
  if (findings.length === 0 || !(isTargetUnknown || (isEmulatorUnknown && options.host))) return findings
  const driver = isTargetUnknown ? 'generic' : options.driver
  const keyOf = ({ span, code }: Finding): string => `${span.start} ${code}`
  const anywhere = new Set(
    checkDocument(document, { ...options, driver, host: undefined }).findings.map(keyOf),
  )
  return findings.filter(
    (finding) =>
      finding.code === 'unsupported-feature' ||
      doubts.isMisspeltModel(finding) ||
      anywhere.has(keyOf(finding)),
  )
}

/** A release may lack an attribute whatever its value, and that is still worth saying. */
function isAboutStandIn({ node, span }: Finding, doubts: Doubts): boolean {
  return doubts.isUnknown(node) && span.start > (node?.start ?? 0) + 1
}
