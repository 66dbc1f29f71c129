import type { ModelNode, NodeView } from '../../model.ts'
import { nodesAt } from '../../paths.ts'
import { duplicates } from '../../rules/duplicates.ts'
import { mention } from '../../rules/message.ts'
import { blame, type Offence } from '../../rules/refusal.ts'
import { type RuleSet, rulesFor, type Step } from '../../rules/rule-set.ts'
import type { Target } from '../../target.ts'

type Devices = NodeView<'domain/devices'>
type PortTarget = ModelNode<'domain/devices/serial/target' | 'domain/devices/parallel/target'>

const ISA_SERIAL_PORTS = 4
const PARALLEL_PORTS = 3

/** From this release on, the number of an ISA serial port decides which one the guest sees. */
const NUMBERS_COUNT_SINCE = '8.1.0'

function numberInOrder(targets: readonly PortTarget[], highestTaken = -1): void {
  let highest = highestTaken
  for (const target of targets)
    highest = Math.max(highest, target.fill('port', highest + 1).number('port') ?? 0)
}

/** Ports that are written as ISA ports take the free numbers among those; the others follow the highest number. */
function numberSerialPorts(targets: readonly PortTarget[]): void {
  const isa = targets.filter((target) => target.is('type', 'isa-serial'))
  const taken = new Set(isa.map((target) => target.number('port')))
  let free = 0
  for (const target of isa) {
    while (taken.has(free)) free++
    if (!target.has('port')) target.set('port', free++)
  }
  numberInOrder(
    targets,
    targets.reduce((most, target) => Math.max(most, target.number('port') ?? -1), -1),
  )
}

const numberPorts: Step<'domain/devices'> = (devices, { target }) => {
  for (const name of ['serial', 'parallel'] as const) {
    if (!devices.child(name)) continue
    const targets = devices.all(name).map((port) => port.ensure('target'))
    if (name === 'serial' && target.isAtLeast(NUMBERS_COUNT_SINCE)) numberSerialPorts(targets)
    else numberInOrder(targets)
  }
}

function isaTargetsOf(devices: Devices): NodeView<'domain/devices/serial/target'>[] {
  return nodesAt(devices, 'serial/target').filter((target) => target.is('type', 'isa-serial'))
}

function* surplusIsaPorts(devices: Devices, target: Target): Iterable<Offence> {
  const targets = isaTargetsOf(devices)
  const limit = `a PC has ${ISA_SERIAL_PORTS} ISA serial ports`
  const fifth = targets[ISA_SERIAL_PORTS]
  if (fifth) {
    yield { node: fifth, message: `${limit}, and this is one more; use <target type='pci-serial'/>` }
    return
  }
  if (!target.isAtLeast(NUMBERS_COUNT_SINCE)) return
  for (const one of targets.filter((port) => (port.number('port') ?? 0) >= ISA_SERIAL_PORTS)) {
    const message = `${limit}, numbered 0 to 3, and this is number ${one.get('port')}; use a lower 'port', or type='pci-serial'`
    yield { ...blame(one, 'port'), message }
  }
}

function* sharedIsaPorts(devices: Devices): Iterable<Offence> {
  for (const [target, first] of duplicates(isaTargetsOf(devices), (one) => one.get('port'))) {
    const other = first.parent ?? first
    const message = `serial port ${target.get('port')} is taken by ${mention(other)}; use another 'port'`
    yield { ...blame(target, 'port'), message, other }
  }
}

function surplusParallelPorts(devices: Devices): Offence[] {
  const node = devices.all('parallel')[PARALLEL_PORTS]
  return node ? [{ node, message: `a PC has at most ${PARALLEL_PORTS} parallel ports; remove this one` }] : []
}

export const portNumberRules: readonly RuleSet[] = [
  // The parser checks the ports that name their type. The others get it later, and so fail only at the start.
  rulesFor('domain/devices', {
    read: numberPorts,
    refusals: {
      'serial-isa-surplus': {
        code: 'unsupported-setting',
        since: NUMBERS_COUNT_SINCE,
        asWritten: true,
        ifThere: 'serial',
        find: surplusIsaPorts,
      },
      'serial-isa-taken': {
        code: 'duplicate-target',
        since: NUMBERS_COUNT_SINCE,
        asWritten: true,
        ifThere: 'serial',
        find: sharedIsaPorts,
      },
    },
  }),
  rulesFor('domain/devices', {
    driver: 'qemu',
    refusals: {
      'serial-default-surplus': { code: 'fails-to-start', ifThere: 'serial', find: surplusIsaPorts },
      'serial-default-taken': {
        code: 'resource-used-twice',
        since: NUMBERS_COUNT_SINCE,
        ifThere: 'serial',
        find: sharedIsaPorts,
      },
      'parallel-surplus': { code: 'fails-to-start', ifThere: 'parallel', find: surplusParallelPorts },
    },
  }),
]
