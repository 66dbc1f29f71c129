import { fullGrammar } from '../schemas/load.ts'
import { usualName } from '../schemas/names.ts'
import { documentShape, type Shape } from '../schemas/shape.ts'
import { childElements, type XmlElement } from '../xml/tree.ts'

/** An element that a fragment can stand in. */
export interface Home {
  /** The names from the root down to it. */
  readonly path: readonly string[]
  readonly shape: Shape
}

const TYPES = ['domain', 'network', 'storagepool', 'storagevol', 'nwfilter'] as const
/** As deep as <dhcp> in a network, or a device in a guest. */
const DEEPEST_HOME = 3

let allHomes: Home[] | undefined

/** The outermost first. */
function homes(): Home[] {
  if (allHomes) return allHomes
  const found = TYPES.map((type): Home => ({ path: [], shape: documentShape(fullGrammar(type)) }))
  for (const { path, shape } of found) {
    if (path.length === DEEPEST_HOME) break
    for (const { name, namespace, widestShape } of shape.children.values()) {
      if (namespace === '' && widestShape.children.size > 0)
        found.push({ path: [...path, name], shape: widestShape })
    }
  }
  allHomes = found.filter(({ path }) => path.length > 0)
  return allHomes
}

/** How many of the names in some elements are libvirt's, and how many are not. */
export interface Familiarity {
  known: number
  strange: number
}

export function familiarityIn(home: Shape, elements: readonly XmlElement[]): Familiarity {
  const count = { known: 0, strange: 0 }
  const pending = elements.map((element) => ({ element, parent: home }))
  for (const { element, parent } of pending) {
    const shape = parent.children.get(usualName(element))?.widestShape
    count[shape ? 'known' : 'strange']++
    if (!shape || shape.open) continue
    for (const { name } of element.attributes) count[shape.attributes.has(name) ? 'known' : 'strange']++
    for (const child of childElements(element)) pending.push({ element: child, parent: shape })
  }
  return count
}

/** The places that take at least half of the elements and, among those, know the most of what is in them. */
export function likeliestHomes(elements: readonly XmlElement[]): Home[] {
  const names = elements.map(usualName)
  const scored = homes()
    .filter(({ shape }) => names.filter((name) => shape.children.has(name)).length * 2 >= names.length)
    .map((home) => ({ home, known: familiarityIn(home.shape, elements).known }))
  const most = Math.max(...scored.map(({ known }) => known))
  return scored.filter(({ known }) => known === most).map(({ home }) => home)
}
