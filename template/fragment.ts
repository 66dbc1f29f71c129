import { type DocumentType, detectType } from '../schemas/types.ts'
import { validateDocument } from '../validate/validate.ts'
import type { XmlDocument } from '../xml/document.ts'
import type { DraftElement, DraftNode } from '../xml/scanner.ts'
import type { XmlElement } from '../xml/tree.ts'
import { type Home, likeliestHomes } from './homes.ts'
import { declareUsualPrefixes } from './prefixes.ts'
import type { PartlyKnown } from './unknowns.ts'

export function topElements({ children }: XmlDocument): XmlElement[] {
  return children.filter((node) => node.kind === 'element')
}

/** These are documents of their own, and parts of a guest as well. */
const PARTS_TOO: readonly (DocumentType | undefined)[] = [undefined, 'device', 'cpu']

/** Where a few devices or a section can belong. Empty for a whole document, and for XML that is not libvirt's. */
export function homesOf(document: XmlDocument): Home[] {
  const elements = topElements(document)
  const types = elements.map(detectType)
  const isWhole =
    elements.length === 1 ? types[0] !== undefined : !types.every((type) => PARTS_TOO.includes(type))
  return isWhole || elements.length === 0 ? [] : likeliestHomes(elements)
}

/** Makes an element that is not in the text. It gets an offset of its own, before the start of the text. */
function madeUp(name: string, parent: DraftElement | undefined, start: number, end: number): DraftElement {
  const names = { name, localName: name, namespace: '' }
  const nothing = { attributes: [], namespaceDeclarations: [], children: [], selfClosing: false }
  return { kind: 'element', parent, ...names, ...nothing, start, contentStart: 0, contentEnd: end, end }
}

export function isMadeUp({ start }: { readonly start: number }): boolean {
  return start < 0
}

/**
 * Puts the top nodes of a document under the parents of a home, of which nothing else is known. This changes the
 * nodes.
 */
function movedInto({ path }: Home, document: PartlyKnown): PartlyKnown {
  const { text, unknowns } = document
  const parents: DraftElement[] = []
  for (const [depth, name] of path.entries()) {
    const parent = madeUp(name, parents.at(-1), (depth - path.length) * 100, text.length)
    parents.at(-1)?.children.push(parent)
    parents.push(parent)
    unknowns.attributes.add(parent)
    unknowns.content.add(parent)
  }
  const home = parents.at(-1)
  for (const node of document.children as readonly DraftNode[]) {
    if (node.kind === 'element') node.parent = home
    home?.children.push(node)
  }
  const findings = document.findings.filter(({ code }) => code !== 'content-outside-root')
  return declareUsualPrefixes({
    ...document,
    root: parents[0],
    children: parents.slice(0, 1),
    findings,
    unknowns,
  })
}

/** A fragment under the parents where it has the fewest mistakes. `parse` gives a fresh tree of it each time. */
export function atHome(homes: readonly Home[], parse: () => PartlyKnown): PartlyKnown | undefined {
  let best: { document: PartlyKnown; mistakes: number } | undefined
  for (const home of homes) {
    const document = movedInto(home, parse())
    const mistakes = homes.length > 1 ? validateDocument(document).findings.length : 0
    if (!best || mistakes < best.mistakes) best = { document, mistakes }
    if (mistakes === 0) break
  }
  return best?.document
}
