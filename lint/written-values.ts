import type { ElementSlot } from '../schemas/shape.ts'
import { visitKnown, type WrittenValue } from '../schemas/visit.ts'
import { ownText, type XmlElement } from '../xml/tree.ts'

/** Every attribute's value, and every element's text that is more than white space. */
function textsIn(root: XmlElement): string[] {
  const texts: string[] = []
  const pending = [root]
  for (let element = pending.pop(); element; element = pending.pop()) {
    for (const { value } of element.attributes) texts.push(value)
    let hasText = false
    for (const child of element.children) {
      if (child.kind === 'element') pending.push(child)
      else hasText ||= (child.kind === 'text' || child.kind === 'cdata') && !child.blank
    }
    if (hasText) texts.push(ownText(element))
  }
  return texts
}

/** The attributes and texts of a document that the grammar knows. Most runs never need to look them up in it. */
export class WrittenValues {
  readonly #root: XmlElement
  readonly #slot: ElementSlot
  readonly #texts: readonly string[]
  #all: WrittenValue[] | undefined

  constructor(root: XmlElement, slot: ElementSlot) {
    this.#root = root
    this.#slot = slot
    this.#texts = textsIn(root)
  }

  get all(): readonly WrittenValue[] {
    if (!this.#all) {
      const all: WrittenValue[] = []
      visitKnown(this.#root, this.#slot, { value: (value) => all.push(value) })
      this.#all = all
    }
    return this.#all
  }

  /** Those whose text passes a test, which white space alone must fail. */
  where(test: (text: string) => boolean): readonly WrittenValue[] {
    return this.#texts.some(test) ? this.all.filter(({ text }) => test(text)) : []
  }
}
