import type { HostOption } from '../hosts/host.ts'
import type { Driver } from '../normalize/context.ts'
import { type InspectOptions, inspect } from '../normalize/inspect.ts'
import type { ModelNode } from '../normalize/model.ts'
import { type Diagnostic, type Finding, VirXmlError } from '../xml/diagnostic.ts'
import type { Input, Limits, XmlDocument } from '../xml/document.ts'
import { failure } from '../xml/failure.ts'
import { toDiagnostics } from '../xml/locate.ts'
import { parseXml } from '../xml/parse.ts'
import { childElements, findAttribute, ownText } from '../xml/tree.ts'
import { type Change, type Documents, describeChange } from './change.ts'
import { compare, type Policy } from './compare.ts'
import type { Difference } from './difference.ts'
import { isLibvirtsChoice } from './drift/choices.ts'
import { identify, isOneThing } from './drift/identify.ts'
import { leaveOut } from './drift/ignore.ts'
import { rulingOn } from './drift/rulings.ts'

export interface DiffOptions {
  /** Compare the full normal forms: what libvirt chose, and a running guest's state, count too. */
  exact?: boolean | undefined
  /** Parts to leave out, such as /domain/metadata, //alias or devices/disk[target/@dev='sda']. */
  ignore?: readonly string[] | undefined
  /** False leaves passwords out, for an actual document that was dumped without them. */
  secure?: boolean | undefined
  /** The release that would define the desired document; the newest known by default. */
  libvirt?: string | undefined
  /** The host that would define it. */
  host?: HostOption | undefined
  driver?: Driver | undefined
  limits?: Limits | undefined
}

export interface DiffResult {
  equal: boolean
  changes: Change[]
  /** Present if libvirt would drop or refuse part of either document. What it drops is not compared. */
  diagnostics?: (Diagnostic & { document: 'desired' | 'actual' })[]
}

interface Side {
  readonly model: ModelNode
  readonly diagnostics: NonNullable<DiffResult['diagnostics']>
}

/** Whether defining the desired document would change the actual one. Throws a VirXmlError for bad input. */
export function diff(desired: Input, actual: Input, options: DiffOptions = {}): DiffResult {
  const { exact = false, ignore = [], secure = true, libvirt, host, driver, limits } = options
  const documents = { desired: parseXml(desired, limits), actual: parseXml(actual, limits) }
  const reading = { secure, libvirt, host, driver, inactive: !exact }
  const [wanted, found] = [read(documents, 'desired', reading), read(documents, 'actual', reading)]
  if (wanted.model.name !== found.model.name) {
    const message = `a <${wanted.model.name}> cannot be compared with a <${found.model.name}>`
    throw new VirXmlError('different-documents', message)
  }
  leaveOut(ignore, [wanted.model, found.model])
  const policy = policyFor(exact, isRunning(documents.actual))
  const differences = withoutEchoes(compare({ desired: wanted.model, actual: found.model }, policy))
  const changes = differences.map((difference) => describeChange(difference, documents))
  const diagnostics = [...wanted.diagnostics, ...found.diagnostics]
  return { equal: changes.length === 0, changes, ...(diagnostics.length > 0 && { diagnostics }) }
}

function policyFor(exact: boolean, running: boolean): Policy {
  return {
    canonical: ({ desired }) => desired,
    identify,
    isOneThing,
    counts: (one) => exact || (rulingOn(one, running) ?? !isLibvirtsChoice(one, running)),
  }
}

/** A guest shows it by its id, and a pool by having been measured. */
function isRunning({ root }: XmlDocument): boolean {
  if (root?.name === 'pool')
    return childElements(root).some((child) => child.name === 'capacity' && Number(ownText(child)) > 0)
  return root !== undefined && Number(findAttribute(root, 'id')?.value) >= 0
}

function hasUnreadableValue(findings: readonly Finding[]): boolean {
  return findings.some(({ code }) => code === 'invalid-value')
}

function read(documents: Documents, side: keyof Documents, options: InspectOptions): Side {
  const document = documents[side]
  const { model, findings } = inspect(document, options)
  const subject = `in the ${side} document`
  // A value that cannot be read is not in the model, so a verdict would be a guess. Other refusals are reported.
  if (
    !model ||
    (hasUnreadableValue(findings) &&
      hasUnreadableValue(inspect(document, { ...options, driver: 'generic' }).findings))
  ) {
    throw failure(`unreadable-${side}`, document, findings, subject)
  }
  const notable = findings.filter(({ severity }) => severity !== 'info')
  return { model, diagnostics: toDiagnostics(document, notable).map((one) => ({ ...one, document: side })) }
}

/** libvirt prints some settings twice, as a serial port's are in its console. One edit is one change. */
function withoutEchoes(differences: readonly Difference[]): Difference[] {
  const seen = new Set<object>()
  return differences.filter(({ desired, kind, part }) => {
    const source =
      'setting' in part
        ? desired.setting(part.setting)?.source
        : kind === 'missing' && 'child' in part
          ? part.child.source
          : undefined
    return !source || (!seen.has(source) && seen.add(source))
  })
}
