import { type Driver, drivers } from '../../normalize/context.ts'
import { groupBy } from '../../normalize/group.ts'
import { grammarFor } from '../../schemas/load.ts'
import type { DocumentType } from '../../schemas/types.ts'
import { parseXml } from '../../xml/parse.ts'
import { childElements } from '../../xml/tree.ts'
import type { CorpusEntry } from '../conformance/corpus.ts'
import { generateFor } from '../generator/generator.ts'
import { PathFilter } from '../generator/places.ts'
import type { Random } from '../generator/random.ts'
import { toXml } from '../generator/sample.ts'
import { targetsOf } from '../generator/targets.ts'

const MACHINES = [
  "arch='x86_64' machine='q35'",
  "arch='x86_64' machine='pc'",
  "arch='aarch64' machine='virt'",
]

export interface FreshCase {
  readonly xml: string
  readonly driver: Driver
}

export function guestAround(sections: string, devices: string, random: Random): string {
  const os = `<os><type ${random.pick([...MACHINES, ...MACHINES.slice(0, 2)])}>hvm</type></os>`
  const basics = ['<name>fresh</name>', '<memory>4194304</memory>', '<vcpu>4</vcpu>', os]
  const { root } = parseXml(`<domain>${sections}</domain>`)
  const given = root ? childElements(root).map(({ name }) => `<${name}>`) : []
  const lacking = basics.filter((basic) => !given.some((tag) => basic.startsWith(tag)))
  return `<domain type='qemu'>${lacking.join('')}${sections}<devices>${devices}</devices></domain>`
}

/** The generator's smallest disk has no image and an NVMe name, which libvirt refuses before it reads any further. */
function plausible(device: string, random: Random): string {
  const named = device.replace("dev='nvme1n1'", `dev='${random.pick(['vda', 'vda', 'sdb', 'hda'])}'`)
  if (!/^<disk(?![^>]*type='(?!file))/.test(named)) return named
  return named.includes('<source')
    ? named.replace(/<source(?![^>]* (file|dev|dir|protocol|pool|type)=)/g, "<source file='/a'")
    : named.replace('>', "><source file='/a'/>")
}

/** One section or device from the grammar's generator, in a plain guest. */
export function generatedGuests(count: number, random: Random, path = ''): FreshCase[] {
  const targets = [...targetsOf(grammarFor('domain'), new PathFilter(path))].filter(
    (target) => target.path.split('/').length > 2 && !/^\/domain\/(@|name|devices$)/.test(target.path),
  )
  // Every section and kind of device gets the same share, however much it can hold.
  const subjects = [
    ...groupBy(targets, (target) => /^\/domain\/(devices\/)?[^/]+/.exec(target.path)?.[0]).values(),
  ]
  return Array.from({ length: count }).flatMap(() => {
    const target = random.pick(random.pick(subjects) ?? [])
    const [, section, device] = target
      ? generateFor(target, random, { richness: random.pick([0, 0.15, 0.3]) }).spine
      : []
    if (!section) return []
    const xml =
      section.localName === 'devices'
        ? guestAround('', device ? plausible(toXml(device), random) : '', random)
        : guestAround(toXml(section), '', random)
    return [{ xml, driver: random.pick(drivers) ?? 'generic' }]
  })
}

/** Whole documents of a type that the oracle can define. */
export function generatedDocuments(type: DocumentType, count: number, random: Random): FreshCase[] {
  const targets = [...targetsOf(grammarFor(type))]
  return Array.from({ length: count }).flatMap(() => {
    const target = random.pick(targets)
    return target
      ? [
          {
            xml: toXml(generateFor(target, random, { richness: random.pick([0, 0.2, 0.4]) }).root),
            driver: 'generic',
          },
        ]
      : []
  })
}

function shuffled<Item>(items: readonly Item[], random: Random): Item[] {
  return items
    .map((item) => ({ item, place: random.fraction() }))
    .sort((one, other) => one.place - other.place)
    .map(({ item }) => item)
}

/** Guests of the machines whose addresses we predict, with their devices shuffled, thinned out and mixed with other guests'. */
export function mixedGuests(corpus: CorpusEntry[], count: number, random: Random): FreshCase[] {
  const guests = corpus
    .filter(
      (entry) =>
        entry.path.startsWith('templates/') && /machine='(pc|q35|virt)/.test(entry.answer('qemu')?.xml ?? ''),
    )
    .flatMap((entry) => {
      const { text, root } = parseXml(entry.input())
      const list = root && childElements(root).find(({ name }) => name === 'devices')
      if (!list || list.selfClosing) return []
      const devices = childElements(list)
        .filter(({ name }) => name !== 'emulator')
        .map(({ start, end }) => text.slice(start, end))
      const before = text.slice(0, list.contentStart).replace(/(<domain type=['"])kvm/, '$1qemu')
      return [{ before, devices, after: text.slice(list.contentEnd) }]
    })
  const byKind = [
    ...groupBy(
      new Set(guests.flatMap(({ devices }) => devices)),
      (device) => /\w+/.exec(device)?.[0],
    ).values(),
  ]
  return Array.from({ length: count }).flatMap(() => {
    const guest = random.pick(guests)
    if (!guest) return []
    const borrowed = Array.from(
      { length: random.below(5) },
      () => random.pick(random.pick(byKind) ?? []) ?? '',
    )
    const devices = shuffled([...guest.devices.filter(() => random.chance(0.9)), ...borrowed], random)
    return [
      {
        xml: `${guest.before}${devices.join('\n')}${guest.after}`,
        driver: random.chance(0.7) ? 'qemu' : 'generic',
      },
    ]
  })
}
