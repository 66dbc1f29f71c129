import type { XmlDocument } from '../xml/document.ts'
import { parseXml, UNLIMITED } from '../xml/parse.ts'
import { GENERAL_SUFFIX, hasUsualPlaceholder, syntaxOf } from './detect.ts'
import { type Excerpt, mapOf } from './embedded/excerpt.ts'
import { scriptedIn } from './embedded/here-documents.ts'
import { markdownBlocksIn } from './embedded/markdown.ts'
import { yamlScalarsIn } from './embedded/yaml.ts'
import { containerOf } from './kind.ts'
import { placeholderPattern, type TemplateOptions } from './options.ts'
import { type Outline, outlineOf } from './outline.ts'
import { replacedIn, USUAL_PLACEHOLDER } from './placeholders.ts'
import { type Mark, TemplateSyntaxError } from './syntax/mark.ts'
import { type Dialect, marksOf } from './syntax/marks.ts'

/** A template, a fragment, or a text inside another file that may be libvirt's XML. */
export interface Source extends Excerpt {
  readonly text: string
  readonly isEmbedded: boolean
  /** True where the file prints the rest of the document later, as a script does that appends to it. */
  readonly isPart: boolean
  /** True if it only has to identify the device or entry to remove. */
  readonly isSelector?: boolean
  readonly marks: readonly Mark[]
  readonly outline: Outline | TemplateSyntaxError
}

const FINDERS = { yaml: yamlScalarsIn, script: scriptedIn, markdown: markdownBlocksIn }
/** A tag, perhaps after template syntax; not prose that mentions one. */
const STARTS_AS_XML = /^\s*(<[\w!?%]|\{[{%#]|[$%]\{|\$[\w(]|\.\.\.|\u2026)/
const FIRST_NAME = /<([A-Za-z][\w:-]{0,99})/
/** How far apart, in characters, the parts of one document may stand in a script. */
const FARTHEST_PART = 20_000
/** Examples leave things out. */
const ELLIPSIS = '<!-- ?(?:\\.{3}|\u2026) ?-->|\\[?(?:\\.{3,}|\u2026)\\]?'
/** What these commands take only picks something out, so it need not be whole. */
const REMOVING = /\b(detach-device|net-update\b[^\n]*\sdelete)\b/
const LONGEST_COMMAND = 300

/** The texts of a file that are read as XML: the file itself, or what YAML, a script or Markdown holds. */
export function sourcesIn(file: XmlDocument, options: TemplateOptions): Source[] {
  const { text } = file
  const { fileName = '', placeholders = [] } = options
  const container = containerOf(fileName, text)
  const holes = [
    ...(placeholders.length > 0 ? [placeholderPattern(placeholders)] : []),
    ...(container ? replacedIn(text) : []),
    ...(container === 'markdown' ? [ELLIPSIS] : []),
  ]
  const dialectOf = (document: XmlDocument, isInScript?: boolean): Dialect => {
    const syntax = syntaxOf(document, options) ?? (isInScript ? 'shell' : undefined)
    if (options.template === 'none') return { syntax, isInScript, holes: [] }
    const hasUsual = GENERAL_SUFFIX.test(fileName) || hasUsualPlaceholder(document)
    return { syntax, isInScript, holes: hasUsual ? [...holes, USUAL_PLACEHOLDER] : holes }
  }
  const whole = { start: 0, end: text.length }
  if (!container)
    return [{ map: mapOf(text, whole), isEmbedded: false, isPart: false, ...read(text, dialectOf(file)) }]
  if (!FIRST_NAME.test(text)) return []
  // A lone CR ends a line too, but the readers know only LF and CRLF.
  return FINDERS[container](text.replace(/\r(?!\n)/g, '\n'), whole)
    .filter(({ map }) => STARTS_AS_XML.test(map.text) && FIRST_NAME.test(map.text))
    .map((excerpt) => {
      const { map, isInScript } = excerpt
      const dialect = dialectOf(parseXml(map.text, UNLIMITED), isInScript)
      const isPart =
        container === 'markdown' ? /(\.\.\.|\u2026)\W*$/.test(map.text.slice(-20)) : goesOn(text, excerpt)
      return {
        ...excerpt,
        isEmbedded: true,
        isPart,
        isSelector: REMOVING.test(commandBefore(text, excerpt)),
        ...read(map.text, dialect),
      }
    })
}

function read(text: string, dialect: Dialect): Pick<Source, 'text' | 'marks' | 'outline'> {
  let marks: Mark[] = []
  try {
    marks = marksOf(text, dialect)
    return { text, marks, outline: outlineOf(text, marks) }
  } catch (error) {
    if (error instanceof TemplateSyntaxError) return { text, marks, outline: error }
    throw error
  }
}

/** The line that leads up to an excerpt. */
function commandBefore(file: string, { map }: Excerpt): string {
  const { start } = map.toSource({ start: 0, end: 0 })
  const before = file.slice(Math.max(start - LONGEST_COMMAND, 0), start).replace(/\\\r?\n/g, ' ')
  return before.split('\n').findLast((line) => /\w/.test(line)) ?? ''
}

/** Whether the file goes on to end the excerpt's first element, or the excerpt ends one that was started earlier. */
function goesOn(file: string, { map }: Excerpt): boolean {
  const { start, end } = map.toSource({ start: 0, end: map.text.length })
  const name = FIRST_NAME.exec(map.text)?.[1] ?? ''
  const lastName = /<\/([\w:-]+)>\s*$/.exec(map.text.slice(-100))?.[1]
  if (lastName === name) return false
  if (lastName !== undefined && !map.text.includes(`<${lastName}`))
    return file.slice(Math.max(start - FARTHEST_PART, 0), start).includes(`<${lastName}`)
  return RegExp(`<(/?)${name}[\\s>]`).exec(file.slice(end, end + FARTHEST_PART))?.[1] === '/'
}
