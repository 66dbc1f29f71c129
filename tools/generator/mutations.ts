import { type Generated, generate } from './generator.ts'
import { exampleNames } from './graph.ts'
import type { Place } from './places.ts'
import type { Random } from './random.ts'
import {
  isSample,
  type Name,
  replaced,
  type Sample,
  type SampleAttribute,
  sameName,
  textOf,
} from './sample.ts'
import { around, exampleValues, oddValues } from './values.ts'

/** One small change to an element; undefined where it does not apply. `place` is the element's own. */
type Mutation = (element: Sample, place: Place, random: Random) => Sample | undefined

export const mutations = {
  dropAttribute(element, _, random): Sample | undefined {
    const dropped = random.pick(element.attributes)
    return dropped && { ...element, attributes: element.attributes.filter((other) => other !== dropped) }
  },
  dropChild(element, _, random): Sample | undefined {
    const { children } = element
    return children.length > 0
      ? { ...element, children: children.toSpliced(random.below(children.length), 1) }
      : undefined
  },
  repeatChild(element, _, random): Sample | undefined {
    const child = random.pick(element.children.filter(isSample))
    return child && withChild(element, { ...child }, random)
  },
  swapChildren(element, _, random): Sample | undefined {
    const { children } = element
    const at = random.below(children.length - 1)
    return children.length > 1
      ? { ...element, children: children.toSpliced(at, 2, ...children.slice(at, at + 2).reverse()) }
      : undefined
  },
  moveChild(element, _, random): Sample | undefined {
    const child = random.pick(element.children.filter(isSample))
    if (!child) return undefined
    const rest = { ...element, children: element.children.filter((other) => other !== child) }
    const destination = random.pick([rest, ...rest.children.filter(isSample)]) ?? rest
    return replaced(rest, destination, withChild(destination, child, random))
  },
  renameChild(element, place, random): Sample | undefined {
    const child = random.pick(element.children.filter(isSample))
    const name = childName(place, 'element', random)
    return child && name && replaced(element, child, { ...child, ...name })
  },
  renameAttribute(element, place, random): Sample | undefined {
    const attribute = random.pick(element.attributes)
    const name = childName(place, 'attribute', random)
    const rest = { ...element, attributes: element.attributes.filter((other) => other !== attribute) }
    return attribute && name && withAttribute(rest, { ...name, value: attribute.value })
  },
  borrowAttribute(element, place, random): Sample | undefined {
    const name = childName(place, 'attribute', random)
    return (
      name &&
      withAttribute(element, { ...name, value: knownValue(place.child('attribute', name), random) ?? '' })
    )
  },
  borrowChild(element, place, random): Sample | undefined {
    const name = childName(place, 'element', random)
    const pattern = name && random.pick([...(place.child('element', name)?.patterns ?? [])])
    return pattern && withChild(element, generate(pattern, random, random.fraction()), random)
  },
  switchValue(element, place, random): Sample | undefined {
    const attribute = random.pick(element.attributes)
    const value = attribute && knownValue(place.child('attribute', attribute), random)
    return attribute && value !== undefined ? withAttribute(element, { ...attribute, value }) : undefined
  },
  spoilValue(element, _, random): Sample | undefined {
    const attribute = random.pick(element.attributes)
    return attribute && withAttribute(element, { ...attribute, value: spoiled(attribute.value, random) })
  },
  spoilText(element, place, random): Sample | undefined {
    const text =
      (random.chance(0.3) ? knownValue(place, random) : undefined) ?? spoiled(textOf(element), random)
    return { ...element, children: [text, ...element.children.filter(isSample)] }
  },
} satisfies Record<string, Mutation>

const allMutations: readonly Mutation[] = Object.values(mutations)

/** A document one small change away, at its target or an element above. It may or may not be valid. */
export function mutate({ root, spine }: Generated, top: Place, random: Random): Sample {
  const elements = spine.length > 0 ? spine : [root]
  let depth = elements.length
  while (depth > 1 && random.chance(0.4)) depth--
  const element = elements[depth - 1] ?? root
  const place = elements.slice(0, depth).reduce((outer, name) => outer.child('element', name) ?? outer, top)
  let changed: Sample | undefined
  while (!changed) changed = random.pick(allMutations)?.(element, place, random)
  return replaced(root, element, changed)
}

function withChild(element: Sample, child: Sample, random: Random): Sample {
  return {
    ...element,
    children: element.children.toSpliced(random.below(element.children.length + 1), 0, child),
  }
}

function withAttribute(element: Sample, attribute: SampleAttribute): Sample {
  return {
    ...element,
    attributes: [...element.attributes.filter((other) => !sameName(other, attribute)), attribute],
  }
}

/** A name that some alternative allows inside a place. */
function childName(place: Place, kind: 'element' | 'attribute', random: Random): Name | undefined {
  const step = random.pick(
    [...place.children.keys()].filter((key) => key.startsWith('@') === (kind === 'attribute')),
  )
  const [pattern] = place.children.get(step ?? '')?.patterns ?? []
  const name = pattern && random.pick(exampleNames(pattern.name))
  return name && { namespace: name.namespace, localName: name.localName }
}

function knownValue(place: Place | undefined, random: Random): string | undefined {
  const pattern = random.pick([...(place?.values ?? [])])
  return pattern && (pattern.kind === 'value' ? pattern.value : random.pick(exampleValues(pattern)))
}

function spoiled(value: string, random: Random): string {
  const neighbours = [
    '',
    ` ${value} `,
    `${value}0`,
    `${value}x`,
    value.slice(1),
    value.slice(0, -1),
    value.toUpperCase(),
    ...around(value).slice(1),
  ]
  return random.pick(random.chance(0.6) ? neighbours : oddValues) ?? ''
}
