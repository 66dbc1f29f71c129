import type { Span } from '../xml/tree.ts'
import { type Body, type Mark, TemplateSyntaxError } from './syntax/mark.ts'

/** Literal text, or a hole. */
export interface Stretch extends Span {
  readonly kind: 'text' | 'hole'
  readonly branch: Branch
}

/**
 * Exactly one branch of a choice is printed. Where a block may print nothing, its last branch is empty.
 * Its span is that of the tag that starts it.
 */
export interface Choice extends Span {
  readonly kind: 'choice'
  readonly branches: Branch[]
  readonly parent: Branch
}

export interface Branch {
  readonly parts: (Stretch | Choice)[]
  /** Undefined for the whole of a template, or of a macro. */
  readonly choice: Choice | undefined
  /** Its place among the branches of its choice. */
  readonly index: number
}

/** A template as text, holes and branches. */
export interface Outline {
  /** Undefined if the template only fills in the blocks of another. */
  readonly main: Branch | undefined
  /** The bodies of macros and the like, which are printed in some other place. */
  readonly asides: readonly Branch[]
}

const MOST_NESTED_BLOCKS = 100

interface OpenBlock {
  readonly mark: Mark
  readonly body: Body
  readonly closer: string
  readonly outer: Branch
  readonly choice: Choice | undefined
  hasLastBranch: boolean
}

/** Throws a TemplateSyntaxError where blocks do not pair up. */
export function outlineOf(text: string, marks: readonly Mark[]): Outline {
  const builder = new OutlineBuilder(text)
  for (const mark of marks) builder.add(mark)
  return builder.finish()
}

function addBranch(choice: Choice): Branch {
  const branch = { parts: [], choice, index: choice.branches.length }
  choice.branches.push(branch)
  return branch
}

class OutlineBuilder {
  readonly #text: string
  readonly #main: Branch = { parts: [], choice: undefined, index: 0 }
  readonly #asides: Branch[] = []
  readonly #open: OpenBlock[] = []
  #branch = this.#main
  #done = 0
  #extendsAnother = false

  constructor(text: string) {
    this.#text = text
  }

  add(mark: Mark): void {
    const { meaning, reach, start, end } = mark
    this.#addTextUpTo(reach.start)
    this.#done = Math.max(this.#done, reach.end)
    if (meaning.role === 'hole') this.#branch.parts.push({ kind: 'hole', start, end, branch: this.#branch })
    else if (meaning.role === 'extends') this.#extendsAnother = true
    else if (meaning.role === 'open') this.#openBlock(mark, meaning.body, meaning.closer)
    else if (meaning.role === 'branch') this.#nextBranch(mark, meaning.isLast)
    else if (meaning.role === 'close') this.#closeBlock(mark, meaning.closer)
  }

  finish(): Outline {
    const block = this.#open.at(-1)
    if (block) throw new TemplateSyntaxError(`this block lacks its '${block.closer}'`, block.mark)
    this.#addTextUpTo(this.#text.length)
    return { main: this.#extendsAnother ? undefined : this.#main, asides: this.#asides }
  }

  #addTextUpTo(end: number): void {
    if (end > this.#done)
      this.#branch.parts.push({ kind: 'text', start: this.#done, end, branch: this.#branch })
  }

  #openBlock(mark: Mark, given: Body, closer: string): void {
    if (this.#open.length === MOST_NESTED_BLOCKS)
      throw new TemplateSyntaxError(`blocks are nested deeper than the limit of ${MOST_NESTED_BLOCKS}`, mark)
    const isForAnother = this.#extendsAnother && this.#open.every(({ body }) => body !== 'aside')
    const body = given === 'replaceable' && isForAnother ? 'aside' : given
    const outer = this.#branch
    const choice: Choice | undefined =
      body === 'optional' || body === 'replaceable'
        ? { kind: 'choice', start: mark.start, end: mark.end, branches: [], parent: outer }
        : undefined
    this.#open.push({ mark, body, closer, outer, choice, hasLastBranch: false })
    if (choice) {
      outer.parts.push(choice)
      this.#branch = addBranch(choice)
    } else if (body === 'aside') {
      this.#branch = { parts: [], choice: undefined, index: 0 }
      this.#asides.push(this.#branch)
    }
  }

  #nextBranch(mark: Mark, isLast: boolean): void {
    const block = this.#open.at(-1)
    if (!block?.choice || block.body !== 'optional')
      throw new TemplateSyntaxError("this branch is not directly inside an 'if' or a loop", mark)
    if (block.hasLastBranch)
      throw new TemplateSyntaxError("this branch comes after the 'else' of its block", mark)
    block.hasLastBranch = isLast
    this.#branch = addBranch(block.choice)
  }

  #closeBlock(mark: Mark, closer: string): void {
    const block = this.#open.pop()
    if (!block) throw new TemplateSyntaxError(`this '${closer}' has no block to end`, mark)
    if (block.closer !== closer) {
      throw this.#open.some((outer) => outer.closer === closer)
        ? new TemplateSyntaxError(`this block lacks its '${block.closer}'`, block.mark)
        : new TemplateSyntaxError(`the open block must end with '${block.closer}', not '${closer}'`, mark)
    }
    if (block.choice && !block.hasLastBranch) {
      const branch = addBranch(block.choice)
      if (block.body === 'replaceable')
        branch.parts.push({ kind: 'hole', start: mark.start, end: mark.end, branch })
    }
    this.#branch = block.outer
  }
}

/** A branch and those around it, from the inside out. */
export function pathOfBranch(branch: Branch): Branch[] {
  const path: Branch[] = []
  for (let step: Branch | undefined = branch; step; step = step.choice?.parent) path.push(step)
  return path
}

/** A branch and all those inside it, parents first. */
export function branchesIn(top: Branch): Branch[] {
  const branches = [top]
  for (const { parts } of branches)
    for (const part of parts)
      if (part.kind === 'choice') for (const branch of part.branches) branches.push(branch)
  return branches
}
