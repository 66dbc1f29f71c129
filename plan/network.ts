import { type Difference, partName } from '../match/difference.ts'
import { signatureOf } from '../match/identity.ts'
import { stepTo } from '../match/path.ts'
import { ifAt } from '../match/typed.ts'
import type { ModelNode } from '../normalize/model.ts'
import { nodesAt, valueAt } from '../normalize/paths.ts'
import { writeDocument } from '../normalize/write/write.ts'
import { Carrier, type StillFits } from './carry.ts'
import type { PlanCommand, Virsh } from './commands.ts'
import { type Drift, placeOf } from './drift.ts'
import type { Outcome, Planner } from './planner.ts'
import type { Running } from './running.ts'

/** The lists that `virsh net-update` changes: by section, their path from an <ip> or from the network. */
const SUBNET_SECTIONS = { 'ip-dhcp-range': 'dhcp/range', 'ip-dhcp-host': 'dhcp/host' }
const DNS_SECTIONS = { 'dns-host': 'dns/host', 'dns-txt': 'dns/txt', 'dns-srv': 'dns/srv' }
const OTHER_SECTIONS = { portgroup: 'portgroup' }

function modeOf(network: ModelNode): string | undefined {
  return valueAt(ifAt(network, 'network'), 'forward/@mode')
}

/** libvirt makes the bridge of these networks, where others use one of the host's or none. */
function ownsBridge(network: ModelNode): boolean {
  return ['nat', 'route', 'open', undefined].includes(modeOf(network))
}

function networkChoicesThatFit({ desired, actual }: Drift): StillFits {
  const isSameKind = (ownsBridge(desired) && ownsBridge(actual)) || modeOf(desired) === modeOf(actual)
  return (choice) => partName(choice) === 'uuid' || (isSameKind && partName(choice) !== 'nat')
}

/** The entries of one list that the other does not have. */
function surplus(entries: readonly ModelNode[], others: readonly ModelNode[]): ModelNode[] {
  const known = new Set(others.map((other) => signatureOf(other)))
  return entries.filter((entry) => !known.has(signatureOf(entry)))
}

/** Whether a difference lies wholly in these lists, as does a missing <dns> that holds only hosts. */
function isInLists(difference: Difference, holder: ModelNode, paths: readonly string[]): boolean {
  const isListed = (place: string): boolean => paths.some((path) => `${place}/`.startsWith(`${path}/`))
  const place = placeOf(difference, holder) ?? ''
  const child = 'child' in difference.part ? difference.part.child : undefined
  if (isListed(place)) return true
  if (!child?.hasChildren || child.settings.length > 0) return false
  return child.children.every(({ name }) => isListed(`${place}/${name}`))
}

/** Brings some lists of a running network, or of one of its subnets, in line with the template's. */
function listUpdates(
  running: Running,
  wanted: ModelNode,
  sections: Readonly<Record<string, string>>,
  update: (verb: string, section: string, entry: ModelNode) => PlanCommand,
): Outcome {
  const present = running.live.counterpartOf(wanted) ?? wanted
  const each = (verb: string, from: ModelNode, against: ModelNode): PlanCommand[] =>
    Object.entries(sections).flatMap(([section, path]) =>
      surplus(nodesAt(from, path), nodesAt(against, path)).map((entry) => update(verb, section, entry)),
    )
  const listed = (drift: Drift): Difference[] =>
    drift.within(wanted).filter((one) => isInLists(one, wanted, Object.values(sections)))
  // An entry that changes is deleted and added again. Deleting goes first, so that two entries can swap addresses.
  const commands = [...each('delete', present, wanted), ...each('add-last', wanted, present)]
  return { stored: listed(running.stored), live: listed(running.live), commands }
}

function waiting(outcome: Outcome, obstacle: string | false): Outcome {
  return obstacle ? { ...outcome, commands: [], obstacle } : outcome
}

function liveUpdates(running: Running, virsh: Virsh): Outcome[] {
  const { live } = running
  const updater =
    (...options: string[]) =>
    (verb: string, section: string, entry: ModelNode): PlanCommand => ({
      description: `${verb === 'delete' ? 'Delete' : 'Add'} the ${section} entry ${stepTo(entry)}`,
      argv: virsh.callOnObject(
        'update',
        `--command=${verb}`,
        `--section=${section}`,
        '--xml=/dev/stdin',
        ...options,
        '--live',
      ),
      stdin: writeDocument(entry),
    })
  const network = ifAt(live.actual, 'network')
  const addresses = network?.all('ip') ?? []
  const subnets = addresses.flatMap((present, index) => {
    const wanted = live.counterpartOf(present)
    if (!wanted) return []
    const outcome = listUpdates(running, wanted, SUBNET_SECTIONS, updater(`--parent-index=${index}`))
    if (live.touches(wanted, /^@(address|prefix|netmask|family)$/))
      return waiting(outcome, 'the subnet itself changes')
    return waiting(
      outcome,
      !present.child('dhcp')?.hasChildren && 'the running network serves no DHCP on this subnet',
    )
  })
  const hasNoDns = addresses.length === 0 || valueAt(network, 'dns/@enable') === 'no'
  return [
    ...subnets,
    waiting(
      listUpdates(running, live.desired, DNS_SECTIONS, updater()),
      hasNoDns && 'the running network serves no DNS',
    ),
    listUpdates(running, live.desired, OTHER_SECTIONS, updater()),
  ]
}

export const planNetwork: Planner = ({ stored, live, draft, virsh }) => {
  new Carrier(stored, draft, networkChoicesThatFit(stored)).carryInto(stored.desired, stored.actual)
  return { moves: [], outcomes: live ? liveUpdates(live.running, virsh) : [] }
}
