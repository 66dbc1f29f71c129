import type { Finding } from './diagnostic.ts'
import type { XmlAttribute, XmlElement, XmlNode } from './tree.ts'

export type Input = string | Uint8Array

export interface Limits {
  /** 10 MiB by default. */
  maxBytes?: number | undefined
  /** 256 levels of elements by default. */
  maxDepth?: number | undefined
}

/** How a file was saved, so that it can be written back the same way. */
export interface Encoding {
  readonly name: string
  readonly byteOrderMark: boolean
}

/** The places in a document where a template prints something unknown. */
export interface Unknowns {
  /** These may have any value. */
  readonly values: ReadonlySet<XmlAttribute>
  /** These may have further attributes. */
  readonly attributes: ReadonlySet<XmlElement>
  /** These may have further children, or any text. */
  readonly content: ReadonlySet<XmlElement>
}

export interface XmlDocument {
  /** Decoded, without a byte order mark, and with its line ends as written. */
  readonly text: string
  readonly encoding: Encoding
  /** The root and whatever stands before and after it. */
  readonly children: readonly XmlNode[]
  readonly root: XmlElement | undefined
  /** Why the document is not well-formed; the tree is then the parser's best guess. */
  readonly findings: readonly Finding[]
  readonly unknowns?: Unknowns | undefined
}
