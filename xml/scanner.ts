import { characterCodes, viewOf } from './character-codes.ts'
import { isFatal, type XmlCode } from './codes.ts'
import type { Finding, Fix } from './diagnostic.ts'
import type { Span, XmlAttribute, XmlElement, XmlNode } from './tree.ts'

type Writable<T> = { -readonly [Key in keyof T]: T[Key] }

/** The tree while it is being built; recovery also moves nodes to another parent. */
export interface DraftElement extends Writable<XmlElement> {
  parent: DraftElement | undefined
  attributes: readonly DraftAttribute[]
  children: DraftNode[]
}
export type DraftAttribute = Writable<XmlAttribute>
export type DraftNode = DraftElement | Exclude<XmlNode, XmlElement>
export type DraftFinding = Writable<Finding<XmlCode>>

const MAX_FINDINGS = 100

/** The text, the place in it and the mistakes so far: what every part of the parser shares. */
export class Scanner {
  readonly text: string
  /** See `characterCodes`. */
  readonly codes: Uint8Array
  /** The same codes, for reading several at once. */
  readonly view: DataView
  position = 0
  /** The innermost open element. */
  element: DraftElement | undefined = undefined
  readonly findings: DraftFinding[] = []
  /** Entities whose declaration was refused; their uses are not further mistakes. */
  refusedEntities: Set<string> | undefined = undefined
  /** Elements whose start tag has no '>', each with the finding that says so. */
  unfinished: Map<DraftElement, DraftFinding | undefined> | undefined = undefined
  /** Set when unclosed markup, such as a comment, swallowed the rest of the text with its end tags. */
  gaveUp = false
  fatalCount = 0
  private toleratedCount = 0

  constructor(text: string, bytes?: Uint8Array) {
    this.text = text
    this.codes = characterCodes(text, bytes)
    this.view = viewOf(this.codes)
  }

  /** True once further mistakes go unlisted, so that careful recovery is no longer worth its time. */
  get saturated(): boolean {
    return this.fatalCount > MAX_FINDINGS
  }

  /** Skips the rest of the text, and returns its end. */
  giveUp(): number {
    this.gaveUp = true
    this.position = this.text.length
    return this.position
  }

  /** A fix is safe only if no other mistake could have misled the parser: none in the same tag, and no unclear one. */
  doubtFixes(): void {
    if (this.fatalCount < 2) return
    const fatal = this.findings.filter(isFatal)
    const tags = fatal.map(({ node }) => (node?.kind === 'attribute' ? node.parent : node))
    const isClear = fatal.every(({ fix }) => fix?.safe)
    fatal.forEach((finding, index) => {
      const isAlone = tags.indexOf(tags[index]) === tags.lastIndexOf(tags[index])
      if (finding.fix && !(isClear && isAlone)) finding.fix = { ...finding.fix, safe: false }
    })
  }

  report(
    code: XmlCode,
    message: string,
    span: Span,
    fix?: Fix,
    node: XmlElement | XmlAttribute | undefined = this.element,
  ): DraftFinding {
    const finding: DraftFinding = { code, severity: 'error', message, node, span, fix }
    // Counted separately, so that many tolerated mistakes can neither hide a fatal one nor add up to one.
    const count = isFatal(finding) ? ++this.fatalCount : ++this.toleratedCount
    if (count <= MAX_FINDINGS) this.findings.push(finding)
    else if (count === MAX_FINDINGS + 1 && isFatal(finding)) {
      const notice = `more than ${MAX_FINDINGS} syntax errors; the rest are not listed`
      this.findings.push({ code: 'too-many-errors', severity: 'error', message: notice, span })
    }
    return finding
  }
}

export function span(start: number, end: number): Span {
  return { start, end }
}

/** A fix that cannot change what the author meant. */
export function safeFix(title: string, start: number, end: number, text: string): Fix {
  return { title, safe: true, edits: [{ start, end, text }] }
}

export function guessedFix(title: string, start: number, end: number, text: string): Fix {
  return { title, safe: false, edits: [{ start, end, text }] }
}
