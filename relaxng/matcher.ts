import { ownText, type XmlElement, type XmlNode } from '../xml/tree.ts'
import { Automaton, type NamedStep, type State } from './derivatives/automaton.ts'
import type { Pattern } from './pattern.ts'

/** An element that is being read. */
interface Frame {
  readonly parent: Frame | undefined
  readonly element: XmlElement
  readonly step: NamedStep
  state: State
  nextChild: number
}

/** Says whether documents match a schema. It learns as it goes, so keep one for many documents. */
export class Matcher {
  private readonly pattern: Pattern
  private readonly automaton: Automaton

  constructor(pattern: Pattern, maxTableSize = 150_000) {
    this.pattern = pattern
    this.automaton = new Automaton(maxTableSize)
  }

  /** The number of entries that it remembers. */
  get tableSize(): number {
    return this.automaton.size
  }

  /** Whether an element matches the schema, or the given part of it. */
  matches(root: XmlElement, pattern: Pattern = this.pattern): boolean {
    const { automaton } = this
    const start = automaton.start(pattern)
    if (!root.children.some(isElement)) return this.afterLeaf(start, root).outcome !== ''
    let frame = this.enter(undefined, start, root)
    while (!frame.state.dead) {
      const child = frame.element.children[frame.nextChild++]
      if (!child) {
        const next = automaton.after(frame.step, frame.state.outcome)
        if (!frame.parent) return next.outcome !== ''
        frame = frame.parent
        frame.state = next
      } else if (child.kind === 'element') {
        if (child.children.some(isElement)) frame = this.enter(frame, frame.state, child)
        else frame.state = this.afterLeaf(frame.state, child)
      } else if ((child.kind === 'text' || child.kind === 'cdata') && !child.blank) {
        frame.state = automaton.afterText(frame.state, child.value, frame.element)
      }
    }
    return false
  }

  /** Whether a text matches the content of an attribute or element. `scope` supplies namespace prefixes. */
  matchesText(text: string, content: Pattern, scope?: XmlElement): boolean {
    return this.automaton.outcomeOfText(this.automaton.start(content), text, scope) !== ''
  }

  private enter(parent: Frame | undefined, state: State, element: XmlElement): Frame {
    const step = this.automaton.elementStep(state, element)
    return { parent, element, step, state: this.afterAttributes(step.inner, element), nextChild: 0 }
  }

  /** Reads an element without child elements, whose text is one value however comments split it. */
  private afterLeaf(state: State, element: XmlElement): State {
    const { automaton } = this
    const step = automaton.elementStep(state, element)
    const content = this.afterAttributes(step.inner, element)
    return automaton.after(step, automaton.outcomeOfText(content, ownText(element), element))
  }

  private afterAttributes(start: State, element: XmlElement): State {
    const { automaton } = this
    let state = start
    for (const attribute of element.attributes) {
      const step = automaton.attributeStep(state, attribute)
      state = automaton.after(step, automaton.outcomeOfText(step.inner, attribute.value, element))
    }
    return automaton.afterStartTag(state)
  }
}

function isElement(node: XmlNode): boolean {
  return node.kind === 'element'
}
