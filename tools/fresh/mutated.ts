import { grammarFor } from '../../schemas/load.ts'
import { validate } from '../../validate/validate.ts'
import { parseXml } from '../../xml/parse.ts'
import { childElements, ownText, type XmlElement } from '../../xml/tree.ts'
import { mutations } from '../generator/mutations.ts'
import { Place } from '../generator/places.ts'
import type { Random } from '../generator/random.ts'
import { isSample, replaced, type Sample, toXml } from '../generator/sample.ts'

/** The changes that a person makes to a guest. */
const EDITS = [
  mutations.dropAttribute,
  mutations.dropChild,
  mutations.repeatChild,
  mutations.borrowAttribute,
  mutations.switchValue,
  mutations.switchValue,
]

/** Another hypervisor is not QEMU's business, and a changed name would no longer be the guest's own. */
const LEFT_ALONE = /^\/domain(\/(name|metadata.*))?$/

function sampleOf(element: XmlElement): Sample {
  const children = childElements(element).map(sampleOf)
  return {
    namespace: element.namespace,
    localName: element.localName,
    attributes: element.attributes.map(({ namespace, localName, value }) => ({
      namespace,
      localName,
      value,
    })),
    children: children.length > 0 || ownText(element).trim() === '' ? children : [ownText(element)],
  }
}

function* placed(element: Sample, outer: Place): Iterable<[Sample, Place]> {
  const place = outer.child('element', element)
  if (!place) return
  if (!LEFT_ALONE.test(place.path)) yield [element, place]
  for (const child of element.children.filter(isSample)) yield* placed(child, place)
}

/** The generator tries the ends of each range, but libvirt runs out of memory over a PCI bus numbered in the billions. */
function hugeNumbersIn(element: Sample): number {
  return toXml(element).match(/['>]\d{6,}['<]/g)?.length ?? 0
}

function edited(guest: Sample, top: Place, random: Random): Sample {
  const [element, place] = random.pick([...placed(guest, top)]) ?? []
  const changed = element && place && random.pick(EDITS)?.(element, place, random)
  const isPlausible = changed && hugeNumbersIn(changed) <= hugeNumbersIn(element)
  return isPlausible ? replaced(guest, element, changed) : edited(guest, top, random)
}

function partsOf(element: Sample, name?: string): Sample[] {
  return element.children.filter(isSample).filter(({ localName }) => localName === (name ?? localName))
}

/** With one more device, or with a section such as <cpu> in the place of its own. */
function borrowing(guest: Sample, donor: Sample, random: Random): Sample {
  const [[own], [other]] = [partsOf(guest, 'devices'), partsOf(donor, 'devices')]
  const device = other && random.chance(0.7) ? random.pick(partsOf(other)) : undefined
  if (own && device) {
    const unplaced = {
      ...device,
      children: device.children.filter((one) => !isSample(one) || one.localName !== 'address'),
    }
    return replaced(guest, own, { ...own, children: [...own.children, unplaced] })
  }
  const section = random.pick(partsOf(donor).filter(({ localName }) => localName !== 'devices'))
  const rest = partsOf(guest).filter(({ localName }) => localName !== section?.localName)
  return section ? { ...guest, children: [...rest, section] } : guest
}

/** Guests one or two edits away from these, each valid by the release's schema. */
export function mutatedGuests(
  guests: readonly string[],
  libvirt: string,
  count: number,
  random: Random,
): string[] {
  const top = Place.of(grammarFor('domain'))
  const samples = guests.flatMap((xml) => parseXml(xml).root ?? []).map(sampleOf)
  const mutants = new Set<string>()
  while (mutants.size < count) {
    const [original, donor] = [random.pick(samples), random.pick(samples)]
    if (!original || !donor) break
    const mixed = random.chance(0.5) ? borrowing(original, donor, random) : original
    const xml = toXml(mixed === original || random.chance(0.3) ? edited(mixed, top, random) : mixed)
    if (xml !== toXml(original) && validate(xml, { libvirt }).valid) mutants.add(xml)
  }
  return [...mutants]
}
