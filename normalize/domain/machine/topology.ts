import type { NodeView } from '../../model.ts'
import { numberAt } from '../../paths.ts'
import { type RuleSet, rulesFor } from '../../rules/rule-set.ts'
import type { Target } from '../../target.ts'
import { type GuestView, guestOf } from '../guest.ts'
import { isPowerOfTwo } from './amounts.ts'
import { vcpuCount } from './vcpus.ts'

type Topology = NodeView<'domain/cpu/topology'>

/** A pSeries machine plugs whole cores, and the others single threads. */
export function vcpusPluggedTogether(guest: GuestView, { board }: Target): number {
  return board.name === 'pseries' ? (numberAt(guest, 'cpu/topology/@threads') ?? 1) : 1
}

function productOf(topology: Topology): number {
  return topology.settings.reduce((product, { value }) => product * Number(value), 1)
}

export const topologyRules: RuleSet = rulesFor('domain/cpu/topology', {
  driver: 'qemu',
  refusals: {
    'topology-product': {
      code: 'conflicting-settings',
      at: '.',
      when: (topology) => productOf(topology) !== vcpuCount(guestOf(topology)),
      message: (topology) =>
        `the numbers in <topology> multiply to ${productOf(topology)}, but <vcpu> is ${vcpuCount(guestOf(topology))}; make them equal`,
    },
    'topology-partial-core': {
      code: 'conflicting-settings',
      at: '@threads',
      when: (topology, target) =>
        (numberAt(guestOf(topology), 'vcpu/@current') ?? 0) %
          vcpusPluggedTogether(guestOf(topology), target) >
        0,
      message:
        'this machine plugs whole cores, but {/domain/vcpu/@current} vCPUs are online; make that a multiple of the {$value} threads',
    },
    'topology-dies': {
      code: 'fails-to-start',
      at: '@dies',
      when: "@dies > 1 and not($board = ('i440fx', 'q35', 'isapc', 'other'))",
      message: "only a PC's processors have dies; remove 'dies', and multiply 'cores' by {$value}",
    },
    'topology-clusters': {
      code: 'fails-to-start',
      at: '@clusters',
      when: "@clusters > 1 and not($board = ('arm-virt', 'other'))",
      message: "only Arm processors have clusters; remove 'clusters', and multiply 'cores' by {$value}",
    },
    'topology-s390-threads': {
      code: 'fails-to-start',
      since: '9.0.0',
      at: '@threads',
      when: "@threads > 1 and $board = 's390-ccw'",
      message: "an s390 guest has one thread in each core; use threads='1', and multiply 'cores' by {$value}",
    },
    'topology-power-threads': {
      code: 'fails-to-start',
      at: '@threads',
      when: (topology, target) => {
        const threads = topology.number('threads') ?? 1
        const canEmulate = target.isAtLeast('9.1.0') || !guestOf(topology).is('type', 'qemu')
        return target.board.name === 'pseries' && (!isPowerOfTwo(threads) || threads > (canEmulate ? 8 : 1))
      },
      message:
        "a POWER core has 1, 2, 4 or 8 threads, and QEMU before 8.1 emulates only 1; use threads='1', and multiply 'cores' by {$value}",
    },
  },
})
