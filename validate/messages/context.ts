import type { Matcher } from '../../relaxng/matcher.ts'
import type { Pattern } from '../../relaxng/pattern.ts'

import { usualName } from '../../schemas/names.ts'
import { documentShape, type ElementSlot, type Shape, shapeOf } from '../../schemas/shape.ts'
import type { DocumentType } from '../../schemas/types.ts'
import type { Finding, Fix } from '../../xml/diagnostic.ts'
import type { XmlDocument } from '../../xml/document.ts'
import { childElements, nameSpan, type Span, type XmlElement } from '../../xml/tree.ts'
import type { ValidateCode } from '../codes.ts'
import { writtenValue } from '../diagnose/find-mistakes.ts'
import type { Mistake, Named } from '../diagnose/mistake.ts'
import type { Name } from '../diagnose/vocabulary.ts'
import { isSecretName } from '../secrets.ts'
import { hasRegex, valueWords } from './value-words.ts'
import { quote, shorten, tag } from './words.ts'

export interface Subject {
  readonly document: XmlDocument
  readonly type: DocumentType
  readonly grammar: Pattern
  readonly matcher: Matcher
  /**
   * With a host's schemas: the mistakes that our own grammar finds, since only ours describes the forms of values.
   */
  readonly ownMistakes?: (() => readonly Mistake[]) | undefined
}

export function error(
  code: ValidateCode,
  node: Named,
  message: string,
  fix?: Fix,
  span: Span = nameSpan(node),
): Finding {
  return { code, severity: 'error', message, node, span, fix }
}

/** What the messages about one document share. Misspelt names are taken as they were meant. */
export class Context {
  readonly subject: Subject
  readonly text: string
  private readonly meant = new Map<Named, Name>()
  private readonly shapes = new Map<XmlElement, Shape | undefined>()
  private readonly children = new Map<XmlElement, Map<string, Named>>()

  private ownMistakes: Map<string, Mistake> | undefined

  constructor(subject: Subject, mistakes: readonly Mistake[]) {
    this.subject = subject
    this.text = subject.document.text
    for (const mistake of mistakes)
      if (mistake.kind === 'misspelt') this.meant.set(mistake.node, mistake.meant)
  }

  /** The name under which shapes know a node. */
  slotName(node: Named): string {
    return usualName(this.meant.get(node) ?? node)
  }

  /** `<disk>` or `'type'`. */
  label(node: Named): string {
    const name = this.meant.has(node) ? this.slotName(node) : node.name
    return node.kind === 'element' ? tag(name) : quote(name)
  }

  /** `type='file'` or `<type>hvm</type>`, or only the name if the value is a secret. */
  setting(node: Named, value: string = writtenValue(node)): string {
    if (this.isSecret(node)) return this.label(node)
    const name = shorten(this.slotName(node))
    return node.kind === 'element' ? `<${name}>${shorten(value)}</${name}>` : `${name}=${quote(value)}`
  }

  /** What the contents allow, for the message about a mistake. */
  valueWords(contents: readonly Pattern[], { site, kind, node }: Mistake): string {
    const exact = kind === 'value' && /^-?\d{10}/.test(writtenValue(node))
    if (!this.subject.ownMistakes || !contents.some(hasRegex)) return valueWords(contents, exact)
    this.ownMistakes ??= new Map(this.subject.ownMistakes().map((mistake) => [mistake.site, mistake]))
    const own = this.ownMistakes.get(site)
    const borrowed = own?.kind === 'value' || own?.kind === 'missing' ? own.allowed : undefined
    return valueWords(borrowed?.map(({ content }) => content) ?? contents, exact)
  }

  /** What an element can hold, given its attributes; without an element, the document. */
  shape(element: XmlElement | undefined): Shape | undefined {
    const pending: XmlElement[] = []
    let known = element
    for (; known && !this.shapes.has(known); known = known.parent) pending.push(known)
    let shape = known ? this.shapes.get(known) : documentShape(this.subject.grammar)
    for (const next of pending.reverse()) {
      const slot: ElementSlot | undefined = shape?.children.get(this.slotName(next))
      shape = slot && shapeOf(slot, next)
      this.shapes.set(next, shape)
    }
    return shape
  }

  /** The first child (`name`) or the attribute (`@name`) of an element. */
  find(element: XmlElement, key: string): Named | undefined {
    let byKey = this.children.get(element)
    if (!byKey) {
      const nodes = [...element.attributes, ...childElements(element)].reverse()
      byKey = new Map(
        nodes.map((node) => [(node.kind === 'attribute' ? '@' : '') + this.slotName(node), node]),
      )
      this.children.set(element, byKey)
    }
    return byKey.get(key)
  }

  /** Whether the value of a node must not be shown. */
  isSecret(node: Named): boolean {
    for (let step: Named | undefined = node; step; step = step.parent) {
      if (isSecretName(this.slotName(step))) return true
    }
    return false
  }

  /** Withholds a fix that copies a node with a secret in it, since the fix would show the secret in reports. */
  unlessSecret(node: Named, fix: Fix | undefined): Fix | undefined {
    const nodes = [node]
    for (const next of nodes) {
      if (isSecretName(this.slotName(next))) return undefined
      if (next.kind === 'attribute') continue
      for (const inner of [...next.attributes, ...childElements(next)]) nodes.push(inner)
    }
    return fix
  }
}
