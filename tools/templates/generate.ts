import type { Edit } from '../../xml/diagnostic.ts'
import { parseXml } from '../../xml/parse.ts'
import { childElements, type Span, valueSpan, type XmlAttribute, type XmlElement } from '../../xml/tree.ts'

export type Engine = 'jinja' | 'erb'

/** The edits that turn a document into a template, and the variables with which that renders back to it. */
export interface Templating {
  readonly edits: readonly Edit[]
  readonly variables: Readonly<Record<string, unknown>>
  /** The start tags in which a hole may print any attribute. */
  readonly openTags: readonly Span[]
}

interface Phrases {
  readonly holes: readonly ((name: string) => string)[]
  readonly comment: string
  readonly otherwise: string
  readonly endIf: string
  readonly endLoop: string
  when(name: string): string
  orWhen(name: string): string
  loop(name: string): string
}

const PHRASES: Record<Engine, Phrases> = {
  jinja: {
    holes: [
      (name) => `{{ v.${name} }}`,
      (name) => `{{ v['${name}'] | default("<none>") }}`,
      (name) => `{{v.${name} if 2 > 1 else {'a': {'b': "}}"}} }}`,
    ],
    comment: `{# it's <not> "XML" #}`,
    otherwise: '{% else %}',
    endIf: '{% endif %}',
    endLoop: '{% endfor %}',
    when: (name) => `{% if v['${name}'] and 1 < 2 %}`,
    orWhen: (name) => `{% elif v.${name} %}`,
    loop: (name) => `{% for item in v.${name} %}`,
  },
  erb: {
    holes: [
      (name) => `<%= v['${name}'] %>`,
      (name) => `<%= v.fetch("${name}") { '<none>' } %>`,
      (name) => `<%= v["${name}"] if 2 > 1 %>`,
    ],
    comment: `<%# it's <not> "XML" %>`,
    otherwise: '<% else %>',
    endIf: '<% end %>',
    endLoop: '<% end %>',
    when: (name) => `<% if v['${name}'] && 1 < 2 %>`,
    orWhen: (name) => `<% elsif v["${name}"] %>`,
    loop: (name) => `<% v['${name}'].each do |item| %>`,
  },
}

/** `random` gives numbers from 0 up to 1. */
export function templatingOf(text: string, engine: Engine, random: () => number): Templating {
  const maker = new Maker(text, PHRASES[engine], random)
  const { root } = parseXml(text)
  if (root) maker.element(root)
  return maker
}

/** Applies edits that start at the same offset in the order in which they were made. */
export function withEdits(text: string, edits: readonly Edit[]): { text: string; starts: Map<Edit, number> } {
  const starts = new Map<Edit, number>()
  let [edited, done] = ['', 0]
  for (const edit of edits.toSorted((one, other) => one.start - other.start)) {
    edited += text.slice(done, edit.start)
    starts.set(edit, edited.length)
    edited += edit.text
    done = Math.max(done, edit.end)
  }
  return { text: edited + text.slice(done), starts }
}

class Maker implements Templating {
  readonly edits: Edit[] = []
  readonly variables: Record<string, unknown> = {}
  readonly openTags: Span[] = []
  readonly #text: string
  readonly #say: Phrases
  readonly #random: () => number
  #count = 0

  constructor(text: string, phrases: Phrases, random: () => number) {
    this.#text = text
    this.#say = phrases
    this.#random = random
  }

  element(element: XmlElement): void {
    const say = this.#say
    const copy = this.#source(element)
    const roll = element.parent ? this.#random() : 1
    const around = (before: string, after: string): void => {
      this.#insert(element.start, before)
      this.#inside(element)
      this.#insert(element.end, after)
    }
    if (roll < 0.03) this.#hole(element)
    else if (roll < 0.12) around(this.#when(true), say.endIf)
    else if (roll < 0.17) around(say.loop(this.#variable([1])), say.endLoop)
    else if (roll < 0.2) around(this.#when(true), say.otherwise + copy + say.endIf)
    else if (roll < 0.23) around(this.#when(false) + copy + say.orWhen(this.#variable(true)), say.endIf)
    else if (roll < 0.26) around(this.#when(false) + copy + say.endIf + this.#when(true), say.endIf)
    else if (roll < 0.28) around(say.comment, '')
    else this.#inside(element, roll < 0.36 && !element.selfClosing)
  }

  #inside(element: XmlElement, hasTwoStartTags = false): void {
    const tag = { start: element.start, end: element.contentStart }
    if (hasTwoStartTags) this.#insert(tag.start, this.#when(false) + this.#source(tag) + this.#say.otherwise)
    for (const attribute of element.attributes) this.#attribute(attribute, tag)
    if (hasTwoStartTags) this.#insert(tag.end, this.#say.endIf)
    const children = childElements(element)
    if (children.length === 0 && element.children.length === 1 && this.#random() < 0.4)
      this.#hole(valueSpan(element))
    for (const child of children) this.element(child)
  }

  #attribute(attribute: XmlAttribute, tag: Span): void {
    const roll = this.#random()
    const value = valueSpan(attribute)
    if (roll < 0.16) this.#hole(value)
    else if (roll < 0.2) this.#hole({ start: Math.ceil((value.start + value.end) / 2), end: value.end })
    else if (roll < 0.26) {
      this.#insert(attribute.start, this.#when(true))
      this.#insert(attribute.end, this.#say.endIf)
    } else if (roll < 0.28) {
      this.#hole(attribute)
      this.openTags.push(tag)
    }
  }

  #source({ start, end }: Span): string {
    return this.#text.slice(start, end)
  }

  #variable(value: unknown): string {
    const name = `n${this.#count++}`
    this.variables[name] = value
    return name
  }

  #when(holds: boolean): string {
    return this.#say.when(this.#variable(holds))
  }

  #insert(at: number, text: string): void {
    this.edits.push({ start: at, end: at, text })
  }

  #hole({ start, end }: Span): void {
    const { holes } = this.#say
    const printed = this.#source({ start, end })
    const phrase = holes[Math.floor(this.#random() * holes.length)]
    // Half of a reference such as &amp; is no text of its own.
    const isInReference = /&[#\w]*$/.test(this.#source({ start: Math.max(start - 10, 0), end: start }))
    if (phrase && !isInReference) this.edits.push({ start, end, text: phrase(this.#variable(printed)) })
  }
}
