import { CST, Lexer } from 'yaml'
import type { Span } from '../../xml/tree.ts'
import { type Escapes, type Excerpt, mapOf } from './excerpt.ts'
import { scriptedIn } from './here-documents.ts'

const DOUBLE_QUOTED: Escapes = {
  pattern: /\\(?:\r?\n[ \t]*|x\w\w|u\w{4}|U\w{8}|.)/g,
  meaningOf: (written) =>
    CST.resolveAsScalar(
      { type: 'double-quoted-scalar', offset: 0, indent: 0, source: `"${written}"` },
      false,
      () => {},
    ).value,
}
const SINGLE_QUOTED: Escapes = { pattern: /''/g, meaningOf: () => "'" }
/** The lexer yields these beside the text, and they take no room in it. */
const SIGNALS: readonly string[] = [CST.DOCUMENT, CST.FLOW_END, CST.SCALAR]

/**
 * The scalars with a '<' in a stretch of YAML. Their indentation stays, since XML ignores it. Only the lexer is used,
 * because a playbook may not be valid YAML until it is rendered.
 */
export function yamlScalarsIn(text: string, { start, end }: Span): Excerpt[] {
  const scalars: Excerpt[][] = []
  let offset = start
  let previous = ''
  let isBlock = false
  for (const token of new Lexer().lex(text.slice(start, end))) {
    const isScalar = previous === CST.SCALAR
    previous = token
    if (!isScalar && SIGNALS.includes(token)) continue
    const span = { start: offset, end: offset + token.length }
    offset = span.end
    if (token.includes('<'))
      scalars.push(isScalar ? unquoted(text, span, isBlock) : quoted(text, span, CST.tokenType(token)))
    if (isScalar) isBlock = false
    else if (CST.tokenType(token) === 'block-scalar-header') isBlock = true
  }
  return scalars.flat()
}

function quoted(text: string, { start, end }: Span, type: CST.TokenType | null): Excerpt[] {
  const inside = { start: start + 1, end: end - 1 }
  if (type === 'double-quoted-scalar')
    return [{ map: mapOf(text, inside, DOUBLE_QUOTED), reserved: /["\\\n]/ }]
  return type === 'single-quoted-scalar'
    ? [{ map: mapOf(text, inside, SINGLE_QUOTED), reserved: /['\n]/ }]
    : []
}

function unquoted(text: string, span: Span, isBlock: boolean): Excerpt[] {
  const scripted = scriptedIn(text, span)
  if (scripted.length > 0) return scripted
  if (!isBlock) return [{ map: mapOf(text, span), reserved: /[\n#,[\]{}]|:(\s|$)/ }]
  const block = text.slice(span.start, span.end)
  const first = block.search(/\S/)
  const indentation = first - block.lastIndexOf('\n', first) - 1
  const map = mapOf(text, { start: span.start + first, end: span.start + block.trimEnd().length })
  return [{ map, reserved: RegExp(`\\n(?! {${indentation}})`) }]
}
