const REMARKS = [
  ['<!--', '-->'],
  ['<![CDATA[', ']]>'],
  ['<?', '?>'],
  ['<!', '>'],
] as const

/** Follows XML just far enough to tell what kind of place an offset is in, and which elements are open there. */
export class MarkupState {
  place: 'content' | 'tag' | 'value' | 'remark' = 'content'
  readonly openNameOffsets: number[] = []
  /** The offset of the first end tag that had no open element at all. */
  firstStrayEndTag: number | undefined
  /** The offset of the '<' of the latest tag. */
  tagStart = 0
  readonly #text: string
  #position = 0
  #closer = ''

  constructor(text: string) {
    this.#text = text
  }

  advanceTo(offset: number): void {
    const text = this.#text
    for (; this.#position < offset; this.#position++) {
      const at = this.#position
      const character = text.charAt(at)
      if (this.place === 'remark') {
        if (character === '>' && text.endsWith(this.#closer, at + 1)) this.place = 'content'
      } else if (character === '<') this.#startMarkup(at)
      else if (this.place === 'value') {
        if (character === this.#closer) this.place = 'tag'
      } else if (this.place === 'tag') {
        if (character === '>') this.#endTag(at)
        else if (character === "'" || character === '"') [this.place, this.#closer] = ['value', character]
      }
    }
  }

  #startMarkup(at: number): void {
    const remark = REMARKS.find(([opener]) => this.#text.startsWith(opener, at))
    this.place = remark ? 'remark' : 'tag'
    this.#closer = remark?.[1] ?? ''
    this.tagStart = at
  }

  #endTag(at: number): void {
    const text = this.#text
    this.place = 'content'
    if (text[this.tagStart + 1] === '/') {
      if (this.openNameOffsets.pop() === undefined) this.firstStrayEndTag ??= this.tagStart
    } else if (text[at - 1] !== '/') this.openNameOffsets.push(this.tagStart + 1)
  }
}
