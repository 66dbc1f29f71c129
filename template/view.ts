import type { XmlDocument } from '../xml/document.ts'
import { parseXml, UNLIMITED } from '../xml/parse.ts'
import type { Span } from '../xml/tree.ts'
import { atHome, homesOf } from './fragment.ts'
import { kindOfFile } from './kind.ts'
import type { TemplateOptions } from './options.ts'
import { type Branch, branchesIn, pathOfBranch, type Stretch } from './outline.ts'
import { type Source, sourcesIn } from './sources.ts'
import { TemplateSyntaxError } from './syntax/mark.ts'
import { noUnknowns, type PartlyKnown } from './unknowns.ts'
import { variantOf } from './variants.ts'

/** What an editor needs of the XML around a cursor. */
export interface View {
  /**
   * It has the file's offsets and lines: template syntax, other branches and the outer file are blanked, and a
   * fragment has the parents that it needs.
   */
  readonly document: XmlDocument
  /** What must not be written there, since the outer file would take it for its own syntax. */
  readonly reserved?: RegExp | undefined
}

/** Undefined inside an expression, and outside any embedded document. */
export function viewAt(file: XmlDocument, offset: number, options: TemplateOptions = {}): View | undefined {
  if (kindOfFile(file, options) === 'xml') return { document: withParents(file) }
  const source = sourcesIn(file, options).find(({ map, text, isEmbedded }) => {
    const { start, end } = map.toSource({ start: 0, end: text.length })
    // While a document is being typed, the cursor may be in the white space after it.
    return !isEmbedded || (start <= offset && (offset <= end || file.text.slice(end, offset).trim() === ''))
  })
  if (!source) return undefined
  const inFile = (span: Span): Span => source.map.toSource(span)
  if (source.marks.map(inFile).some(({ start, end }) => start < offset && offset < end)) return undefined
  const text = showing(file.text, [source], offset)
  return { document: withParents(parseXml(text, UNLIMITED)), reserved: source.reserved }
}

/** The first variant of each of a file's documents, side by side and at the file's offsets. */
export function overviewOf(file: XmlDocument, options: TemplateOptions = {}): XmlDocument {
  if (kindOfFile(file, options) === 'xml') return file
  return parseXml(showing(file.text, sourcesIn(file, options), -1), UNLIMITED)
}

function withParents(document: XmlDocument): XmlDocument {
  const parse = (): PartlyKnown => ({ ...parseXml(document.text, UNLIMITED), unknowns: noUnknowns() })
  return atHome(homesOf(document).slice(0, 1), parse) ?? document
}

/** The file with all blanked but the literal text of its sources. */
function showing(file: string, sources: readonly Source[], cursor: number): string {
  const blank = file.replace(/[^\r\n]/g, ' ')
  let text = ''
  for (const source of sources) {
    const { map } = source
    for (const shown of shownAround(source, (span) => map.toSource(span).start <= cursor)) {
      for (let start = shown.start; start < shown.end; ) {
        const piece = map.pieceAt(start)
        const end = Math.min(piece?.end ?? Infinity, shown.end)
        const place = map.toSource({ start, end })
        const meant = map.text.slice(start, end)
        // An escaped quote is wider than the quote, and the spare room must stay outside the value.
        const at = map.text[start - 1] === '=' ? place.end - meant.length : place.start
        text += blank.slice(text.length, at) + (piece?.isCopy ? meant : meant.replace(/[\r\n]/g, ' '))
        start = end
      }
    }
  }
  return text + blank.slice(text.length)
}

/** The literal text of the variant that has the cursor's branch. If the blocks do not pair up yet, all of it. */
function shownAround({ outline, marks, text }: Source, isBeforeCursor: (span: Span) => boolean): Span[] {
  if (outline instanceof TemplateSyntaxError)
    return [{ end: 0 }, ...marks].map(({ end }, index) => ({
      start: end,
      end: marks[index]?.start ?? text.length,
    }))
  let nearest: Stretch | undefined
  for (const { parts } of [outline.main ?? [], outline.asides].flat().flatMap(branchesIn)) {
    for (const part of parts)
      if (part.kind !== 'choice' && part.start >= (nearest?.start ?? 0) && isBeforeCursor(part))
        nearest = part
  }
  const wanted: Branch | undefined = nearest?.branch ?? outline.main
  const top = wanted && pathOfBranch(wanted).at(-1)
  if (!wanted || !top) return []
  return variantOf(top, wanted, { kind: 'tour', number: 0 }).stretches.filter(({ kind }) => kind === 'text')
}
