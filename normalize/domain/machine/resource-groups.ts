import type { ModelNode, NodeView } from '../../model.ts'
import { duplicates } from '../../rules/duplicates.ts'
import { mention } from '../../rules/message.ts'
import { blame, type Offence } from '../../rules/refusal.ts'
import { below, type RuleSet, rulesFor, type Step } from '../../rules/rule-set.ts'
import { firstMembers, formatCpuset, maskOf } from '../../values/cpuset.ts'
import { guestOf } from '../guest.ts'
import { overlaps } from './masks.ts'
import { vcpuCount } from './vcpus.ts'

const KINDS = ['cachetune', 'memorytune', 'energytune'] as const
const GROUPS = KINDS.map((kind) => `domain/cputune/${kind}` as const)
const MONITORS = below(GROUPS, 'monitor')

type GroupPlace = (typeof GROUPS)[number]
type WithVcpus = GroupPlace | (typeof MONITORS)[number]

function vcpusOf(node: NodeView<WithVcpus>): bigint {
  return maskOf(node.get('vcpus'))
}

function groupsIn<Access>(tuning: ModelNode<'domain/cputune', Access>): ModelNode<GroupPlace, Access>[] {
  return KINDS.flatMap((kind) => tuning.all(kind))
}

const keepExistingVcpus: Step<WithVcpus> = (node) => {
  const existing = vcpusOf(node) & firstMembers(vcpuCount(guestOf(node)))
  if (existing) node.set('vcpus', formatCpuset(existing), 'the guest lacks the others')
  else node.drop('the guest has none of these vCPUs')
}

/** libvirt keeps one group for each set of vCPUs, in the order in which it met them. */
const orderByVcpus: Step<'domain/cputune'> = (tuning) => {
  const ranks = new Map([...new Set(groupsIn(tuning).map(vcpusOf))].map((vcpus, rank) => [vcpus, rank]))
  const rankOf = (group: NodeView<GroupPlace>): number => ranks.get(vcpusOf(group)) ?? 0
  if (ranks.size > 1)
    for (const kind of KINDS)
      tuning.reorder(
        kind,
        tuning.all(kind).toSorted((a, b) => rankOf(a) - rankOf(b)),
      )
}

/** Groups of different kinds may have the very same vCPUs; otherwise no two share any. */
function* groupsSharingVcpus(tuning: NodeView<'domain/cputune'>): Iterable<Offence> {
  const groups = groupsIn(tuning)
  const repeats = new Set(duplicates(groups, (group) => group.get('vcpus')).map(([repeat]) => repeat))
  const clashes = [
    ...duplicates(groups, (group) => `${group.name} ${group.get('vcpus')}`),
    ...overlaps(
      groups.filter((group) => !repeats.has(group)),
      vcpusOf,
    ),
  ]
  for (const [group, other] of clashes) {
    const message = `${mention(other)} has some of these vCPUs, and a vCPU can be in one group only; merge the groups, or keep them apart`
    yield { ...blame(group, 'vcpus'), message, other }
  }
}

function* strayMonitors(group: NodeView<GroupPlace>): Iterable<Offence> {
  const [monitors, all] = [group.all('monitor'), vcpusOf(group)]
  for (const monitor of monitors.filter((one) => vcpusOf(one) & ~all)) {
    const message = `a monitor can watch only its group's vCPUs, which are ${group.get('vcpus')}; remove the others`
    yield { ...blame(monitor, 'vcpus'), message }
  }
  // A group that reserves something may also be watched as a whole.
  const reserves = group.children.length > monitors.length
  const partial = monitors.filter((one) => !reserves || vcpusOf(one) !== all)
  for (const [monitor, other] of [
    ...duplicates(monitors, (one) => one.get('vcpus')),
    ...overlaps(partial, vcpusOf),
  ]) {
    const message = `${mention(other)} watches some of these vCPUs already; give each monitor vCPUs of its own`
    yield { ...blame(monitor, 'vcpus'), message, other }
  }
}

function* sharesOfOneCache(group: NodeView<'domain/cputune/cachetune'>): Iterable<Offence> {
  for (const content of ['code', 'data'] as const) {
    const shares = group.all('cache').filter((cache) => cache.is('type', content, 'both'))
    for (const [node, other] of duplicates(shares, (cache) => `${cache.get('level')} ${cache.get('id')}`))
      yield {
        node,
        other,
        message: `${mention(other)} already reserves this cache for ${content}; keep one of them`,
      }
  }
}

export const resourceGroupRules: readonly RuleSet[] = [
  rulesFor([...GROUPS, ...MONITORS], { read: keepExistingVcpus }),
  rulesFor('domain/cputune', {
    read: orderByVcpus,
    refusals: { 'resource-groups-overlap': { code: 'duplicate-setting', find: groupsSharingVcpus } },
  }),
  rulesFor(GROUPS, {
    refusals: { 'resource-monitor-vcpus': { code: 'conflicting-settings', find: strayMonitors } },
  }),
  rulesFor('domain/cputune/cachetune', {
    refusals: { 'cache-share-twice': { code: 'duplicate-setting', find: sharesOfOneCache } },
  }),
  rulesFor('domain/cputune/memorytune/node', {
    refusals: {
      'memory-bandwidth-twice': {
        code: 'duplicate-setting',
        distinct: '@id',
        message: '{$other} already limits memory controller {$value}; keep one of them',
      },
      'memory-bandwidth-percentage': {
        code: 'invalid-value',
        removed: '9.1.0',
        at: '@bandwidth',
        when: '@bandwidth > 100',
        message: "this release of libvirt takes 'bandwidth' as a percentage; use at most 100",
      },
    },
  }),
  rulesFor(GROUPS, {
    driver: 'qemu',
    refusals: {
      'resource-group-emulated': {
        code: 'unsupported-setting',
        at: '.',
        when: "/domain/@type != 'kvm'",
        message: "{$setting} works only under KVM; use <domain type='kvm'>, or remove it",
      },
    },
  }),
]
