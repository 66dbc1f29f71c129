import { interned } from '../../xml/intern.ts'
import type { Expression } from '../conditions/syntax.ts'
import type { NodeView } from '../model.ts'

/** A quick first test taken from a condition: an attribute must have one of some values. Most elements fail it. */
export class Guard {
  readonly #steps: readonly string[]
  readonly #attribute: string
  readonly #values: readonly string[]

  constructor(steps: readonly string[], attribute: string, values: readonly string[]) {
    this.#steps = steps.map(interned)
    this.#attribute = interned(attribute)
    this.#values = values.map(interned)
  }

  /** If this is false, so is the whole condition. */
  lets(start: NodeView): boolean {
    let node: NodeView | undefined = start
    for (const step of this.#steps) {
      const nodes: readonly NodeView[] = node.all(step)
      if (nodes.length > 1) return true
      node = nodes[0]
      if (!node) return false
    }
    const value = node.get(this.#attribute)
    for (const wanted of this.#values) if (wanted === value) return true
    return false
  }
}

export function guardOf(condition: Expression): Guard | undefined {
  for (const part of condition.kind === 'and' ? condition.operands : [condition]) {
    if (part.kind !== 'equals' || part.subject.kind !== 'route') continue
    const { isAbsolute, steps, attribute } = part.subject
    if (!isAbsolute && attribute && steps.every(({ name, filter }) => !filter && /^\w/.test(name)))
      return new Guard(
        steps.map(({ name }) => name),
        attribute,
        part.values,
      )
  }
  return undefined
}
