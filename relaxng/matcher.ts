import { hasChildElement, ownText, type XmlElement } from '../xml/tree.ts'
import { Automaton, type NamedStep, type State } from './derivatives/automaton.ts'
import type { Outcome } from './derivatives/text-classifier.ts'
import type { Pattern } from './pattern.ts'

/** An element with child elements that is being read, and the way back into its parent. */
interface Frame {
  readonly outer: { readonly frame: Frame; readonly step: NamedStep } | undefined
  readonly element: XmlElement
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
    const step = this.automaton.elementStep(this.automaton.start(pattern), root)
    return this.automaton.after(step, this.read(root, step.inner)).outcome !== ''
  }

  /** Whether the attributes and children of an element match, whatever its name. */
  matchesContent(element: XmlElement, content: Pattern): boolean {
    return this.read(element, this.automaton.start(content)) !== ''
  }

  /** Whether a text matches the content of an attribute or element. `scope` supplies namespace prefixes. */
  matchesText(text: string, content: Pattern, scope?: XmlElement): boolean {
    return this.automaton.outcomeOfText(this.automaton.start(content), text, scope) !== ''
  }

  private read(root: XmlElement, start: State): Outcome {
    if (!hasChildElement(root)) return this.readLeaf(root, start)
    const { automaton } = this
    let frame = this.enter(root, start, undefined)
    for (;;) {
      const { children } = frame.element
      const child =
        frame.state.dead || frame.nextChild === children.length ? undefined : children[frame.nextChild++]
      if (!child) {
        const { outer, state } = frame
        if (!outer) return state.outcome
        frame = outer.frame
        frame.state = automaton.after(outer.step, state.outcome)
      } else if (child.kind === 'element') {
        const step = automaton.elementStep(frame.state, child)
        if (hasChildElement(child)) frame = this.enter(child, step.inner, { frame, step })
        else frame.state = automaton.after(step, this.readLeaf(child, step.inner))
      } else if ((child.kind === 'text' || child.kind === 'cdata') && !child.blank) {
        frame.state = automaton.afterText(frame.state, child.value, frame.element)
      }
    }
  }

  private enter(element: XmlElement, start: State, outer: Frame['outer']): Frame {
    return { outer, element, state: this.readAttributes(element, start), nextChild: 0 }
  }

  /** Reads an element without child elements, whose text is one value however comments split it. */
  private readLeaf(element: XmlElement, start: State): Outcome {
    return this.automaton.outcomeOfText(this.readAttributes(element, start), ownText(element), element)
  }

  private readAttributes(element: XmlElement, start: State): State {
    const { automaton } = this
    let state = start
    for (const attribute of element.attributes) {
      const step = automaton.attributeStep(state, attribute)
      state = automaton.after(step, automaton.outcomeOfText(step.inner, attribute.value, element))
    }
    return automaton.afterStartTag(state)
  }
}
