import { decode } from '../../xml/decode.ts'
import type { Input } from '../../xml/document.ts'
import { defaultLimits } from '../../xml/parse.ts'
import { readCompact } from '../syntax/compact.ts'
import { blaming, fail } from '../syntax/source.ts'
import type { FileReference, Syntax } from '../syntax/tree.ts'
import { readXmlSyntax } from '../syntax/xml.ts'

export type ReadFile = (path: string) => Input

/** A file's syntax tree, with the paths that led to it, ending in its own. */
export interface OpenFile {
  readonly syntax: Syntax
  readonly trail: readonly string[]
}

const maxTrail = 64

/** Reads and parses each file of a schema once. */
export class SchemaFiles {
  private readonly parsed = new Map<string, Syntax>()
  private readonly readFile: ReadFile

  constructor(readFile: ReadFile) {
    this.readFile = readFile
  }

  open(file: FileReference, outerTrail: readonly string[]): OpenFile {
    const trail = [...outerTrail, file.path]
    if (outerTrail.includes(file.path)) fail(file.at, `'${file.path}' includes itself: ${trail.join(' → ')}`)
    if (trail.length > maxTrail) fail(file.at, `files include each other more than ${maxTrail} deep`)
    const key = JSON.stringify([file.path, file.namespace])
    const syntax = this.parsed.get(key) ?? this.parse(file)
    this.parsed.set(key, syntax)
    return { syntax, trail }
  }

  private parse({ path, namespace, at }: FileReference): Syntax {
    const input = blaming(at, `cannot read '${path}': `, () => this.readFile(path))
    if (!/\.rnc$/i.test(path)) return readXmlSyntax(path, input, namespace)
    const { maxBytes } = defaultLimits
    if (input.length > maxBytes) fail(at, `'${path}' holds more than ${maxBytes} bytes`)
    const { text, encoding, finding } = decode(input)
    const source = { path, text }
    if (finding)
      fail({ source, offset: finding.span.start }, `cannot read this as ${encoding.name}; save it as UTF-8`)
    return readCompact(source, namespace)
  }
}
