import {
  diff,
  format,
  type HostProfile,
  lint,
  match,
  normalize,
  plan,
  probe,
  VirXmlError,
  validate,
} from 'virxml'
import { guestWith, networkCard, repeated, scsiDisk } from './documents.ts'

function pciAddress(index: number): string {
  const [bus, slot, number] = [(index >> 7) + 1, ((index >> 3) % 16) + 1, index % 8]
  return `<address type='pci' bus='${bus}' slot='${slot}' function='${number}' multifunction='on'/>`
}

/** Documents that grow in one respect. */
export const shapes: Record<string, (count: number) => string> = {
  disks: (count) => guestWith(repeated(count, (index) => scsiDisk(index))),
  'network cards': (count) => guestWith(repeated(count, networkCard)),
  'PCI addresses': (count) =>
    guestWith(
      repeated(count, (index) => networkCard(index).replace('</interface>', `${pciAddress(index)}$&`)),
    ),
  attributes: (count) =>
    guestWith(
      scsiDisk(
        0,
        repeated(count, (index) => ` a${100_000 + index}='1'`),
      ),
    ),
  comments: (count) => guestWith(repeated(count, (index) => `<!-- ${index} -->\n`) + scsiDisk(0)),
  errors: (count) => guestWith(repeated(count, (index) => scsiDisk(index, "cahce='none' io='fast'"))),
  'new features': (count) => guestWith(repeated(count, (index) => scsiDisk(index, "io='io_uring'"))),
  text: (count) =>
    guestWith(scsiDisk(0), `<description>${'words &amp; more '.repeat(count * 10)}</description>`),
  'a long value': (count) => guestWith(scsiDisk(0), `<vcpu cpuset='${'1-2,'.repeat(count * 20)}x'>1</vcpu>`),
}

const when = (text: string): string => `{% if a %}${text}{% endif %}\n`
const disksWhen = (count: number, driver: string): string =>
  guestWith(repeated(count, (index) => when(scsiDisk(index, driver))))

/** Only lint reads these. Each comes with the name of its file. */
export const templateShapes: Record<string, [string, (count: number) => string]> = {
  holes: ['a.j2', (count) => guestWith(repeated(count, (index) => scsiDisk(index, "type='{{ a }}'")))],
  conditions: ['a.j2', (count) => disksWhen(count, "type='{{ a }}'")],
  'conditions with mistakes': ['a.j2', (count) => disksWhen(count, "cahce='none'")],
  'branches of one condition': [
    'a.j2',
    (count) => guestWith('', when(repeated(count, (index) => `<vcpu>${(index % 8) + 1}</vcpu>{% elif b %}`))),
  ],
  'start tags by condition': [
    'a.j2',
    (count) =>
      guestWith(
        repeated(count / 2, () => `${when("<input type='tablet'>")}${when("<input type='mouse'>")}</input>`),
      ),
  ],
  'documents in YAML': [
    'a.yml',
    (count) => repeated(count, (index) => `- xml: <network><name>{{ a }}${index}</name></network>\n`),
  ],
  'here-documents': [
    'a.sh',
    (count) => repeated(count, (index) => `f <<EOF\n${scsiDisk(index, "type='$A'")}EOF\n`),
  ],
}

const numbered = (count: number, prefix: string): string[] =>
  Array.from({ length: count }, (_, index) => prefix + index)
const cardsOn = (count: number, prefix: string): string =>
  guestWith(repeated(count, (index) => networkCard(index).replace('default', prefix + index)))
const onX86 = (x86_64: NonNullable<HostProfile['architectures']>[string]): Partial<HostProfile> => ({
  arch: 'x86_64',
  architectures: { x86_64 },
})

const PORTS_PER_BUS = 100
const busOf = (index: number): number => Math.floor(index / PORTS_PER_BUS) + 1
const portOf = (index: number): number => (index % PORTS_PER_BUS) + 1

function usbDevice(index: number): string {
  return `<hostdev type='usb'><source><address bus='${busOf(index)}' port='${portOf(index)}'/></source></hostdev>\n`
}

function firmware(index: number): NonNullable<HostProfile['firmware']>[number] {
  const targets = [{ arch: 'x86_64', machines: [`pc-q35-${index}.*`] }]
  return {
    name: `${index}`,
    interfaces: ['uefi'],
    device: 'flash',
    loader: `/${index}.fd`,
    targets,
    features: [],
  }
}

/** Profiles that grow in one respect, each with a guest that makes lint search them. Some guests grow along. */
export const profileShapes: Record<string, (count: number) => [Partial<HostProfile>, string]> = {
  "a host's networks, with a card on each": (count) => [
    { networks: numbered(count, 'net') },
    cardsOn(count, 'net'),
  ],
  "a host's networks, with as many misspelt": (count) => [
    { networks: numbered(count, 'net') },
    cardsOn(count, 'nte'),
  ],
  "a host's devices, with as many in the guest": (count) => [
    { nodeDevices: Array.from({ length: count }, (_, index) => `usb_${busOf(index)}_${portOf(index)}`) },
    guestWith(repeated(count, usbDevice)),
  ],
  "a host's machine types": (count) => [
    onX86({ machines: [{ names: numbered(count, 'pc-q35-9.') }] }),
    guestWith('').replace('q35', 'pc-q35-1.0'),
  ],
  "a host's CPU models": (count) => [
    onX86({ cpuModels: numbered(count, 'Nehalem-') }),
    guestWith('', '<cpu><model>Nehalem</model></cpu>'),
  ],
  "a host's firmware": (count) => [
    {
      ...onX86({ machines: [{ names: ['q35'] }] }),
      firmware: Array.from({ length: count }, (_, index) => firmware(index)),
    },
    guestWith('').replace('<os>', "<os firmware='efi'>"),
  ],
}

const OLD_RELEASE = { libvirt: '6.0.0' }

/** A refusal counts as an answer. */
function answerOf(call: () => unknown): unknown {
  try {
    return call()
  } catch (error) {
    if (error instanceof VirXmlError) return error
    throw error
  }
}

function withOtherSources(xml: string): string {
  return xml.replaceAll('/images/', '/pool/').replaceAll("'default'", "'lab'")
}

/** Every disk and card is then to be plugged in. */
function runningWithoutDevices(xml: string): string {
  return xml.replace('<domain ', "<domain id='1' ").replace(/<(disk|interface) .*?<\/\1>/gs, '')
}

export const functions: Record<string, (xml: string) => unknown> = {
  validate: (xml) => validate(xml, OLD_RELEASE),
  lint: (xml) => lint(xml, OLD_RELEASE),
  normalize: (xml) => answerOf(() => normalize(xml)),
  format: (xml) => format(xml),
  probe: (xml) => answerOf(() => probe(xml)),
  match: (xml) => answerOf(() => match("<disk type='file'/>", xml)),
  diff: (xml) => answerOf(() => diff(xml, withOtherSources(xml))),
  plan: (xml) => answerOf(() => plan(xml, withOtherSources(xml), { live: runningWithoutDevices(xml) })),
}
