import { groupBy } from '../../normalize/group.ts'
import { parseXml } from '../../xml/parse.ts'
import { childElements } from '../../xml/tree.ts'
import type { Answer, CorpusEntry } from '../conformance/corpus.ts'
import { type Comparison, ourAnswer } from '../conformance/outputs.ts'
import type { Random } from '../generator/random.ts'
import { askLibvirt } from '../oracle/ask.ts'
import type { FreshCase } from './documents.ts'

/** Its board has room for a device without a further controller. */
const GUEST =
  "<domain type='qemu'><name>fresh</name><memory>4194304</memory><vcpu>4</vcpu>" +
  "<os><type arch='x86_64' machine='pc'>hvm</type></os></domain>"

/** These speak of attaching, or of the guest's other parts, and not of the device. */
const OF_ATTACHING =
  /attach.* is not supported|unknown device type|already exists|used multiple times|together with os\/boot/

function devicesIn(guest: string | Uint8Array): string[] {
  const { text, root } = parseXml(guest)
  const list = root && childElements(root).find(({ name }) => name === 'devices')
  return list ? childElements(list).map(({ start, end }) => text.slice(start, end)) : []
}

function kindOf(device: string): string | undefined {
  return /^<(controller type=.[\w-]+|\w+)/.exec(device)?.[1]?.replace('"', "'")
}

/** A lone device gets no address, index or port, since those depend on the devices beside it. */
function unplaced({ xml, error }: Answer, input: string): Answer {
  if (xml === undefined) return { error: error ?? '' }
  const { root } = parseXml(input)
  const isPlaced = root && childElements(root).some(({ name }) => name === 'address')
  const bare = xml
    .trim()
    .replace(/^ {2}<address .*\n/m, (line) => (isPlaced ? line : ''))
    .replace(/(?<=^<controller.*) (index)='\d+'|(?<=<target.*) (port)='\d+'/g, (setting, index, port) =>
      input.includes(` ${index ?? port}=`) ? setting : '',
    )
  return { xml: bare.replace(/^(<[^>]*)>\n<\/\w+>$/, '$1/>') }
}

/** Devices of the corpus's templates: `normalize` of each alone, beside what libvirt attaches to a stored guest. */
export function loneDevices(
  corpus: CorpusEntry[],
  count: number,
  random: Random,
): (Comparison & FreshCase)[] {
  const templates = corpus.filter(({ path }) => path.startsWith('templates/'))
  const byKind = [...groupBy(new Set(templates.flatMap(({ input }) => devicesIn(input()))), kindOf).values()]
  const picked = Array.from({ length: count }, () => random.pick(random.pick(byKind) ?? []) ?? '')
  const devices = [...new Set(picked)].filter((xml) => !xml.startsWith('<emulator'))
  const [plain, ...answers] = askLibvirt([
    { xml: GUEST, driver: 'qemu' },
    ...devices.map((xml) => ({ xml, driver: 'qemu', action: 'attach', domain: GUEST }) as const),
  ])
  const before = devicesIn(plain?.xml ?? '')
  return devices.flatMap((xml, index) => {
    const { xml: guest = '', error } = answers[index] ?? {}
    const added = devicesIn(guest).find((one) => kindOf(one) === kindOf(xml) && !before.includes(one))
    // libvirt takes some devices, such as a PS/2 mouse, for one that the guest has already.
    if (error === undefined ? !added : OF_ATTACHING.test(error)) return []
    const theirs = error === undefined ? { xml: added?.replace(/^ {4}/gm, '') ?? '' } : { error }
    const ours = ourAnswer(xml, { type: 'device', domain: GUEST })
    return { xml, driver: 'qemu', name: `${index}`, theirs: unplaced(theirs, xml), ours: unplaced(ours, xml) }
  })
}
