import { type CharacterSet, containsCharacter } from './character-set.ts'
import { parseRegex, type Regex } from './regex-syntax.ts'

/** A node of the nondeterministic automaton. With a set it reads one character; without, it only branches. */
interface Node {
  readonly id: number
  readonly set: CharacterSet | undefined
  readonly next: Node[]
}

/** The nodes that the text so far may have led to. */
interface State {
  readonly readers: readonly Node[]
  readonly accepts: boolean
  readonly byAscii: (State | undefined)[]
  /**
   * Keyed by which nodes accept the character, not by the character, so that the table does not grow with the
   * alphabet.
   */
  readonly byReaders: Map<string, State>
}

const maxNodes = 100_000
const maxStates = 2_000

/** Matches in time linear in the text, with a deterministic automaton that is built as it is used. */
export class RegexAutomaton {
  private readonly regex: Regex
  private readonly end: Node = { id: 0, set: undefined, next: [] }
  private readonly states = new Map<string, State>()
  private nodeCount = 1
  private entry: Node | undefined
  private start: State | undefined

  constructor(source: string) {
    this.regex = parseRegex(source)
    if (expandedSize(this.regex) > maxNodes) throw new Error(`the counts in '${source}' are too large`)
  }

  matches(text: string): boolean {
    this.entry ??= this.compile(this.regex, this.end)
    this.start ??= this.stateOf([this.entry])
    let state = this.start
    for (let at = 0; at < text.length; at++) {
      const unit = text.charCodeAt(at)
      const known = unit < 128 ? state.byAscii[unit] : undefined
      if (known) state = known
      else if (state.readers.length === 0) return false
      else {
        const code = text.codePointAt(at) ?? 0
        if (code > 0xffff) at++
        state = this.step(state, code)
      }
    }
    return state.accepts
  }

  private step(state: State, code: number): State {
    const taking = state.readers.filter((node) => node.set && containsCharacter(node.set, code))
    const key = keyOf(taking)
    let next = state.byReaders.get(key)
    if (!next) {
      next = this.stateOf(taking.flatMap((node) => node.next))
      state.byReaders.set(key, next)
    }
    if (code < 128) state.byAscii[code] = next
    return next
  }

  private stateOf(nodes: readonly Node[]): State {
    const reached = new Set(nodes)
    const readers: Node[] = []
    for (const node of reached) {
      if (node.set) readers.push(node)
      else for (const next of node.next) reached.add(next)
    }
    const accepts = reached.has(this.end)
    const key = `${accepts}${keyOf(readers.sort((a, b) => a.id - b.id))}`
    let state = this.states.get(key)
    if (!state) {
      if (this.states.size >= maxStates) this.forget()
      state = { readers, accepts, byAscii: new Array(128).fill(undefined), byReaders: new Map() }
      this.states.set(key, state)
    }
    return state
  }

  private forget(): void {
    this.states.clear()
    this.start = undefined
  }

  /** Gives the node from which `regex` is read, followed by `next`. */
  private compile(regex: Regex, next: Node): Node {
    switch (regex.kind) {
      case 'character':
        return this.node([next], regex.set)
      case 'sequence':
        return regex.members.reduceRight((rest, member) => this.compile(member, rest), next)
      case 'alternatives':
        return this.node(regex.members.map((member) => this.compile(member, next)))
      case 'repeat':
        return this.compileRepeat(regex.content, regex.min, regex.max, next)
    }
  }

  private compileRepeat(content: Regex, min: number, max: number, next: Node): Node {
    let rest = next
    if (max === Infinity) {
      rest = this.node([next])
      rest.next.push(this.compile(content, rest))
    } else {
      for (let count = min; count < max; count++) rest = this.node([this.compile(content, rest), next])
    }
    for (let count = 0; count < min; count++) rest = this.compile(content, rest)
    return rest
  }

  private node(next: Node[], set?: CharacterSet): Node {
    return { id: this.nodeCount++, set, next }
  }
}

function keyOf(nodes: readonly Node[]): string {
  let key = ''
  for (const node of nodes) key += String.fromCodePoint(node.id)
  return key
}

function expandedSize(regex: Regex): number {
  if (regex.kind === 'character') return 1
  if (regex.kind !== 'repeat') return regex.members.reduce((sum, member) => sum + expandedSize(member), 1)
  return (expandedSize(regex.content) + 1) * (regex.max === Infinity ? regex.min + 1 : regex.max)
}
