import type { Difference } from '../match/difference.ts'
import { signatureOf } from '../match/identity.ts'
import { stepTo } from '../match/path.ts'
import { ifAt } from '../match/typed.ts'
import { groupBy } from '../normalize/group.ts'
import type { ModelNode } from '../normalize/model.ts'
import { nodesAt, valueAt } from '../normalize/paths.ts'
import { writeDocument } from '../normalize/write/write.ts'
import { escapeXml } from '../xml/escape.ts'
import type { PlanCommand, Virsh } from './commands.ts'
import { type Drift, placeOf } from './drift.ts'
import type { Outcome } from './planner.ts'
import type { Running } from './running.ts'

/** A list that `virsh net-update` changes. */
interface Section {
  readonly name: string
  /** From an <ip> or from the network. */
  readonly path: string
  /** net-update finds entries by each of these sets of attributes, and fails where two entries share one. */
  readonly keys: readonly (readonly string[])[]
}

const DHCP: readonly Section[] = [
  { name: 'ip-dhcp-range', path: 'dhcp/range', keys: [['start', 'end']] },
  { name: 'ip-dhcp-host', path: 'dhcp/host', keys: [['mac'], ['name'], ['ip']] },
]
const DNS: readonly Section[] = [
  { name: 'dns-host', path: 'dns/host', keys: [['ip']] },
  { name: 'dns-txt', path: 'dns/txt', keys: [['name']] },
  { name: 'dns-srv', path: 'dns/srv', keys: [['service', 'protocol']] },
]
const PORT_GROUPS: readonly Section[] = [{ name: 'portgroup', path: 'portgroup', keys: [['name']] }]

interface Update {
  readonly verb: 'delete' | 'add-last'
  readonly section: Section
  readonly entry: ModelNode
  readonly isAmbiguous: boolean
}

/** An update for each entry of one list that the other list lacks. */
function updatesFor(verb: Update['verb'], section: Section, from: ModelNode, against: ModelNode): Update[] {
  const entries = nodesAt(from, section.path)
  const known = new Set(nodesAt(against, section.path).map((other) => signatureOf(other)))
  const sharing = section.keys.flatMap((key) => {
    const groups = groupBy(entries, (entry) => key.map((name) => entry.get(name)).join('\n') || undefined)
    return [...groups.values()].filter((group) => group.length > 1).flat()
  })
  const ambiguous = new Set(sharing)
  return entries
    .filter((entry) => !known.has(signatureOf(entry)))
    .map((entry) => ({ verb, section, entry, isAmbiguous: ambiguous.has(entry) }))
}

function commandFor({ verb, section, entry }: Update, virsh: Virsh, options: readonly string[]): PlanCommand {
  // With its names, a DNS host would also match the other addresses of those names.
  const address = verb === 'delete' ? ifAt(entry, 'network/dns/host')?.get('ip') : undefined
  const what = [`--command=${verb}`, `--section=${section.name}`, '--xml=/dev/stdin']
  return {
    description: `${verb === 'delete' ? 'Delete' : 'Add'} the ${section.name} entry ${stepTo(entry)}`,
    argv: virsh.callOnObject('update', ...what, ...options, '--live'),
    stdin: address ? `<host ip='${escapeXml(address)}'/>\n` : writeDocument(entry),
  }
}

/** Whether a difference lies wholly in these lists, as does a missing <dns> that holds only hosts. */
function isInLists(difference: Difference, holder: ModelNode, sections: readonly Section[]): boolean {
  const isListed = (place: string): boolean => sections.some(({ path }) => `${place}/`.startsWith(`${path}/`))
  const place = placeOf(difference, holder) ?? ''
  const child = 'child' in difference.part ? difference.part.child : undefined
  if (isListed(place)) return true
  if (!child?.hasChildren || child.settings.length > 0) return false
  return child.children.every(({ name }) => isListed(`${place}/${name}`))
}

/** The lists of a network, or of one of its subnets. */
interface Lists {
  /** The element of the template that holds them. */
  readonly wanted: ModelNode
  readonly sections: readonly Section[]
  readonly options?: readonly string[]
  readonly obstacle?: string | undefined
}

function outcomeFor(
  { wanted, sections, options = [], obstacle }: Lists,
  running: Running,
  virsh: Virsh,
): Outcome {
  const present = running.live.counterpartOf(wanted) ?? wanted
  const listed = (drift: Drift): Difference[] =>
    drift.within(wanted).filter((one) => isInLists(one, wanted, sections))
  // An entry that changes is deleted and added again. Deleting goes first, so that two entries can swap addresses.
  const updates = [
    ...sections.flatMap((section) => updatesFor('delete', section, present, wanted)),
    ...sections.flatMap((section) => updatesFor('add-last', section, wanted, present)),
  ]
  const isAmbiguous = updates.some((update) => update.isAmbiguous)
  return {
    stored: listed(running.stored),
    live: listed(running.live),
    commands: updates.map((update) => commandFor(update, virsh, options)),
    obstacle:
      obstacle ??
      (isAmbiguous ? 'two entries share a name or an address, which virsh net-update refuses' : undefined),
  }
}

/** What can change in a running network: its DHCP and DNS entries, and its port groups. */
export function networkUpdates(running: Running, virsh: Virsh): Outcome[] {
  const { live } = running
  const network = ifAt(live.actual, 'network')
  const subnets = network?.all('ip') ?? []
  const dhcp = subnets.flatMap((present, index): Lists[] => {
    const wanted = live.counterpartOf(present)
    if (!wanted) return []
    const lists = { wanted, sections: DHCP, options: [`--parent-index=${index}`] }
    if (live.touches(wanted, /^@(address|prefix|netmask|family)$/))
      return [{ ...lists, obstacle: 'the subnet itself changes' }]
    return [
      present.child('dhcp')?.hasChildren
        ? lists
        : { ...lists, obstacle: 'the running network serves no DHCP on this subnet' },
    ]
  })
  const hasDns = subnets.length > 0 && valueAt(network, 'dns/@enable') !== 'no'
  return [
    ...dhcp,
    {
      wanted: live.desired,
      sections: DNS,
      obstacle: hasDns ? undefined : 'the running network serves no DNS',
    },
    { wanted: live.desired, sections: PORT_GROUPS },
  ].map((lists) => outcomeFor(lists, running, virsh))
}
