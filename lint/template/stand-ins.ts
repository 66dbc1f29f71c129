import { kindNameOf } from '../../normalize/values/read.ts'
import { createDatatype, type Datatype } from '../../relaxng/datatypes/library.ts'
import type { Data } from '../../relaxng/pattern.ts'
import { detectType } from '../../schemas/types.ts'
import { rootSlotOf, visitKnown, type WrittenValue } from '../../schemas/visit.ts'
import type { PartlyKnown } from '../../template/unknowns.ts'
import { hasChildElement, valueSpan, type XmlElement } from '../../xml/tree.ts'

/** How a rule can depend on a value. */
export type Nature =
  /** A path, a UUID or a MAC address: it only tells one thing from another. */
  | 'label'
  /** A number or an address, which may have to match others exactly. */
  | 'quantity'
  | 'word'

export type Natures = ReadonlyMap<WrittenValue['node'], Nature>

/** The grammar lists no machine types, and a made-up one would have none of a board's own devices. */
const MACHINES = ['q35', 'pc']

const datatypes = new WeakMap<Data, Datatype>()

function takes({ values }: WrittenValue, text: string): boolean {
  if (values.datatypes.length === 0) return values.free
  return values.datatypes.some(({ data }) => {
    const datatype = datatypes.get(data) ?? createDatatype(data.library, data.type, data.params)
    datatypes.set(data, datatype)
    return datatype.canonical(text, undefined) !== undefined
  })
}

function natureOf(value: WrittenValue): Nature {
  const kind = kindNameOf(value.notes, value.values)
  if (kind === 'uuid' || kind === 'mac') return 'label'
  if (!value.values.free) return 'word'
  if (kind !== 'text') return 'quantity'
  return takes(value, '/a') && !takes(value, '<') ? 'label' : 'word'
}

/** Values of the usual forms that differ for each `serial`. Even rounds have small numbers, odd ones large. */
function samples(serial: number, round: number, nature: Nature): string[] {
  const hex = serial.toString(16).padStart(4, '0').slice(-4)
  const letters = [...hex].map((digit) => String.fromCharCode(97 + Number.parseInt(digit, 16))).join('')
  const numbers = [
    String(round % 2 === 0 ? serial : serial * 2 ** 20),
    String(serial),
    String(1 + (serial % 7)),
  ]
  const forms = [
    `52:54:00:fe:${hex.slice(0, 2)}:${hex.slice(2)}`,
    `00000000-0000-4000-8000-00000000${hex}`,
    `198.18.${(serial >> 8) & 255}.${serial & 255}`,
    `0x${hex}`,
  ]
  const words = [`vd${letters.replace(/^a+(?=..)/, '')}`, `/${letters}`, `ua-${letters}`]
  return nature === 'word'
    ? [...words, ...numbers, ...forms]
    : [...numbers, ...forms, ...words].toSorted(pathsFirst)
}

function pathsFirst(one: string, other: string): number {
  return Number(other.startsWith('/')) - Number(one.startsWith('/'))
}

function standInFor(value: WrittenValue, nature: Nature, serial: number, round: number): string | undefined {
  if (value.node.name === 'machine') return MACHINES[round % MACHINES.length]
  const listed = [...value.values.listed]
    .filter(([, notes]) => !notes.is.has('parser-only'))
    .map(([text]) => text)
  const sample = samples(serial, round, nature).find((text) => takes(value, text))
  const choices = sample === undefined ? listed : [...listed, sample]
  return choices[round % choices.length]
}

/**
 * Gives each unknown value one that the grammar allows, so that libvirt's rules can run; each round gives others.
 * Returns the nature of every value in the document, known or not.
 */
export function fillIn({ root, unknowns }: PartlyKnown, round: number): Natures {
  const natures = new Map<WrittenValue['node'], Nature>()
  const slot = root && rootSlotOf(root, detectType(root))
  if (!root || !slot) return natures
  let serial = round * 37
  const fill = (value: WrittenValue): void => {
    const { node } = value
    const nature = natureOf(value)
    natures.set(node, nature)
    const isUnknown =
      node.kind === 'attribute'
        ? unknowns.values.has(node)
        : unknowns.content.has(node) && !hasChildElement(node)
    const text = isUnknown ? standInFor(value, nature, ++serial, round) : undefined
    if (text === undefined) return
    if (node.kind === 'attribute') Object.assign(node, { value: text })
    else {
      const children: XmlElement['children'] = [
        { kind: 'text', ...valueSpan(node), value: text, blank: false },
      ]
      Object.assign(node, { children })
    }
  }
  visitKnown(root, slot, { value: fill })
  return natures
}
