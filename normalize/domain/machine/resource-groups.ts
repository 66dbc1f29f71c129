import { forDuplicates, unique } from '../../legacy/checks.ts'
import { each, inOrder, type Rule } from '../../legacy/rule.ts'
import type { ModelNode } from '../../model.ts'
import { firstMembers, formatCpuset, maskOf } from '../../values/cpuset.ts'
import { guestOf } from '../guest.ts'
import { vcpuCount } from './vcpus.ts'

const GROUPS = ['cachetune', 'memorytune', 'energytune']

function vcpusOf(node: ModelNode): bigint {
  return maskOf(node.get('vcpus'))
}

const keepExistingVcpus: Rule = (node) => {
  const existing = vcpusOf(node) & firstMembers(vcpuCount(guestOf(node)))
  if (existing) node.set('vcpus', formatCpuset(existing), 'the guest lacks the others')
  else node.drop('the guest has none of these vCPUs')
}

const checkMonitors: Rule = (group, context) => {
  const all = vcpusOf(group)
  let taken = 0n
  for (const monitor of group.all('monitor')) {
    const own = vcpusOf(monitor)
    if (own & ~all || (own !== all && own & taken)) {
      context.legacyRefuse(
        'conflicting-settings',
        "a monitor has all its group's vCPUs, or some that no other has",
        monitor,
        'vcpus',
      )
    }
    if (own !== all) taken |= own
  }
}

const sharesAreDistinct: Rule = (group, context) => {
  for (const content of ['code', 'data']) {
    forDuplicates(
      group.all('cache').filter((cache) => cache.is('type', content, 'both')),
      (cache) => `${cache.get('level')} ${cache.get('id')}`,
      (cache, _, first) => {
        if (content === 'code' || cache.is('type', 'data') || first.is('type', 'data')) {
          context.legacyRefuse('duplicate-setting', 'the group already has a share of this cache', cache)
        }
      },
    )
  }
}

/** Groups of different kinds may have the very same vCPUs; otherwise no two share any. */
const groupsAreApart: Rule = (cputune, context) => {
  const kindsByVcpus = new Map<bigint, Set<string>>()
  let taken = 0n
  for (const group of GROUPS.flatMap((name) => cputune.all(name))) {
    const vcpus = vcpusOf(group)
    const kinds = kindsByVcpus.get(vcpus)
    if (kinds ? kinds.has(group.name) : vcpus & taken) {
      context.legacyRefuse('duplicate-setting', 'another group has one of these vCPUs', group, 'vcpus')
    }
    kindsByVcpus.set(vcpus, (kinds ?? new Set<string>()).add(group.name))
    taken |= vcpus
  }
  const ranks = new Map([...kindsByVcpus.keys()].map((vcpus, rank) => [vcpus, rank]))
  for (const name of GROUPS) {
    cputune.reorder(
      name,
      cputune
        .all(name)
        .toSorted((one, other) => (ranks.get(vcpusOf(one)) ?? 0) - (ranks.get(vcpusOf(other)) ?? 0)),
    )
  }
}

export const readResourceGroups: Rule = each(
  'cputune',
  inOrder(
    ...GROUPS.map((name) => each(name, keepExistingVcpus, each('monitor', keepExistingVcpus), checkMonitors)),
  ),
  each('cachetune', sharesAreDistinct),
  each('memorytune', unique('node', 'id')),
  groupsAreApart,
)
