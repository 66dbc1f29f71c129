import type { Shape } from '../../schemas/shape.ts'
import type { XmlElement } from '../../xml/tree.ts'
import type { Named } from '../diagnose/mistake.ts'
import type { Context } from './context.ts'

/** A place where a stray node would be allowed. */
export interface Home {
  /** The names of the elements that could hold it. */
  readonly names: readonly string[]
  /** The one of them that is in the document, if any. */
  readonly element: XmlElement | undefined
}

const MAX_LEVELS_UP = 4

const holdersByShape = new WeakMap<Shape, Map<string, string[]>>()

/** For each attribute (`@name`) and child (`name`), the children of a shape that can hold it. */
function holdersIn(shape: Shape): ReadonlyMap<string, readonly string[]> {
  let holders = holdersByShape.get(shape)
  if (holders) return holders
  holders = new Map()
  for (const [name, { widestShape }] of shape.children) {
    const keys = [
      ...[...widestShape.attributes.keys()].map((key) => `@${key}`),
      ...widestShape.children.keys(),
    ]
    for (const key of keys) holders.set(key, [...(holders.get(key) ?? []), name])
  }
  holdersByShape.set(shape, holders)
  return holders
}

function holds(shape: Shape | undefined, key: string): boolean {
  return (key[0] === '@' ? shape?.attributes.has(key.slice(1)) : shape?.children.has(key)) === true
}

/** The nearest home: in an enclosing element, or in a child of one. An attribute strays one level at most. */
export function nearbyHome(node: Named, context: Context): Home | undefined {
  const key = (node.kind === 'attribute' ? '@' : '') + context.slotName(node)
  const parentName = context.slotName(node.parent ?? node)
  const levels = node.kind === 'attribute' ? 2 : MAX_LEVELS_UP
  let absent: Home | undefined
  let scope = node.parent
  for (let level = 0; scope && level < levels; level++, scope = scope.parent) {
    const shape = context.shape(scope)
    if (!shape) continue
    if (level > 0 && holds(shape, key)) return { names: [context.slotName(scope)], element: scope }
    // An attribute does not stray into the next device, only within one.
    if (level > 0 && node.kind === 'attribute' && shape.children.get(parentName)?.repeats) continue
    const names = (holdersIn(shape).get(key) ?? []).filter((name) => name !== parentName)
    const [element, another] = names
      .map((name) => scope && context.find(scope, name))
      .filter((child): child is XmlElement => child?.kind === 'element' && holds(context.shape(child), key))
    if (element && !another) return { names: [context.slotName(element)], element }
    if (names.length > 0 && level === 0) absent = { names, element: undefined }
  }
  return absent
}
