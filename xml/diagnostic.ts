import type { Span, XmlAttribute, XmlElement } from './tree.ts'

export type Severity = 'error' | 'warning' | 'info'

/** `line` and `column` count from 1, `offset` from 0, in UTF-16 code units of the decoded text. */
export interface Position {
  line: number
  column: number
  offset: number
}

export interface Range {
  start: Position
  end: Position
}

/** Replaces the decoded text from offset `start` up to offset `end`. */
export interface Edit {
  start: number
  end: number
  text: string
}

export interface Fix {
  title: string
  /** True when applying it cannot change what the author meant; false for a guess. */
  safe: boolean
  edits: Edit[]
}

export interface Diagnostic {
  /** Readable and stable, such as 'unknown-attribute'. */
  code: string
  severity: Severity
  message: string
  /** An XPath, such as /domain/devices/disk[2]/@type. */
  path: string
  range: Range
  fix?: Fix
  /** In a clash: the other setting, if it is in the same document. */
  related?: Range
}

/** In a finding's message, this stands for the line of `related`. No XML document can hold it. */
export const RELATED_LINE = '\0'

/** A diagnostic without its path, line and column, which are worked out only if it is reported. */
export interface Finding<Code extends string = string> {
  readonly code: Code
  readonly severity: Severity
  readonly message: string
  /** Gives the path; absent when the finding is about the document as a whole. */
  readonly node?: XmlElement | XmlAttribute | undefined
  readonly span: Span
  readonly fix?: Fix | undefined
  readonly related?: Span | undefined
}

/** Thrown when there is no result: for a refused document, or an invalid option. */
export class VirXmlError extends Error {
  override readonly name = 'VirXmlError'
  readonly code: string
  readonly diagnostics: Diagnostic[]

  constructor(code: string, message: string, diagnostics: Diagnostic[] = []) {
    super(message)
    this.code = code
    this.diagnostics = diagnostics
  }
}
