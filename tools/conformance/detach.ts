import { match } from '../../match/match.ts'
import { groupBy } from '../../normalize/group.ts'
import { words } from '../../schemas/notes.ts'
import { escapeXml } from '../../xml/escape.ts'
import { parseXml } from '../../xml/parse.ts'
import { childElements, ownText, type Span, type XmlElement } from '../../xml/tree.ts'
import { askLibvirt } from '../oracle/ask.ts'
import type { CorpusEntry } from './corpus.ts'

/** The kinds of device that QEMU's driver detaches from a stored guest. */
const DETACHABLE = new Set(
  words(
    'disk interface hostdev lease filesystem rng memory redirdev shmem watchdog input vsock channel sound',
  ),
)

export interface DetachTrial {
  readonly name: string
  readonly fragment: string
  readonly outcome:
    | 'removed'
    | 'not told apart'
    | 'libvirt cannot detach it'
    | 'libvirt removes another'
    | 'wrong match'
}

/** A fragment for each value of a device, and for each child that it has. */
function leavesOf(element: XmlElement): string[][] {
  const text = childElements(element).length === 0 ? ownText(element) : ''
  const own = [
    ...element.attributes.map(({ name, value }) => [`@${name}`, value]),
    ...(text.trim() ? [['#', text]] : []),
  ]
  return [
    ...own,
    ...childElements(element).flatMap((child) => [
      [child.name],
      ...leavesOf(child).map((leaf) => [child.name, ...leaf]),
    ]),
  ]
}

function fragmentOf(name: string, leaves: readonly string[][]): string {
  const byStep = groupBy(leaves, ([step]) => step)
  let [attributes, content] = ['', '']
  for (const [step, group] of byStep) {
    const value = escapeXml(group[0]?.[1] ?? '')
    if (step.startsWith('@')) attributes += ` ${step.slice(1)}='${value}'`
    else
      content +=
        step === '#'
          ? value
          : fragmentOf(
              step,
              group.map((leaf) => leaf.slice(1)),
            )
  }
  return `<${name}${attributes}>${content}</${name}>`
}

/** Two spellings of one number do not tell devices apart. */
function meaningOf(leaf: readonly string[]): string {
  return String(leaf.map((step) => (/^(0x[\da-f]+|\d+)$/i.test(step) ? BigInt(step) : step)))
}

/** Adds the value that rules out most rivals, until none is left. */
function minimalFragment(device: XmlElement, rivals: readonly XmlElement[]): string | undefined {
  const chosen: string[][] = []
  let left = rivals.map((rival) => new Set(leavesOf(rival).map(meaningOf)))
  while (left.length > 0) {
    const sharing = (leaf: string[]): Set<string>[] => left.filter((leaves) => leaves.has(meaningOf(leaf)))
    const [best] = leavesOf(device).sort((one, other) => sharing(one).length - sharing(other).length)
    if (!best || sharing(best).length === left.length) return undefined
    chosen.push(best)
    left = sharing(best)
  }
  return fragmentOf(device.name, chosen)
}

function devicesIn(xml: string): { element: XmlElement; text: string }[] {
  const { root, text } = parseXml(xml)
  const list = root && childElements(root).find(({ name }) => name === 'devices')
  // What libvirt invents for a guest differs from one definition to the next.
  const plain = ({ start, end }: Span): string => text.slice(start, end).replace(/ *<mac[^>]*>\n/, '')
  return (list ? childElements(list) : []).map((element) => ({ element, text: plain(element) }))
}

/** Matches each detachable device of QEMU's answers by a minimal fragment, and has real libvirt detach the match. */
export function detachTrials(corpus: CorpusEntry[]): DetachTrial[] {
  const cases = corpus.flatMap((entry) => {
    let next = 0
    // A stored guest has a MAC for each interface, and the oracle has neither KVM nor old machine types.
    const domain = (entry.answer('qemu')?.xml ?? '')
      .replace("<domain type='kvm'", "<domain type='qemu'")
      .replace(/ *<emulator>.*\n/, '')
      .replace(/(machine=')(?:pc-(q35)|(pc)-i440fx|(virt))-[\d.]+/, '$1$2$3$4')
      .replace(
        /<interface [^>]*>\n(?! *<mac address)/g,
        (tag) => `${tag}      <mac address='52:54:00:ee:ee:${(next++).toString(16).padStart(2, '0')}'/>\n`,
      )
    const all = devicesIn(domain)
    return all
      .filter(
        ({ element }) =>
          DETACHABLE.has(element.name) &&
          !/bus='ps2'|model='itco'/.test(domain.slice(element.start, element.contentStart)),
      )
      .map(({ element }) => {
        const rivals = all
          .map((other) => other.element)
          .filter((other) => other !== element && other.name === element.name)
        const fragment = minimalFragment(element, rivals)
        const matches = fragment ? match(fragment, domain).matches : []
        const xml =
          matches.length === 1 && matches[0]?.range.start.offset === element.start
            ? matches[0].xml
            : undefined
        const expected = all
          .filter((other) => other.element.name === element.name && other.element !== element)
          .map(({ text }) => text)
        return { name: entry.path, kind: element.name, domain, fragment, xml, expected }
      })
  })
  const answers = askLibvirt(
    cases.map(({ domain, xml = '<none/>' }) => ({ driver: 'qemu', action: 'detach', domain, xml })),
  )
  return cases.map(({ name, kind, fragment, xml, expected }, index): DetachTrial => {
    const answer = answers[index]?.xml
    if (!fragment || !xml)
      return { name, fragment: fragment ?? '', outcome: fragment ? 'wrong match' : 'not told apart' }
    if (!answer) return { name, fragment, outcome: 'libvirt cannot detach it' }
    const left = devicesIn(answer)
      .filter(({ element }) => element.name === kind)
      .map(({ text }) => text)
    return {
      name,
      fragment,
      outcome: left.toSorted().join() === expected.toSorted().join() ? 'removed' : 'libvirt removes another',
    }
  })
}
