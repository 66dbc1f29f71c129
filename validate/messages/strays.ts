import { usualName } from '../../schemas/names.ts'
import type { Finding, Fix } from '../../xml/diagnostic.ts'
import { escapeXml } from '../../xml/escape.ts'
import { childElements, ownText, type XmlAttribute, type XmlElement } from '../../xml/tree.ts'
import type { MistakeOf, Named } from '../diagnose/mistake.ts'
import { parentsByKey } from '../diagnose/parents.ts'
import { nameOf } from '../diagnose/vocabulary.ts'
import { likelyMeant, spellingDistance } from '../spelling.ts'
import { excluded } from './conditions.ts'
import { type Context, error } from './context.ts'
import { addAttribute, appendChild, guess, remove, rename, sourceOf } from './edits.ts'
import { nearbyHome } from './homes.ts'
import { unknownRoot } from './root.ts'
import { list, quote, tag } from './words.ts'

/** A finding, and the missing attribute (`@name`) or child (`name`) that it accounts for. */
export interface Stray {
  readonly finding: Finding
  readonly supplies?: { readonly element: XmlElement; readonly key: string } | undefined
}

const MAX_HOMES = 5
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
  // Unsafe even for a slip of case: libvirt passed the setting over, and would now act on it.
  return guess(title, ...rename(node, localName))
}

export function misspelt(mistake: MistakeOf<'misspelt'>, context: Context): Finding {
  const { node, meant } = mistake
  const fix = renameFix(node, meant.localName)
  if (!node.parent)
    return error('unknown-root', node, `${tag(node.name)} is not the root of a libvirt document`, fix)
  const unlike = spellingDistance(node.localName, meant.localName) === Infinity
  const exclusion = unlike && excluded(mistake, (node.kind === 'element' ? tag : quote)(node.name), context)
  return exclusion ? { ...exclusion, fix } : unknown(node, node.parent, context, fix)
}

/** Explains a node that its parent does not take, by the likeliest cause. */
export function stray(mistake: MistakeOf<'unexpected'>, context: Context): Stray {
  const { node } = mistake
  const parent = ownerOf(node)
  const namespace = node.kind === 'element' ? wrongNamespace(node, context) : undefined
  if (namespace) return namespace
  if (node.kind === 'element' && !node.parent) return { finding: unknownRoot(node, context.subject.type) }
  const exclusion = excluded(mistake, context.label(node), context)
  if (exclusion) return { finding: exclusion }
  const swapped =
    node.kind === 'element' ? elementForAttribute(node, parent, context) : attributeForElement(node, context)
  return swapped ?? misplaced(node, parent, context) ?? { finding: unrelated(node, parent, context) }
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
  return { finding: error('misplaced-element', node, message, fix), supplies: { element: parent, key } }
}

function attributeForElement(node: XmlAttribute, context: Context): Stray | undefined {
  const { parent, name } = node
  const slot = context.shape(parent)?.children.get(name)
  if (!slot) return undefined
  const markup = `<${name}>${escapeXml(node.value)}</${name}>`
  const fix =
    slot.widestShape.text && !context.find(parent, name)
      ? guess('make it an element', remove(context.text, node), appendChild(context.text, parent, markup))
      : undefined
  const message = `${tag(name)} is an element inside ${context.label(parent)}, not an attribute of it`
  return {
    finding: error('misplaced-attribute', node, message, fix),
    supplies: { element: parent, key: name },
  }
}

function misplaced(node: Named, parent: XmlElement, context: Context): Stray | undefined {
  const home = nearbyHome(node, context)
  const anywhere =
    node.kind === 'element' && !home && parentsByKey(context.subject.grammar).get(nameOf('element', node).key)
  const names = home?.names ?? [...(anywhere || [])].filter((name) => name !== context.slotName(parent))
  if (names.length === 0 || names.length > MAX_HOMES) return undefined
  const side = node.kind === 'element' ? 'in' : 'on'
  const message = `${context.label(node)} belongs ${side} ${list(names.map(tag))}, not ${side} ${context.label(parent)}`
  const element = home?.element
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
  return guess(`move it to ${context.label(home)}`, ...edits)
}

/** Nothing is known of the name, so say what the element does take, if that is little. */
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

function ownerOf(node: Named): XmlElement {
  return node.kind === 'attribute' ? node.parent : (node.parent ?? node)
}
