import { rootNamesOf } from '../../schemas/types.ts'
import { parseXml } from '../../xml/parse.ts'
import { childElements, findAttribute, type XmlElement } from '../../xml/tree.ts'
import type { Witness } from './format.ts'

/** Images that a witness names in this folder are made before it is started. */
export const IMAGE_FOLDER = '/tmp/witness'

/** A witness or its near miss, in full. */
export interface Case {
  readonly xml: string
  /** The guest that a snapshot, checkpoint or backup is of. */
  readonly guest?: string
}

const BOARDS = new Map(
  Object.entries({
    pc: 'x86_64/pc',
    q35: 'x86_64/q35',
    microvm: 'x86_64/microvm',
    arm: 'aarch64/virt',
    riscv: 'riscv64/virt',
    pseries: 'ppc64le/pseries',
    s390: 's390x/s390-ccw-virtio',
    test: 'i686',
  }),
)

const QEMU_NAMESPACE = "xmlns:qemu='http://libvirt.org/schemas/domain/qemu/1.0'"
const OF_A_GUEST = ['domainsnapshot', 'domaincheckpoint', 'domainbackup']

function isDevice(element: XmlElement): boolean {
  // A guest's own <memory> has no model.
  return element.name === 'memory'
    ? findAttribute(element, 'model') !== undefined
    : rootNamesOf('device').includes(element.name)
}

/** Puts the smallest guest of a board around a fragment. What the fragment has is not added again. */
function guestAround(fragment: string, base: string): Case {
  const { text, root, findings } = parseXml(`<fragment ${QEMU_NAMESPACE}>${fragment}</fragment>`)
  if (!root || findings[0]) throw new Error(`${findings[0]?.message} in ${fragment}`)
  const elements = childElements(root)
  const written = (test: (element: XmlElement) => boolean): string =>
    elements
      .filter(test)
      .map(({ start, end }) => `${text.slice(start, end)}\n`)
      .join('')
  const unless = (name: string, xml: string): string =>
    elements.some((one) => one.name === name && !isDevice(one)) ? '' : xml
  const [arch, machine] = (BOARDS.get(base) ?? base).split('/')
  const type = `<type arch='${arch}'${machine ? ` machine='${machine}'` : ''}>hvm</type>`
  const domain = elements.find(({ name }) => name === 'domain')
  const hypervisor = (domain && findAttribute(domain, 'type')?.value) ?? (base === 'test' ? 'test' : 'qemu')
  const sections = written((one) => !isDevice(one) && one !== domain && !OF_A_GUEST.includes(one.name))
  const guest = [
    `<domain type='${hypervisor}' ${QEMU_NAMESPACE}>\n`,
    unless('name', '<name>witness</name>\n'),
    unless('memory', "<memory unit='MiB'>256</memory>\n"),
    unless('os', `<os>${type}</os>\n`),
    sections.replace(/<os\b[^>]*>(?!\s*<type)/, `$&${type}`),
    `<devices>\n${written(isDevice)}</devices>\n</domain>\n`,
  ].join('')
  const xml = written(({ name }) => OF_A_GUEST.includes(name))
  return xml ? { xml, guest } : { xml: guest }
}

/** In a fragment, `{this|that}` is `this` in the witness and `that` in its near miss. */
export function casesOf({ fragment, base, refusal }: Witness): { witness: Case; nearMiss: Case } {
  const side = (group: string): Case => {
    const text = fragment.replace(/\{([^{}|]*)\|([^{}|]*)\}/g, group)
    return base.endsWith('document') ? { xml: text.trim() } : guestAround(text, base)
  }
  const [witness, nearMiss] = [side('$1'), side('$2')]
  if (JSON.stringify(witness) === JSON.stringify(nearMiss))
    throw new Error(`${refusal} has no {witness|near miss}`)
  return { witness, nearMiss }
}

export function usesTestDriver({ base }: Witness): boolean {
  return base.startsWith('test')
}
