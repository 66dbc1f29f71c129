import { decode } from '../../xml/decode.ts'
import type { Input, Limits } from '../../xml/document.ts'
import { defaultLimits, parseXml, UNLIMITED } from '../../xml/parse.ts'
import { readObject } from '../to-object.ts'
import { xmlOf } from '../to-xml.ts'
import { readData } from './read.ts'
import { writeYaml } from './write-yaml.ts'

export type Notation = 'xml' | 'json' | 'yaml'

export interface ConvertOptions {
  /** By default XML becomes JSON, and JSON or YAML becomes XML. */
  to?: Notation | undefined
  limits?: Limits | undefined
}

export interface Converted {
  readonly text: string
  /** True when the input had comments or processing instructions that the output lacks. */
  readonly droppedComments: boolean
}

export function isXml(input: Input): boolean {
  return decode(input).text.trimStart().startsWith('<')
}

/** Turns XML, JSON or YAML into any of the three. Throws a VirXmlError whose diagnostics point into the input. */
export function convert(input: Input, { to, limits }: ConvertOptions = {}): Converted {
  // Let the XML parser report an input that is past the size limit.
  if (input.length > (limits?.maxBytes ?? defaultLimits.maxBytes) || isXml(input)) {
    const { object, droppedComments } = readObject(parseXml(input, limits))
    return { text: written(object, to ?? 'json'), droppedComments }
  }
  const { data, rangeAt, hasComments } = readData(decode(input), limits)
  const xml = xmlOf(data, rangeAt)
  const text = to && to !== 'xml' ? written(readObject(parseXml(xml, UNLIMITED)).object, to) : xml
  return { text, droppedComments: hasComments }
}

function written(object: object, notation: Notation): string {
  if (notation === 'xml') return xmlOf(object)
  return notation === 'yaml' ? writeYaml(object) : `${JSON.stringify(object, undefined, 2)}\n`
}
