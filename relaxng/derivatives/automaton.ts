import { LONGEST_COPY } from '../../xml/intern.ts'
import type { XmlElement, XmlName } from '../../xml/tree.ts'
import { containsName, type Pattern } from '../pattern.ts'
import { Converter } from './convert.ts'
import { closeStartTag, collectReaders, derive, type Event } from './derive.ts'
import { keyOf, nameBit, notAllowed, type Term, Terms, textBit } from './term.ts'
import { type Outcome, TextClassifiers } from './text-classifier.ts'

/**
 * A point inside an element or attribute: what remains of the content of each pattern that it might match.
 * It says nothing of the parent, so one state serves wherever the same patterns are tried.
 */
export interface State {
  readonly terms: readonly Term[]
  /** The patterns that match if the content ends here. */
  readonly outcome: Outcome
  /** True when none of them can match any more. */
  readonly dead: boolean
  elements: Map<string, NamedStep> | undefined
  attributes: Map<string, NamedStep> | undefined
  text: TextStep | undefined
  closed: State | undefined
  /** The step that was last taken from here. Documents resemble each other, so it is often the next one too. */
  lastStep: NamedStep | undefined
  /** The last short text that was the whole content from here, with its outcome: values often repeat. */
  lastText: string | undefined
  lastOutcome: Outcome
  /** The first few such texts: most settings have only a few values. */
  shortTexts: Map<string, Outcome> | undefined
}

/** The transitions from a state for one name, or for text, keyed by which readers accepted it. */
interface Step {
  readonly from: State
  readonly event: Event
  readonly readers: readonly Term[]
  readonly next: Map<Outcome, State>
  /** The transition that was taken last. */
  outcome: Outcome | undefined
  to: State
}

export interface NamedStep extends Step {
  /** The start of the content of the element or attribute. */
  readonly inner: State
  readonly key: string
}

interface TextStep extends Step {
  readonly classify: (text: string, scope: XmlElement | undefined) => Outcome
}

const MOST_SHORT_TEXTS = 32

const textEvent: Event = { attribute: false, bit: textBit }

/** A deterministic automaton over derivatives, built as it is used. */
export class Automaton {
  private readonly terms = new Terms()
  private readonly converter = new Converter(this.terms)
  private readonly states = new Map<string, State>()
  private starts = new WeakMap<Pattern, State>()
  private readonly classifiers = new TextClassifiers((pattern, texts, scope) => {
    const end = texts.reduce((state, text) => this.afterText(state, text, scope), this.start(pattern))
    return end.outcome !== ''
  })
  private readonly maxSize: number
  private stepCount = 0

  /** The subsets of an interleave are exponentially many, so the tables start afresh past `maxSize` entries. */
  constructor(maxSize: number) {
    this.maxSize = maxSize
  }

  get size(): number {
    return this.terms.size + this.states.size + this.stepCount
  }

  start(pattern: Pattern): State {
    let state = this.starts.get(pattern)
    if (!state) {
      state = this.stateOf([this.converter.termOf(pattern)])
      this.starts.set(pattern, state)
    }
    return state
  }

  elementStep(state: State, name: XmlName): NamedStep {
    return repeatedStep(state, name, false) ?? this.stepFor(state, name, false)
  }

  attributeStep(state: State, name: XmlName): NamedStep {
    return repeatedStep(state, name, true) ?? this.stepFor(state, name, true)
  }

  after(step: Step, outcome: Outcome): State {
    if (outcome !== step.outcome) {
      step.to = step.next.get(outcome) ?? this.addTransition(step, outcome)
      step.outcome = outcome
    }
    return step.to
  }

  afterStartTag(state: State): State {
    state.closed ??= this.stateOf(state.terms.map((term) => closeStartTag(this.terms, term)))
    return state.closed
  }

  afterText(state: State, text: string, scope: XmlElement | undefined): State {
    const step = state.text ?? this.addTextStep(state)
    return this.after(step, step.classify(text, scope))
  }

  /** The outcome for a text that is the whole content. White space alone may also count as nothing. */
  outcomeOfText(state: State, text: string, scope: XmlElement | undefined): Outcome {
    if (text === state.lastText) return state.lastOutcome
    if (text.length > LONGEST_COPY) return this.classifiedText(state, text, scope)
    const known = state.shortTexts?.get(text)
    const outcome = known ?? this.classifiedText(state, text, scope)
    if (this.classifiers.dependOnScope) return outcome
    state.shortTexts ??= new Map()
    if (known === undefined && state.shortTexts.size < MOST_SHORT_TEXTS) state.shortTexts.set(text, outcome)
    state.lastText = text
    state.lastOutcome = outcome
    return outcome
  }

  private classifiedText(state: State, text: string, scope: XmlElement | undefined): Outcome {
    const { outcome } = this.afterText(state, text, scope)
    const countsAsNothing = state.outcome !== '' && state.outcome !== outcome && !/[^ \t\n\r]/.test(text)
    return countsAsNothing ? outcome + state.outcome : outcome
  }

  private stepFor(state: State, name: XmlName, attribute: boolean): NamedStep {
    const steps = (attribute ? state.attributes : state.elements) ?? new Map()
    if (attribute) state.attributes = steps
    else state.elements = steps
    const known = name.namespace === '' && steps.get(name.localName)
    if (!known) return this.namedStep(state, steps, name, attribute)
    state.lastStep = known
    return known
  }

  private namedStep(
    from: State,
    steps: Map<string, NamedStep>,
    name: XmlName,
    attribute: boolean,
  ): NamedStep {
    const key = this.converter.nameKey(name.namespace, name.localName)
    const known = steps.get(key)
    if (known) return known
    const event = { attribute, bit: nameBit(name.localName) }
    const readers: Term[] = []
    const contents: Term[] = []
    for (const term of readersOf(from, event)) {
      const { reader } = term
      if (reader?.kind !== 'element' && reader?.kind !== 'attribute') continue
      if (!containsName(reader.name, name.namespace, name.localName)) continue
      readers.push(term)
      contents.push(this.converter.termOf(reader.content))
    }
    const step = {
      from,
      event,
      readers,
      next: new Map(),
      outcome: undefined,
      to: from,
      key,
      inner: this.stateOf(contents),
    }
    steps.set(key, step)
    this.stepCount++
    return step
  }

  private addTextStep(from: State): TextStep {
    const readers = [...readersOf(from, textEvent)]
    from.text = {
      from,
      event: textEvent,
      readers,
      next: new Map(),
      outcome: undefined,
      to: from,
      classify: this.classifiers.create(readers),
    }
    return from.text
  }

  private addTransition(step: Step, outcome: Outcome): State {
    if (this.size > this.maxSize) this.forget()
    const matched = new Set<Term>()
    for (let at = 0; at < outcome.length; at++)
      matched.add(step.readers[outcome.charCodeAt(at)] ?? notAllowed)
    const next = this.stateOf(step.from.terms.map((term) => derive(this.terms, term, step.event, matched)))
    step.next.set(outcome, next)
    this.stepCount++
    return next
  }

  private stateOf(terms: readonly Term[]): State {
    const key = keyOf(terms)
    let state = this.states.get(key)
    if (!state) {
      let outcome = ''
      terms.forEach((term, index) => {
        if (term.nullable) outcome += String.fromCharCode(index)
      })
      const dead = terms.every((term) => term === notAllowed)
      state = {
        terms,
        outcome,
        dead,
        elements: undefined,
        attributes: undefined,
        text: undefined,
        closed: undefined,
        lastStep: undefined,
        lastText: undefined,
        lastOutcome: '',
        shortTexts: undefined,
      }
      this.states.set(key, state)
    }
    return state
  }

  /** Clears the tables. This is safe in the middle of a document, since the states in use lose only their caches. */
  private forget(): void {
    for (const state of this.states.values()) {
      state.elements = state.attributes = state.text = state.closed = state.lastStep = undefined
    }
    this.states.clear()
    this.starts = new WeakMap()
    this.terms.forget()
    this.stepCount = 0
  }
}

function repeatedStep({ lastStep }: State, name: XmlName, attribute: boolean): NamedStep | undefined {
  const isSame = lastStep?.key === name.localName && lastStep.event.attribute === attribute
  return isSame && name.namespace === '' ? lastStep : undefined
}

function readersOf(state: State, event: Event): Set<Term> {
  const readers = new Set<Term>()
  for (const term of state.terms) collectReaders(term, event, readers)
  return readers
}
