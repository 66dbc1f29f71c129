import { createSchemaLoader } from '../relaxng/load.ts'
import type { Pattern } from '../relaxng/pattern.ts'
import type { DocumentType } from '../schemas/types.ts'
import type { Input } from '../xml/document.ts'
import { vocabularyOf } from './diagnose/vocabulary.ts'

/** Reads a file, such as `domain.rng`, from a folder of libvirt's own schemas. */
export type SchemaReader = (fileName: string) => Input

interface Folder {
  readonly load: (fileName: string) => Pattern
  readonly grammars: Map<DocumentType, Pattern>
}

const folders = new WeakMap<SchemaReader, Folder>()

/** Compiled once for each reader. Throws a VirXmlError if a file cannot be read or is not a schema. */
export function hostGrammar(read: SchemaReader, type: DocumentType): Pattern {
  // libxml2 enforces only some of RELAX NG's restrictions, and libvirt's schemas have relied on that.
  const folder = folders.get(read) ?? {
    load: createSchemaLoader(read, { restrictions: false }),
    grammars: new Map(),
  }
  folders.set(read, folder)
  const grammar =
    folder.grammars.get(type) ??
    (type === 'device' ? devicesOf(hostGrammar(read, 'domain')) : folder.load(`${type}.rng`))
  folder.grammars.set(type, grammar)
  return grammar
}

function devicesOf(domain: Pattern): Pattern {
  const contentsOf = (pattern: Pattern, name: string): Pattern[] =>
    (vocabularyOf(pattern).words.get(name)?.patterns ?? []).map(({ content }) => content)
  const members = contentsOf(domain, 'domain')
    .flatMap((content) => contentsOf(content, 'devices'))
    .flatMap((devices) => [...vocabularyOf(devices).words.values()])
    .flatMap((word) => word.patterns)
  return members.length > 1 ? { kind: 'choice', members } : (members[0] ?? { kind: 'notAllowed' })
}
