import { variables } from '../../normalize/conditions/compile.ts'
import {
  type Expression,
  parseCondition,
  parseSubject,
  type Quantity,
  type Subject,
} from '../../normalize/conditions/syntax.ts'
import { boardNames } from '../../normalize/domain/boards/board.ts'
import type { ValueShape } from '../../schemas/shape/values.ts'
import type { Shape } from '../../schemas/shape.ts'
import { likelyMeant } from '../../validate/spelling.ts'

/** An element of the grammar, with the elements that lead to it. */
export interface Place {
  readonly name: string
  readonly shape: Shape
  readonly parent: Place | undefined
}

/** The values that something can have; undefined where any is possible. */
type Choices = readonly string[] | undefined

export class GrammarMistake extends Error {}

function lacking(subject: string, name: string, known: Iterable<string>): GrammarMistake {
  const [meant] = likelyMeant(name, known)
  return new GrammarMistake(`${subject} has no '${name}'${meant ? `; did you mean '${meant}'?` : ''}`)
}

export function pathOf({ name, parent }: Place): string {
  return parent ? `${pathOf(parent)}/${name}` : name
}

export function childrenOf(parent: Place): Place[] {
  return [...parent.shape.children].map(([name, slot]) => ({ name, shape: slot.widestShape, parent }))
}

function choicesOf(shapes: readonly ValueShape[]): Choices {
  return shapes.some(({ free }) => free) ? undefined : shapes.flatMap(({ listed }) => [...listed.keys()])
}

export function requireValue(subject: string, value: string, shapes: readonly ValueShape[]): void {
  requireChoice(subject, value, choicesOf(shapes))
}

function requireChoice(subject: string, value: string, choices: Choices): void {
  if (choices && !choices.includes(value)) throw lacking(subject, value, choices)
}

/** Checks paths and conditions against the grammar. Given several starting places, one with the path is enough. */
export class PathChecker {
  readonly roots: readonly Place[]

  constructor(roots: ReadonlyMap<string, Shape>) {
    this.roots = [...roots].map(([name, shape]) => ({ name, shape, parent: undefined }))
  }

  /** The elements that a path leads to, or that hold its attribute. */
  path(text: string, from: readonly Place[]): readonly Place[] {
    return this.#subject(parseSubject(text), from).places
  }

  condition(text: string, from: readonly Place[]): void {
    this.#expression(parseCondition(text), from)
  }

  #expression(expression: Expression, from: readonly Place[]): void {
    if ('operands' in expression) for (const operand of expression.operands) this.#expression(operand, from)
    else if (expression.kind === 'not') this.#expression(expression.operand, from)
    else if (expression.kind === 'compares') {
      for (const side of [expression.left, expression.right]) this.#quantity(side, from)
    } else {
      const { label, choices } = this.#subject(expression.subject, from)
      if (expression.kind === 'equals')
        for (const value of expression.values) requireChoice(label, value, choices)
      else if (expression.kind === 'differs') requireChoice(label, expression.value, choices)
      else if (expression.kind !== 'exists') {
        const { kind, value } = expression
        const pattern = kind === 'matches' ? new RegExp(value) : undefined
        const fits = (choice: string): boolean =>
          pattern?.test(choice) ?? (kind === 'contains' ? choice.includes(value) : choice.startsWith(value))
        if (choices && !choices.some(fits)) throw new GrammarMistake(`no value of ${label} fits '${value}'`)
      }
    }
  }

  #quantity(quantity: Quantity, from: readonly Place[]): void {
    if (quantity.kind !== 'number') this.#subject('route' in quantity ? quantity.route : quantity, from)
  }

  #subject(
    subject: Subject,
    from: readonly Place[],
  ): { label: string; places: readonly Place[]; choices: Choices } {
    if (subject.kind === 'variable') {
      if (!variables.has(subject.name)) throw lacking('a target', subject.name, variables.keys())
      const arches = (): Choices => this.#subject(parseSubject('/domain/os/type/@arch'), []).choices
      const choices = subject.name === 'board' ? boardNames : subject.name === 'arch' ? arches() : undefined
      return { label: `$${subject.name}`, places: [], choices }
    }
    let places = from
    for (const [index, { name, filter }] of subject.steps.entries()) {
      places = this.#step(places, name, subject.isAbsolute && index === 0)
      if (filter) this.#expression(filter, places)
    }
    const label = places[0] ? pathOf(places[0]) : 'the document'
    const { attribute } = subject
    if (attribute === undefined)
      return { label, places, choices: choicesOf(places.flatMap(({ shape }) => shape.text ?? [])) }
    const values = places.flatMap(({ shape }) => shape.attributes.get(attribute)?.value ?? [])
    if (values.length === 0)
      throw lacking(
        label,
        attribute,
        places.flatMap(({ shape }) => [...shape.attributes.keys()]),
      )
    return { label: `${label}/@${attribute}`, places, choices: choicesOf(values) }
  }

  #step(from: readonly Place[], name: string, isRoot: boolean): readonly Place[] {
    if (name === '.') return from
    const candidates = isRoot
      ? this.roots
      : from.flatMap((one) => (name === '..' ? (one.parent ?? []) : childrenOf(one)))
    const found = name === '..' || name === '*' ? candidates : candidates.filter((one) => one.name === name)
    if (found.length > 0) return found
    throw lacking(
      isRoot || !from[0] ? 'the grammar' : pathOf(from[0]),
      name,
      candidates.map((one) => one.name),
    )
  }
}

/** The message of the error that a check throws about a path or a condition, or undefined if it passes. */
export function mistakeOf(check: () => void): string | undefined {
  try {
    check()
    return undefined
  } catch (error) {
    if (error instanceof GrammarMistake || error instanceof SyntaxError) return error.message
    throw error
  }
}
