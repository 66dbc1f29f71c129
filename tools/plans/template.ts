import type { Random } from '../generator/random.ts'

/** Whether the dump of the running object shows an edit. */
export type Shows = (live: string) => boolean

export interface Edit {
  readonly name: string
  readonly shows?: Shows
  /** The mark of a part that may lose its address. */
  readonly moves?: string
}

/** A template made of parts, each with a mark: text that it alone has, in the template and in every dump. */
export abstract class Template {
  readonly parts = new Map<string, string>()
  protected readonly random: Random
  #count = 0

  constructor(random: Random) {
    this.random = random
  }

  abstract get xml(): string

  /** Each makes one edit, or returns nothing where the template has no part for it. */
  protected abstract get edits(): (() => Edit | undefined)[]

  edit(): Edit {
    return this.random.pick(this.edits)?.() ?? this.edit()
  }

  protected next(): number {
    return ++this.#count
  }

  protected oneOf<Item>(first: Item, ...others: Item[]): Item {
    return this.random.pick([first, ...others]) ?? first
  }

  /** Adds a part at a random place, since order must not matter. */
  protected add(name: string, mark: string, xml: string): Edit {
    const entries = [...this.parts]
    entries.splice(this.random.below(entries.length + 1), 0, [mark, xml])
    this.parts.clear()
    for (const [key, part] of entries) this.parts.set(key, part)
    return { name: `add ${name}`, shows: (live) => live.includes(mark) }
  }

  protected remove(name: string, pattern: RegExp): Edit | undefined {
    const mark = this.markOf(pattern)
    if (!mark) return undefined
    this.parts.delete(mark)
    return { name: `remove ${name}`, shows: (live) => !live.includes(mark) }
  }

  /** Rewrites a part that fits a pattern, and returns its mark. */
  protected rewrite(pattern: RegExp, rewritten: (xml: string) => string): string | undefined {
    const mark = this.markOf(pattern)
    if (mark) this.parts.set(mark, rewritten(this.parts.get(mark) ?? ''))
    return mark
  }

  protected markOf(pattern: RegExp): string | undefined {
    return this.random.pick([...this.parts].filter(([, xml]) => pattern.test(xml)))?.[0]
  }
}

/** The device with a mark, as it stands in a guest's dump. */
export function deviceIn(dump: string, mark: string): string | undefined {
  return dump.split(/^(?= {4}<\w| {2}<\/devices>)/m).find((device) => device.includes(mark))
}
