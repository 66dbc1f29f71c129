import {
  isAlias,
  isMap,
  isNode,
  isScalar,
  isSeq,
  type Node,
  parseDocument,
  type Scalar,
  type YAMLMap,
} from 'yaml'
import { quote } from '../../validate/messages/words.ts'
import type { Decoded } from '../../xml/decode.ts'
import type { Range } from '../../xml/diagnostic.ts'
import type { Limits, XmlDocument } from '../../xml/document.ts'
import { failure } from '../../xml/failure.ts'
import { rangeOf } from '../../xml/locate.ts'
import { defaultLimits } from '../../xml/parse.ts'
import type { Span } from '../../xml/tree.ts'
import { fieldsOf } from '../fields.ts'
import type { PropertyPath } from '../mistakes.ts'
import { excessIn, nestingMessage } from './limits.ts'

/** Data read from JSON or YAML. */
export interface ReadData {
  readonly data: unknown
  readonly hasComments: boolean
  /** Where a property's key stands, or else the nearest thing that holds it. */
  rangeAt(path: PropertyPath): Range
}

/** Aliases can multiply a short text, so the values that they stand for are counted. */
const MOST_VALUES = 2_000_000
const HARMLESS_TAG = /^tag:yaml\.org,2002:(str|int|float|map|seq)$/
const JSON_START = /^\s*\{\s*"/
const JSON_NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?$/
const MERGE_KEY = '<<'

/**
 * Reads JSON or YAML. YAML's scalars stay as they are written, apart from true, false and null, so that `0755`
 * and `1.10` come through unharmed. JSON's numbers stay numbers, and are refused where text belongs: the 493
 * that a program sends for a file mode was once 0755.
 */
export function readData({ text: saved, encoding, finding }: Decoded, limits?: Limits): ReadData {
  // YAML allows a lone CR as a line end, but its parser does not.
  const text = saved.replace(/\r(?!\n)/g, '\n')
  const maxDepth = limits?.maxDepth ?? defaultLimits.maxDepth
  const source: XmlDocument = { text, encoding, children: [], root: undefined, findings: [] }
  const refuse = (message: string, span: Span): never => {
    throw failure('unreadable-document', source, [
      { code: 'malformed-data', severity: 'error', message, span },
    ])
  }
  if (finding) refuse('the input is not valid UTF-8 or UTF-16; save it as UTF-8', finding.span)
  const [, blank = '', stray] = /^(\s*)(```|\/[/*])/.exec(text) ?? []
  const obstacle = stray
    ? { message: `${quote(stray)} is neither JSON nor YAML; remove the line`, at: blank.length }
    : excessIn(text, limits)
  if (obstacle) refuse(obstacle.message, { start: obstacle.at, end: obstacle.at + 1 })
  const document = parseDocument(text, { schema: 'failsafe', uniqueKeys: false, prettyErrors: false })
  const [error] = document.errors
  if (error) {
    const cause =
      error.code === 'MULTIPLE_DOCS' ? 'a second document starts here; convert one at a time' : error.message
    refuse(`not valid JSON or YAML: ${cause}`, { start: error.pos[0], end: error.pos[1] })
  }
  if (!document.contents) refuse('the input is empty', { start: 0, end: 0 })
  const builder = new DataBuilder(JSON_START.test(text), maxDepth, (message, node) =>
    refuse(message, spanOf(node)),
  )
  return {
    data: builder.build(document.contents, 0),
    hasComments: builder.hasComments || Boolean(document.comment ?? document.commentBefore),
    rangeAt: (path) => rangeOf(source, spanOf(nodeAt(document.contents, path))),
  }
}

function spanOf(node: unknown): Span {
  const [start = 0, end = 0] = (isNode(node) && node.range) || []
  return { start, end }
}

function nodeAt(root: unknown, path: PropertyPath): unknown {
  let [place, node] = [root, root]
  for (const step of path) {
    const pair = isMap(node) ? node.items.find(({ key }) => isScalar(key) && key.value === step) : undefined
    const item = isSeq(node) ? node.items[Number(step)] : undefined
    if (!pair && !item) break
    place = pair ? pair.key : item
    node = pair ? pair.value : item
  }
  return place
}

function scalarValue({ type, tag, value }: Scalar, isJson: boolean): unknown {
  if (type !== 'PLAIN' || tag) return value
  const text = String(value ?? '')
  if (isJson && JSON_NUMBER.test(text)) return Number(text)
  if (/^(|~|null|Null|NULL)$/.test(text)) return null
  return /^(true|True|TRUE|false|False|FALSE)$/.test(text) ? text.toLowerCase() === 'true' : text
}

class DataBuilder {
  hasComments = false
  readonly #isJson: boolean
  readonly #maxDepth: number
  readonly #refuse: (message: string, node: unknown) => never
  readonly #anchors = new Map<string, { value: unknown; size: number }>()
  #size = 0

  constructor(isJson: boolean, maxDepth: number, refuse: (message: string, node: unknown) => never) {
    this.#isJson = isJson
    this.#maxDepth = maxDepth
    this.#refuse = refuse
  }

  build(node: unknown, depth: number): unknown {
    if (!isNode(node)) return null
    if (node.comment ?? node.commentBefore) this.hasComments = true
    if (node.tag && !HARMLESS_TAG.test(node.tag))
      this.#refuse(`the tag ${quote(node.tag)} cannot be read; remove it`, node)
    if (depth > this.#maxDepth) this.#refuse(nestingMessage(this.#maxDepth), node)
    const before = this.#size
    const value = this.#valueOf(node, depth)
    if (++this.#size > MOST_VALUES)
      this.#refuse(`the data has more than the limit of ${MOST_VALUES} values`, node)
    if (node.anchor) this.#anchors.set(node.anchor, { value, size: this.#size - before })
    return value
  }

  #valueOf(node: Node, depth: number): unknown {
    if (isAlias(node)) {
      const anchor =
        this.#anchors.get(node.source) ??
        this.#refuse(`no anchor ${quote(node.source)} ends before this alias`, node)
      this.#size += anchor.size
      return anchor.value
    }
    if (isMap(node)) return this.#map(node, depth)
    // An array does not count as a level, just as repeating an element adds none in XML.
    if (isSeq(node)) return node.items.map((item) => this.build(item, isSeq(item) ? depth + 1 : depth))
    // A long text counts for more, since every alias of it is printed in full.
    this.#size += String(node.value).length >> 4
    return scalarValue(node, this.#isJson)
  }

  #map({ items }: YAMLMap, depth: number): object {
    const fields = new Map<string, unknown>()
    for (const pair of items) {
      const key = this.build(pair.key, depth + 1)
      if (typeof key !== 'string')
        return this.#refuse("a key must be a name; a template's {{ … }} must be filled in first", pair.key)
      if (fields.has(key))
        this.#refuse(`${quote(key)} is given twice; put repeated elements in one array`, pair.key)
      fields.set(key, this.build(pair.value, depth + 1))
    }
    const merged = fields.has(MERGE_KEY) ? [fields.get(MERGE_KEY)].flat() : []
    fields.delete(MERGE_KEY)
    for (const source of merged) {
      const inherited =
        fieldsOf(source) ?? this.#refuse(`'${MERGE_KEY}' takes a mapping or a list of them`, items[0]?.key)
      for (const [key, value] of inherited) if (!fields.has(key)) fields.set(key, value)
    }
    return Object.fromEntries(fields)
  }
}
