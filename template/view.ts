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

/**
 * The document around an offset of a file, for completion and hover. It has the file's offsets and lines: template
 * syntax, other branches and the outer file are blanked, and a fragment has the parents that it needs. Undefined inside
 * an expression, and outside any embedded document.
 */
export function documentAt(
  file: XmlDocument,
  offset: number,
  options: TemplateOptions = {},
): XmlDocument | undefined {
  const isPlain = kindOfFile(file, options) === 'xml'
  const text = isPlain ? file.text : textAt(file, offset, options)
  if (text === undefined) return undefined
  const parse = (): PartlyKnown => ({ ...parseXml(text, UNLIMITED), unknowns: noUnknowns() })
  const document = isPlain ? file : parse()
  return atHome(homesOf(document).slice(0, 1), parse) ?? document
}

function textAt(file: XmlDocument, offset: number, options: TemplateOptions): string | undefined {
  const source = sourcesIn(file, options).find(({ map, text, isEmbedded }) => {
    const { start, end } = map.toSource({ start: 0, end: text.length })
    // While a document is being typed, the cursor may be in the white space after it.
    return !isEmbedded || (start <= offset && (offset <= end || file.text.slice(end, offset).trim() === ''))
  })
  if (!source) return undefined
  const inFile = (span: Span): Span => source.map.toSource(span)
  if (source.marks.map(inFile).some(({ start, end }) => start < offset && offset < end)) return undefined
  const blank = file.text.replace(/[^\r\n]/g, ' ')
  let text = ''
  for (const { start, end } of shownAround(source, (span) => inFile(span).start <= offset).map(inFile))
    text += blank.slice(text.length, start) + file.text.slice(start, end).replace(/\\[nt]|\\(?=")/g, spaces)
  return text + blank.slice(text.length)
}

function spaces({ length }: string): string {
  return ' '.repeat(length)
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
