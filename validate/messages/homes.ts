import { usualName } from '../../schemas/names.ts'
import { type Shape, shapeOf } from '../../schemas/shape.ts'
import { childElements, type XmlElement } from '../../xml/tree.ts'
import type { Named } from '../diagnose/mistake.ts'
import { placesIn } from '../diagnose/places.ts'
import { nameOf } from '../diagnose/vocabulary.ts'
import type { Context } from './context.ts'

/** A place where a stray node would be allowed. */
export interface Home {
  /** The names of the elements that could hold it. */
  readonly names: readonly string[]
  /** The one of them that is in the document, if any. */
  readonly element: XmlElement | undefined
}

const MAX_LEVELS_UP = 4
const MAX_NAMES = 5

/**
 * Where a node belongs: in an enclosing element, in a child of one or, for an element, anywhere in the schema.
 * Places that take it as it is come first; with `exactly`, only those count.
 */
export function homeOf(node: Named, context: Context, exactly = false): Home | undefined {
  const { grammar, matcher } = context.subject
  const parentName = context.slotName(node.parent ?? node)
  const places = (placesIn(grammar).get(nameOf(node.kind, node).key) ?? []).filter(
    ({ parent }) => parent !== parentName,
  )
  const fitting = places.filter(({ patterns }) =>
    patterns.some(({ content }) =>
      node.kind === 'element'
        ? matcher.matchesContent(node, content)
        : matcher.matchesText(node.value, content),
    ),
  )
  for (const candidates of exactly ? [fitting] : [fitting, places]) {
    const names = new Set(candidates.map(({ parent }) => parent))
    const home = names.size > 0 && nearbyHome(node, names, context)
    if (home) return home
    if (node.kind !== 'element' || exactly) continue
    const far = [...names].filter((name) => shapesNamed(name, context).some((shape) => holds(shape, node)))
    if (far.length > 0 && far.length <= MAX_NAMES) return { names: far, element: undefined }
  }
  return undefined
}

/** Whether the node would be right in an element of this shape, as far as names and listed values tell. */
function holds(shape: Shape | undefined, node: Named): boolean {
  if (node.kind === 'attribute') {
    const value = shape?.attributes.get(usualName(node))?.value
    return value !== undefined && (value.free || value.listed.has(node.value.trim()))
  }
  const slot = shape?.children.get(usualName(node))
  const own = slot && shapeOf(slot, node)
  if (!own || own.open) return own !== undefined
  return (
    node.attributes.every((attribute) => holds(own, attribute)) &&
    childElements(node).every((child) => own.children.has(usualName(child)))
  )
}

const shapesByRoot = new WeakMap<Shape, Map<string, Shape[]>>()

/** The shapes that elements of one name can have under this root: a pool's type decides what its <source> takes. */
function shapesNamed(name: string, context: Context): readonly Shape[] {
  const { root } = context.subject.document
  const top = context.shape(root)
  if (!root || !top) return []
  let byName = shapesByRoot.get(top)
  if (!byName) {
    byName = new Map([[context.slotName(root), [top]]])
    const seen = new Set([top])
    for (const shape of seen) {
      for (const { name: child, widestShape } of shape.children.values()) {
        byName.set(child, [...(byName.get(child) ?? []), widestShape])
        seen.add(widestShape)
      }
    }
    shapesByRoot.set(top, byName)
  }
  return byName.get(name) ?? []
}

function nearbyHome(node: Named, names: ReadonlySet<string>, context: Context): Home | undefined {
  const levels = node.kind === 'attribute' ? 2 : MAX_LEVELS_UP
  const scopes: XmlElement[] = []
  for (let scope = node.parent; scope && scopes.length < levels; scope = scope.parent) scopes.push(scope)
  let absent: Home | undefined
  for (const [level, scope] of scopes.entries()) {
    const shape = context.shape(scope)
    const name = context.slotName(scope)
    if (names.has(name) && holds(shape, node)) return { names: [name], element: scope }
    // A misplaced attribute may belong elsewhere in its device, but not in another device.
    const below = level > 0 && node.kind === 'attribute' && node.parent
    if (below && shape?.children.get(context.slotName(below))?.repeats) continue
    const holders = [...names].filter((holder) => holds(shape?.children.get(holder)?.widestShape, node))
    const [element, another] = holders
      .map((holder) => context.find(scope, holder))
      .filter((child): child is XmlElement => child?.kind === 'element' && holds(context.shape(child), node))
    if (element && !another) return { names: [context.slotName(element)], element }
    if (level === 0 && holders.length > 0 && holders.length <= MAX_NAMES)
      absent = { names: holders, element: undefined }
  }
  return absent
}
