import { homesOf } from '../../template/fragment.ts'
import { type FileKind, kindOfFile } from '../../template/kind.ts'
import type { TemplateOptions } from '../../template/options.ts'
import type { XmlDocument } from '../../xml/document.ts'
import { parseXml } from '../../xml/parse.ts'
import type { InputFile } from '../files.ts'
import type { FoundConfig } from './configs.ts'
import { templateOptionsFor } from './patterns.ts'

export interface OpenDocument {
  readonly path: string
  /** The file's name in messages. */
  readonly name: string
  /** The file, parsed as if it were plain XML. */
  readonly document: XmlDocument
  readonly kind: FileKind | 'fragment'
  /** The virxml.json that it is under. */
  readonly config: FoundConfig
  /** How it is to be read, by its name and that virxml.json. */
  readonly reading: TemplateOptions
}

export function openDocument(path: string, file: InputFile, config: FoundConfig): OpenDocument {
  const document = parseXml(file.bytes, file.limits)
  const reading = templateOptionsFor(path, config)
  const fileKind = kindOfFile(document, reading)
  const kind = fileKind === 'xml' && homesOf(document).length > 0 ? 'fragment' : fileKind
  return { path, name: file.name, document, kind, config, reading }
}
