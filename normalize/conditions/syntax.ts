/** Conditions are a small part of XPath. docs/grammar.md lists what it has. */
export type Expression =
  | { readonly kind: 'or' | 'and'; readonly operands: readonly Expression[] }
  | { readonly kind: 'not'; readonly operand: Expression }
  | { readonly kind: 'exists'; readonly subject: Subject }
  | { readonly kind: 'equals'; readonly subject: Subject; readonly values: readonly string[] }
  | { readonly kind: 'differs' | TextTest; readonly subject: Subject; readonly value: string }
  | {
      readonly kind: 'compares'
      readonly left: Quantity
      readonly operator: Operator
      readonly right: Quantity
    }

export type TextTest = (typeof TEXT_TESTS)[number]

export type Operator = (typeof OPERATORS)[number]

export type Subject = Route | { readonly kind: 'variable'; readonly name: string }

export interface Route {
  readonly kind: 'route'
  /** The path starts at the root of the guest or other document, and its first step names that root. */
  readonly isAbsolute: boolean
  readonly steps: readonly { readonly name: string; readonly filter?: Expression | undefined }[]
  readonly attribute: string | undefined
}

export type Quantity =
  | Subject
  | { readonly kind: 'number'; readonly value: number }
  | { readonly kind: 'count' | 'string-length'; readonly route: Route }

const TEXT_TESTS = ['starts-with', 'contains', 'matches'] as const
const OPERATORS = ['=', '!=', '<', '<=', '>', '>='] as const
const TOKEN = /'[^']*'|[!<>]=|\.\.|-?\d+|[$@]?[A-Za-z_][\w:.-]*|\S/g

class Parser {
  readonly #text: string
  readonly #tokens: string[]
  #at = 0

  constructor(text: string) {
    this.#text = text
    this.#tokens = text.match(TOKEN) ?? []
  }

  whole<Part>(read: (parser: Parser) => Part): Part {
    const part = read(this)
    if (this.#next !== '') this.#fail('the end')
    return part
  }

  expression(): Expression {
    return this.#joined('or', () => this.#joined('and', () => this.#test()))
  }

  subject(): Subject {
    return this.#next.startsWith('$') ? { kind: 'variable', name: this.#take().slice(1) } : this.#route()
  }

  get #next(): string {
    return this.#tokens[this.#at] ?? ''
  }

  #take(): string {
    return this.#tokens[this.#at++] ?? ''
  }

  #skip(token: string): boolean {
    if (this.#next !== token) return false
    this.#at++
    return true
  }

  #expect(token: string): void {
    if (!this.#skip(token)) this.#fail(`'${token}'`)
  }

  #fail(expected: string): never {
    throw new SyntaxError(`expected ${expected} at ${this.#next || 'the end'} in "${this.#text}"`)
  }

  #call<Name extends string>(...names: readonly Name[]): Name | undefined {
    const name = this.#tokens[this.#at + 1] === '(' ? names.find((one) => one === this.#next) : undefined
    if (name) this.#at += 2
    return name
  }

  #before<Part>(closer: string, part: Part): Part {
    this.#expect(closer)
    return part
  }

  #joined(kind: 'or' | 'and', operand: () => Expression): Expression {
    const first = operand()
    const operands = [first]
    while (this.#skip(kind)) operands.push(operand())
    return operands.length > 1 ? { kind, operands } : first
  }

  #test(): Expression {
    if (this.#skip('(')) return this.#before(')', this.expression())
    if (this.#call('not')) return { kind: 'not', operand: this.#before(')', this.expression()) }
    const kind = this.#call(...TEXT_TESTS)
    if (kind)
      return { kind, subject: this.#before(',', this.subject()), value: this.#before(')', this.#string()) }
    const left = this.#quantity()
    const subject = left.kind === 'route' || left.kind === 'variable' ? left : undefined
    const operator = OPERATORS.find((one) => this.#skip(one))
    if (!operator) return subject ? { kind: 'exists', subject } : this.#fail('a comparison')
    if (subject && operator === '=' && /^['(]/.test(this.#next))
      return { kind: 'equals', subject, values: this.#strings() }
    if (subject && operator === '!=' && this.#next.startsWith("'"))
      return { kind: 'differs', subject, value: this.#string() }
    return { kind: 'compares', left, operator, right: this.#quantity() }
  }

  #quantity(): Quantity {
    if (/^-?\d/.test(this.#next)) return { kind: 'number', value: Number(this.#take()) }
    const kind = this.#call('count', 'string-length')
    return kind ? { kind, route: this.#before(')', this.#route()) } : this.subject()
  }

  #string(): string {
    return /^'.*'$/s.test(this.#next) ? this.#take().slice(1, -1) : this.#fail('a value in single quotes')
  }

  #strings(): string[] {
    if (!this.#skip('(')) return [this.#string()]
    const values = [this.#string()]
    while (this.#skip(',')) values.push(this.#string())
    return this.#before(')', values)
  }

  #route(): Route {
    const isAbsolute = this.#skip('/')
    const steps: Route['steps'][number][] = []
    do {
      if (this.#next.startsWith('@'))
        return { kind: 'route', isAbsolute, steps, attribute: this.#take().slice(1) }
      if (!/^[A-Za-z.*]/.test(this.#next)) this.#fail('a path')
      const name = this.#take()
      const filter = this.#skip('[') ? this.#before(']', this.expression()) : undefined
      if (name !== '.' || filter) steps.push({ name, filter })
    } while (this.#skip('/'))
    return { kind: 'route', isAbsolute, steps, attribute: undefined }
  }
}

export function parseCondition(text: string): Expression {
  return new Parser(text).whole((parser) => parser.expression())
}

export function parseSubject(text: string): Subject {
  return new Parser(text).whole((parser) => parser.subject())
}
