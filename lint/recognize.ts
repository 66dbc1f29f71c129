import { fullGrammar } from '../schemas/load.ts'
import { usualName } from '../schemas/names.ts'
import { documentShape } from '../schemas/shape.ts'
import { detectType } from '../schemas/types.ts'
import { homesOf, topElements } from '../template/fragment.ts'
import { familiarityIn } from '../template/homes.ts'
import { kindOfFile } from '../template/kind.ts'
import type { TemplateOptions } from '../template/options.ts'
import type { Branch } from '../template/outline.ts'
import { render } from '../template/render.ts'
import { type Source, sourcesIn } from '../template/sources.ts'
import { TemplateSyntaxError } from '../template/syntax/mark.ts'
import { parseRendering } from '../template/unknowns.ts'
import { tourLength, variantOf } from '../template/variants.ts'
import { guessType } from '../validate/messages/root.ts'
import { likelyMeant } from '../validate/spelling.ts'
import type { XmlDocument } from '../xml/document.ts'
import { parseXml } from '../xml/parse.ts'
import { childElements, type XmlElement } from '../xml/tree.ts'

/** Whether a file is libvirt's XML, a template of it, or has some inside. `file` is parsed as if it were plain. */
export function holdsLibvirtXml(file: XmlDocument, options: TemplateOptions = {}): boolean {
  if (kindOfFile(file, options) === 'xml') return isLibvirtDocument(file)
  return sourcesIn(file, options).some(isLibvirtSource)
}

/** For plain XML: a whole document, or a fragment of one. */
export function isLibvirtDocument(document: XmlDocument): boolean {
  const { root } = document
  return root?.namespace === '' || root?.name.includes(':') ? isWhole(root) || isFragment(document) : false
}

/** Other formats have roots called <interface>, <device> or <filter> too; what is inside tells them apart. */
function isWhole(root: XmlElement): boolean {
  const type = detectType(root)
  const meant = root.namespace === '' ? (type ?? guessType(root)) : undefined
  if (!meant) return false
  const slots = documentShape(fullGrammar(meant)).children
  const [rootName = ''] = type ? [root.name] : likelyMeant(root.name, slots.keys())
  const shape = (slots.get(rootName) ?? slots.values().next().value)?.widestShape
  if (!shape) return false
  const children = childElements(root)
  const total = root.attributes.length + children.length
  const known =
    root.attributes.filter(({ name }) => shape.attributes.has(name)).length +
    children.filter((child) => shape.children.has(usualName(child))).length
  if (total === 0) return type !== undefined && type !== 'device'
  return known >= 3 || known === total || (type !== undefined && known * 2 >= total)
}

/** Many formats have names such as <features> and <host>, so nearly all of the content must be libvirt's too. */
function isFragment(document: XmlDocument): boolean {
  const [home] = homesOf(document)
  if (!home) return false
  const { known, near, strange } = familiarityIn(home.shape, topElements(document))
  return known + near >= 2 && near <= known && strange * 3 <= known
}

/** Other formats use these roots too, often with a name and little else. */
const COMMON_ROOTS = new Set(['interface', 'device', 'filter'])

/** A playbook holds scraps of every XML format and of HTML, so there a libvirt root alone proves nothing. */
function isConvincing(document: XmlDocument): boolean {
  const { root } = document
  const type = root?.namespace === '' ? (detectType(root) ?? guessType(root)) : undefined
  const shape = homesOf(document)[0]?.shape ?? (type && documentShape(fullGrammar(type)))
  if (!root || !shape) return false
  const { known, near, strange, knownValues, strangeValues } = familiarityIn(shape, topElements(document))
  const evidence = known + near + knownValues
  return (
    near <= known &&
    evidence >= (COMMON_ROOTS.has(root.name) ? 3 : 2) &&
    (strange + strangeValues) * 3 <= evidence
  )
}

/** A pattern for grep or lineinfile is not a document. */
const REGULAR_EXPRESSION = /\.[*+]|\\[\ddsw]|\[\^|\]\+/
const FEWEST_LINES_OF_A_BROKEN_DOCUMENT = 3
/**
 * A heading such as `# {{ ansible_managed }}` is a mistake in XML, but does not mean that the file is another format.
 */
const STARTS_WITH_TAG = /^\s*(#.*[\r\n]\s*)?</
const VARIANTS_TO_LOOK_AT = 4

export function isLibvirtSource(source: Source): boolean {
  const { outline, text, isEmbedded, isPart } = source
  if (
    isEmbedded &&
    text.split('\n', FEWEST_LINES_OF_A_BROKEN_DOCUMENT).length < FEWEST_LINES_OF_A_BROKEN_DOCUMENT
  ) {
    // `<domain>` may stand for a name, and a lone start tag may be a line to look for.
    const isClosed = /(<\/[\w:-]+|\/)>[^<>]*$/.test(text.slice(-200))
    if (!(isClosed || (isPart && /=|>\s*</.test(text))) || REGULAR_EXPRESSION.test(text)) return false
  }
  if (outline instanceof TemplateSyntaxError) return isLibvirtDocument(parseXml(text))
  return [outline.main ?? [], outline.asides].flat().some((top) => isLibvirtBranch(source, top))
}

export function isLibvirtBranch({ text, isEmbedded }: Source, top: Branch): boolean {
  for (let number = 0; number < Math.min(tourLength(top), VARIANTS_TO_LOOK_AT); number++) {
    const rendering = render(text, variantOf(top, top, { kind: 'tour', number }).stretches, true)
    const document = STARTS_WITH_TAG.test(rendering.text) && parseRendering(rendering, undefined)
    if (document && (isEmbedded ? isConvincing : isLibvirtDocument)(document)) return true
  }
  return false
}
