import { usualName } from '../../schemas/names.ts'
import type { Finding, Fix } from '../../xml/diagnostic.ts'
import { escapeXml } from '../../xml/escape.ts'
import { childElements, ownText, type XmlAttribute, type XmlElement } from '../../xml/tree.ts'
import { elementOf, type MistakeOf, type Named } from '../diagnose/mistake.ts'
import { placesIn } from '../diagnose/places.ts'
import { nameOf } from '../diagnose/vocabulary.ts'
import { likelyMeant } from '../spelling.ts'
import { excluded } from './conditions.ts'
import { type Context, error } from './context.ts'
import { addAttribute, appendChild, guess, remove, rename, sourceOf } from './edits.ts'
import { type Home, homeOf } from './homes.ts'
import { unknownRoot } from './root.ts'
import { list, quote, tag } from './words.ts'

/** A finding, and the missing attribute (`@name`) or child (`name`) that it accounts for. */
export interface Stray {
  readonly finding: Finding
  readonly supplies?: { readonly element: XmlElement; readonly key: string } | undefined
}

const MAX_OFFERED = 8

function unknown(node: Named, parent: XmlElement, context: Context, fix?: Fix, more = ''): Finding {
  return node.kind === 'attribute'
    ? error(
        'unknown-attribute',
        node,
        `${context.label(parent)} has no attribute ${quote(node.name)}${more}`,
        fix,
      )
    : error('unknown-element', node, `${context.label(parent)} has no element ${tag(node.name)}${more}`, fix)
}

function renameFix(node: Named, localName: string): Fix {
  const title = `did you mean ${node.kind === 'element' ? tag(localName) : quote(localName)}?`
  // Unsafe even if only the letter case is wrong: libvirt ignored the setting, and would now act on it.
  return guess(title, ...rename(node, localName))
}

export function misspelt(mistake: MistakeOf<'misspelt'>, context: Context): Finding {
  const { node, meant } = mistake
  const fix = renameFix(node, meant.localName)
  if (!node.parent)
    return error('unknown-root', node, `${tag(node.name)} is not the root of a libvirt document`, fix)
  const label = node.kind === 'element' ? tag : quote
  const exclusion = excluded(mistake, label(node.name), context)
  if (exclusion) return { ...exclusion, fix }
  if (node.kind === 'attribute' || !context.shape(node.parent)?.children.has(node.name)) {
    return unknown(node, node.parent, context, fix)
  }
  return error(
    'unknown-element',
    node,
    `${tag(node.name)} holds what ${context.label(node)} should hold`,
    fix,
  )
}

/** Explains a node that its parent does not take, by the likeliest cause. */
export function stray(mistake: MistakeOf<'unexpected'>, context: Context): Stray {
  const { node } = mistake
  const parent = node.parent ?? elementOf(node)
  const namespace = node.kind === 'element' ? wrongNamespace(node, context) : undefined
  if (namespace) return namespace
  if (node.kind === 'element' && !node.parent) return { finding: unknownRoot(node, context.subject.type) }
  const exclusion = excluded(mistake, context.label(node), context)
  if (exclusion) return { finding: exclusion }
  const swapped =
    node.kind === 'element' ? elementForAttribute(node, parent, context) : attributeForElement(node, context)
  if (swapped) return swapped
  const home = homeOf(node, context)
  if (home) return misplaced(node, home, context)
  const finding = unrelated(node, parent, context)
  return { finding: finding.fix ? finding : { ...finding, fix: removalOfHomeless(node, context) } }
}

/** A fix that removes a small setting which is spelt right, but is allowed nowhere in this document. */
function removalOfHomeless(node: Named, context: Context): Fix | undefined {
  const isSmall = node.kind === 'element' && node.children.length === 0
  if (!isSmall || !placesIn(context.subject.grammar).has(nameOf(node.kind, node).key)) return undefined
  return guess(`remove ${context.label(node)}`, remove(context.text, node))
}

function wrongNamespace(node: XmlElement, context: Context): Stray | undefined {
  const localName = node.localName.slice(node.localName.indexOf(':') + 1)
  const slots = [...(context.shape(node.parent)?.children.values() ?? [])].filter(
    ({ name, namespace }) => name === usualName({ namespace, localName }),
  )
  if (slots.some(({ namespace }) => namespace === node.namespace)) return undefined
  const slot =
    slots.find(({ name }) => name === node.name) ??
    slots.find(({ name }) => name === usualName(node)) ??
    slots[0]
  if (!slot) return undefined
  const wanted = slot.namespace ? `in the namespace '${slot.namespace}'` : 'in no namespace'
  const actual = node.namespace && `, not in ${quote(node.namespace)}`
  const finding = error('wrong-namespace', node, `${tag(node.name)} must be ${wanted}${actual}`)
  return { finding, supplies: node.parent && { element: node.parent, key: slot.name } }
}

function elementForAttribute(node: XmlElement, parent: XmlElement, context: Context): Stray | undefined {
  if (!context.shape(parent)?.attributes.has(node.name)) return undefined
  const key = `@${node.name}`
  const value = ownText(node).trim()
  const simple = value !== '' && node.attributes.length === 0 && childElements(node).length === 0
  const edits = [addAttribute(context.text, parent, node.name, value), remove(context.text, node)]
  const fix = simple && !context.find(parent, key) ? guess('make it an attribute', ...edits) : undefined
  const message = `${quote(node.name)} is an attribute of ${context.label(parent)}, not an element inside it`
  return {
    finding: error('misplaced-element', node, message, context.unlessSecret(node, fix)),
    supplies: { element: parent, key },
  }
}

function attributeForElement(node: XmlAttribute, context: Context): Stray | undefined {
  const { parent, name } = node
  const slot = context.shape(parent)?.children.get(name)
  if (!slot) return undefined
  const { text, attributes, children } = slot.widestShape
  const isSwitchedOn = attributes.size + children.size === 0 && ['yes', 'on', 'true'].includes(node.value)
  const markup = text ? `<${name}>${escapeXml(node.value)}</${name}>` : `<${name}/>`
  const fix =
    (text || isSwitchedOn) && !context.find(parent, name)
      ? guess('make it an element', remove(context.text, node), appendChild(context.text, parent, markup))
      : undefined
  const message = `${tag(name)} is an element inside ${context.label(parent)}, not an attribute of it`
  return {
    finding: error('misplaced-attribute', node, message, context.unlessSecret(node, fix)),
    supplies: { element: parent, key: name },
  }
}

export function misplaced(node: Named, { names, element }: Home, context: Context): Stray {
  const parent = node.parent ?? node
  const side = node.kind === 'element' ? 'in' : 'on'
  const message = `${context.label(node)} belongs ${side} ${list(names.map(tag))}, not ${side} ${context.label(parent)}`

  const key = (node.kind === 'attribute' ? '@' : '') + context.slotName(node)
  const finding = error(
    `misplaced-${node.kind}`,
    node,
    message,
    element && moveFix(node, key, element, context),
  )
  return { finding, supplies: element && { element, key } }
}

function moveFix(node: Named, key: string, home: XmlElement, context: Context): Fix | undefined {
  const { text } = context
  if (context.find(home, key) && !context.shape(home)?.children.get(key)?.repeats) return undefined
  const addition =
    node.kind === 'element'
      ? appendChild(text, home, sourceOf(text, node))
      : addAttribute(text, home, node.name, node.value)
  const edits = [remove(text, node), addition].sort((a, b) => a.start - b.start)
  return context.unlessSecret(node, guess(`move it to ${context.label(home)}`, ...edits))
}

/** The name resembles nothing known, so list what the element does take, if the list is short. */
function unrelated(node: Named, parent: XmlElement, context: Context): Finding {
  const shape = context.shape(parent)
  if (!shape) return unknown(node, parent, context)
  const names = [...(node.kind === 'element' ? shape.children : shape.attributes).keys()]
  const [near] = likelyMeant(node.localName, names)
  const label = node.kind === 'element' ? tag : quote
  if (near && !context.find(parent, node.kind === 'element' ? near : `@${near}`)) {
    return unknown(node, parent, context, renameFix(node, near))
  }
  if (near) return unknown(node, parent, context, undefined, `, and already has ${label(near)}`)
  if (names.length > MAX_OFFERED || names.includes(node.name)) return unknown(node, parent, context)
  const offer =
    names.length > 0
      ? list(names.map(label), 'and')
      : node.kind === 'element' && shape.text
        ? 'only text'
        : 'none'
  return unknown(node, parent, context, undefined, `; it takes ${offer}`)
}
