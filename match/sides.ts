import { type InspectOptions, inspect } from '../normalize/inspect.ts'
import type { ModelNode } from '../normalize/model.ts'
import type { Target } from '../normalize/target.ts'
import { type Diagnostic, type Finding, VirXmlError } from '../xml/diagnostic.ts'
import type { XmlDocument } from '../xml/document.ts'
import { failure, isError } from '../xml/failure.ts'
import { toDiagnostics } from '../xml/locate.ts'
import { childElements, findAttribute, ownText } from '../xml/tree.ts'
import type { Origin } from './drift/ruling.ts'

/** One of the documents of a comparison, as libvirt reads it. */
export interface Side<Name extends string = string> {
  readonly document: XmlDocument
  readonly model: ModelNode
  readonly target: Target
  readonly diagnostics: (Diagnostic & { document: Name })[]
}

/** A running guest's dump has an id. */
export function isRunningGuest({ root }: XmlDocument): boolean {
  return root?.name === 'domain' && Number(findAttribute(root, 'id')?.value) >= 0
}

/** A running pool's dump shows its measured size. A network's dump gives no sign, so it may always be running. */
export function mayBeRunning(document: XmlDocument): boolean {
  const { root } = document
  if (root?.name === 'pool')
    return childElements(root).some((child) => child.name === 'capacity' && Number(ownText(child)) > 0)
  return root?.name === 'network' || isRunningGuest(document)
}

function hasUnreadableValue(findings: readonly Finding[]): boolean {
  return findings.some(({ code }) => code === 'invalid-value')
}

/** A guest that runs was not refused, whatever libvirt would say if it were given the dump back. */
function withoutRefusals(findings: readonly Finding[]): Finding[] {
  const refused = new Set(findings.filter(isError).map(({ node }) => node))
  return findings.filter(({ node }) => !refused.has(node))
}

/** Throws a VirXmlError with the code `unreadable-NAME` where a comparison would be a guess. */
export function readSide<Name extends string>(
  name: Name,
  document: XmlDocument,
  options: InspectOptions,
): Side<Name> {
  const inspection = inspect(document, options)
  const { findings } = inspection
  // A value that cannot be read is not in the model. Other refusals are only reported.
  if (
    !inspection.model ||
    (hasUnreadableValue(findings) &&
      hasUnreadableValue(inspect(document, { ...options, driver: 'generic' }).findings))
  ) {
    throw failure(`unreadable-${name}`, document, findings, `in the ${name} document`)
  }
  const relevant = name !== 'desired' && isRunningGuest(document) ? withoutRefusals(findings) : findings
  const notable = relevant.filter(({ severity }) => severity !== 'info')
  const diagnostics = toDiagnostics(document, notable).map((one) => ({ ...one, document: name }))
  return { document, model: inspection.model, target: inspection.target, diagnostics }
}

export function requireSameKind(first: Side, second: Side): void {
  if (first.model.name === second.model.name) return
  const message = `a <${first.model.name}> cannot be compared with a <${second.model.name}>`
  throw new VirXmlError('different-documents', message)
}

export function originOf({ document, target }: Side): Origin {
  return { isRunning: mayBeRunning(document), target }
}
