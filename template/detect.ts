import { isFatal } from '../xml/codes.ts'
import type { XmlDocument } from '../xml/document.ts'
import { type Span, valueSpan, type XmlNode } from '../xml/tree.ts'
import { placeholderPattern, type TemplateOptions, type TemplateSyntax } from './options.ts'
import { USUAL_PLACEHOLDER } from './placeholders.ts'
import { spanAt } from './source-map.ts'

const SYNTAX_BY_SUFFIX: readonly [RegExp, TemplateSyntax][] = [
  [/\.(j2|jinja2?)(\.xml)?$/i, 'jinja'],
  [/\.(erb|epp)(\.xml)?$/i, 'erb'],
  [/\.gotmpl$/i, 'go'],
  [/\.(tftpl|envsubst)$/i, 'shell'],
]

/** These say that a file is a template, but not of which syntax. */
export const GENERAL_SUFFIX = /\.(tpl|tmpl|template|in)(\.xml)?$/i

/** How each piece of template syntax starts. */
export const MARK = /\$[{(\w]|%\{|\{[{%#]|<%/
const PLACEHOLDER_AS_VALUE = RegExp(`(?:>\\s{0,40}|=['"])(?:${USUAL_PLACEHOLDER})(?=\\s{0,40}<|['"])`, 'g')
/** Every mark and usual placeholder holds one of these. Looking for them is much quicker than matching either. */
const SIGNS = ['$', '%', '{', '@', '__']
const BLOCK_END = /^(\{[{%]|<%)[-+]?\s*(end|\})/
const GO_ACTION =
  /\{\{-?\s*([.$]\w|\/\*|(end|else|\.)\s*-?\}\}|(if|range|with|define|template) [^}]{0,200}[."$])/

/** People write what they like in these, so braces and dollars there are no sign of a template. */
const PROSE = new Set(['description', 'title', 'metadata', 'cmdline', 'initarg', 'bootloader_args'])
/** In these, `$IP` is a variable of libvirt's own. */
const FILTER_PARTS = new Set(['rule', 'filterref'])

export function hasTemplateName(fileName: string): boolean {
  return GENERAL_SUFFIX.test(fileName) || SYNTAX_BY_SUFFIX.some(([suffix]) => suffix.test(fileName))
}

/** `define.sh.j2` is a script. */
export function withoutTemplateSuffix(fileName: string): string {
  return hasTemplateName(fileName) && !/\.xml$/i.test(fileName) ? fileName.replace(/\.\w+$/, '') : fileName
}

/** The syntax of a template, or undefined for plain XML. `document` is its text, parsed as if it were plain. */
export function syntaxOf(document: XmlDocument, options: TemplateOptions = {}): TemplateSyntax | undefined {
  const { template, fileName = '', placeholders = [] } = options
  // An empty file is a mistake, whatever its name.
  if (!/\S/.test(document.text)) return undefined
  if (template) return template === 'none' ? undefined : template
  const named = SYNTAX_BY_SUFFIX.find(([suffix]) => suffix.test(fileName))
  if (named) return named[1]
  const { text } = document
  const hasSign = SIGNS.some((sign) => text.includes(sign))
  const isTemplate =
    GENERAL_SUFFIX.test(fileName) ||
    (hasSign && hasUsualPlaceholder(document)) ||
    (placeholders.length > 0 && RegExp(placeholderPattern(placeholders)).test(text))
  const marks = hasSign && MARK.test(text) ? tellingMarks(document) : []
  if (marks.length === 0 && !isTemplate) return undefined
  const count = (start: string): number => marks.filter((mark) => mark.startsWith(start)).length
  if (count('<%') > count('{')) return 'erb'
  if (count('{') === 0) return 'shell'
  return count('{%') === 0 && GO_ACTION.test(text) ? 'go' : 'jinja'
}

/** Whether a whole value is something like `@NAME@` or `%(name)s`. */
export function hasUsualPlaceholder(document: XmlDocument): boolean {
  let excuses: Excuse[] | undefined
  for (const { 0: found, index } of document.text.matchAll(PLACEHOLDER_AS_VALUE)) {
    excuses ??= excusesIn(document)
    const last = index + found.length - 1
    const excuse = spanAt(excuses, last)
    if (!excuse || last < excuse.start || excuse.end <= last) return true
  }
  return false
}

interface Excuse extends Span {
  /** Which template syntax is harmless there in plain XML. */
  readonly covers: 'any mark' | 'variables'
}

function tellingMarks(document: XmlDocument): string[] {
  const { text } = document
  const excuses = excusesIn(document)
  const marks: string[] = []
  let next = 0
  for (const { 0: mark, index } of text.matchAll(RegExp(MARK, 'g'))) {
    while ((excuses[next]?.end ?? Infinity) <= index) next++
    const excuse = excuses[next]
    const isExcused =
      excuse !== undefined &&
      excuse.start <= index &&
      (excuse.covers === 'any mark' ? !BLOCK_END.test(text.slice(index, index + 40)) : /\$\w/.test(mark))
    if (!isExcused) marks.push(mark)
  }
  return marks
}

/** In the order of the text. */
function excusesIn({ children, findings }: XmlDocument): Excuse[] {
  const isWellFormed = !findings.some(isFatal)
  const excuses: Excuse[] = []
  const pending: XmlNode[] = [...children]
  for (let node = pending.pop(); node; node = pending.pop()) {
    const { start, end } = node
    if (node.kind === 'comment' || (node.kind === 'element' && isWellFormed && PROSE.has(node.name)))
      excuses.push({ start, end, covers: 'any mark' })
    else if (node.kind === 'element' && FILTER_PARTS.has(node.name))
      excuses.push({ ...valueSpan(node), covers: 'variables' })
    else if (node.kind === 'element') {
      const password = node.attributes.find(({ name, value }) => name === 'passwd' && !value.startsWith('$'))
      if (password) excuses.push({ ...valueSpan(password), covers: 'variables' })
      for (const child of node.children) pending.push(child)
    }
  }
  return excuses.sort((one, other) => one.start - other.start)
}
