import { fullGrammar } from '../schemas/load.ts'
import { usualName } from '../schemas/names.ts'
import { documentShape, type Shape } from '../schemas/shape.ts'
import { guessType } from '../validate/messages/root.ts'
import { likelyMeant } from '../validate/spelling.ts'
import { childElements, type XmlElement } from '../xml/tree.ts'
import { STAND_IN } from './render.ts'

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

/** How many of the names in some elements are libvirt's, how many are misspellings of those, and how many neither. */
export interface Familiarity {
  known: number
  near: number
  strange: number
  /** Of the attributes that take only listed values, how many have one of those or nearly, and how many have not. */
  knownValues: number
  strangeValues: number
}

/** Past this many strange names, looking for what each may have meant is not worth its time. */
const MOST_GUESSES = 20

export function familiarityIn(home: Shape, elements: readonly XmlElement[]): Familiarity {
  const count = { known: 0, near: 0, strange: 0, knownValues: 0, strangeValues: 0 }
  const lookUp = <Slot>(name: string, slots: ReadonlyMap<string, Slot>): Slot | undefined => {
    const isKnown = slots.has(name)
    const [meant] = isKnown
      ? [name]
      : count.strange + count.near < MOST_GUESSES
        ? likelyMeant(name, slots.keys())
        : []
    count[isKnown ? 'known' : meant ? 'near' : 'strange']++
    return slots.get(meant ?? name)
  }
  const pending = elements.map((element) => ({ element, parent: home }))
  for (const { element, parent } of pending) {
    const shape = lookUp(usualName(element), parent.children)?.widestShape
    if (!shape || shape.open) continue
    for (const { name, value } of element.attributes) {
      const values = lookUp(name, shape.attributes)?.value
      if (!values || values.free || value.includes(STAND_IN)) continue
      const mayGuess = count.strangeValues < MOST_GUESSES
      const isKnown =
        values.listed.has(value) || (mayGuess && likelyMeant(value, values.listed.keys()).length > 0)
      count[isKnown ? 'knownValues' : 'strangeValues']++
    }
    for (const child of childElements(element)) pending.push({ element: child, parent: shape })
  }
  return count
}

/** Enough to tell where a fragment belongs, however long it is. */
const ELEMENTS_TO_LOOK_AT = 20

/** The places that take at least half of the elements and, among those, know the most of what is in them. */
export function likeliestHomes(all: readonly XmlElement[]): Home[] {
  const elements = all.slice(0, ELEMENTS_TO_LOOK_AT)
  const names = elements.map(usualName)
  const takingHalf = (takes: (shape: Shape, name: string) => boolean): Home[] =>
    homes().filter(({ shape }) => names.filter((name) => takes(shape, name)).length * 2 >= names.length)
  const exact = takingHalf((shape, name) => shape.children.has(name))
  // A lone element with a misspelt name needs more evidence that it is libvirt's.
  const isGuess = exact.length === 0 && elements.length === 1 && elements.every((one) => !guessType(one))
  const candidates = isGuess
    ? takingHalf((shape, name) => likelyMeant(name, shape.children.keys()).length > 0)
    : exact
  const scored = candidates.map((home) => {
    const { known, near } = familiarityIn(home.shape, elements)
    return { home, score: known + near / 2 }
  })
  const best = Math.max(isGuess ? 1.5 : 0, ...scored.map(({ score }) => score))
  return scored.filter(({ score }) => score === best).map(({ home }) => home)
}
