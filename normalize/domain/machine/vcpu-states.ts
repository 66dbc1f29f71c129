import type { ModelNode, NodeView } from '../../model.ts'
import { numberAt } from '../../paths.ts'
import { duplicates } from '../../rules/duplicates.ts'
import { mention } from '../../rules/message.ts'
import { blame, type Offence } from '../../rules/refusal.ts'
import { type RuleSet, rulesFor, type Step } from '../../rules/rule-set.ts'
import type { Target } from '../../target.ts'
import { guestOf } from '../guest.ts'
import { vcpusPluggedTogether } from './topology.ts'
import { vcpuCount, vcpusInWords } from './vcpus.ts'

type List = NodeView<'domain/vcpus'>
type State = NodeView<'domain/vcpus/vcpu'>

/** No hypervisor has more, and a list of each one's state must stay bounded. */
const MOST_LISTED = 65_535

/** Once one vCPU has a state of its own, libvirt lists them all; those not named are offline. */
const listEveryVcpu: Step<'domain/vcpus'> = (list) => {
  if (!list.hasChildren) return
  const guest = guestOf(list)
  const listed = new Map<number | undefined, ModelNode>()
  for (const vcpu of list.all('vcpu')) {
    listed.get(vcpu.number('id'))?.drop('a later one has its id')
    listed.set(vcpu.number('id'), vcpu)
  }
  const count = Math.min(vcpuCount(guest), MOST_LISTED)
  for (let id = 0; id < count; id++) if (!listed.has(id)) list.add('vcpu', { id, enabled: 'no' })
  for (const vcpu of list.all('vcpu')) vcpu.fill('hotpluggable', vcpu.is('enabled', 'yes') ? 'no' : 'yes')
  const online = list.all('vcpu').filter((vcpu) => vcpu.is('enabled', 'yes')).length
  guest.ensure('vcpu').set('current', online, '<vcpus> decides which are online')
}

function inIdOrder(list: List): State[] {
  return list.all('vcpu').toSorted((one, other) => (one.number('id') ?? 0) - (other.number('id') ?? 0))
}

function* partlyOrdered(list: List): Iterable<Offence> {
  const online = list.all('vcpu').filter((vcpu) => vcpu.is('enabled', 'yes'))
  const [node, other] = [
    online.find((one) => !one.number('order')),
    online.find((one) => one.number('order')),
  ]
  if (!node || !other) return
  yield {
    node,
    other,
    message: `${mention(other)} has an 'order', so every online vCPU needs one; add it here`,
  }
}

/** libvirt sees this at define only if the document spells out both states. */
function fixedAfterPluggable(isSpeltOut: boolean): (list: List) => Iterable<Offence> {
  return function* (list) {
    const all = inIdOrder(list)
    const index = all.findIndex(
      (one, at) => at > 1 && one.is('hotpluggable', 'no') && all[at - 1]?.is('hotpluggable', 'yes'),
    )
    const [node, other] = [all[index], all[index - 1]]
    if (!node || !other || !node.is('enabled', 'yes')) return
    if ([node, other].every((one) => one.setting('hotpluggable')?.source) !== isSpeltOut) return
    const message = `vCPUs that cannot be unplugged come first, but vCPU ${other.get('id')} before this one can be; use hotpluggable='yes' here`
    yield { ...blame(node, 'hotpluggable'), message, replacement: 'yes' }
  }
}

function* fixedOutOfOrder(list: List): Iterable<Offence> {
  const all = inIdOrder(list)
  for (const [index, vcpu] of all.entries()) {
    const [other, order] = [all[index - 1], vcpu.number('order')]
    const isFixed = vcpu.is('hotpluggable', 'no') && vcpu.setting('hotpluggable')?.source
    if (!isFixed || !order || index < 2 || !other || order >= (other.number('order') ?? 0)) continue
    const message = `vCPUs that cannot be unplugged start in the order of their ids, but ${mention(other)} has a later 'order'; swap them`
    yield { ...blame(vcpu, 'order'), message, other }
  }
}

function* sharedOrders(list: List, target: Target): Iterable<Offence> {
  const together = vcpusPluggedTogether(guestOf(list), target)
  const keyOf = (vcpu: State): number | undefined =>
    (vcpu.is('enabled', 'yes') && (vcpu.number('id') ?? 0) % together === 0 && vcpu.number('order')) ||
    undefined
  for (const [vcpu, other] of duplicates(list.all('vcpu'), keyOf)) {
    const message = `${mention(other)} has order='${vcpu.get('order')}' too; give each vCPU its own`
    yield { ...blame(vcpu, 'order'), message, other }
  }
}

function* splitCores(list: List, target: Target): Iterable<Offence> {
  const together = vcpusPluggedTogether(guestOf(list), target)
  const all = together > 1 ? inIdOrder(list) : []
  for (const [index, vcpu] of all.entries()) {
    const other = all[index - (index % together)]
    const differing = (['hotpluggable', 'order'] as const).find((name) => vcpu.get(name) !== other?.get(name))
    if (!other || !differing || !vcpu.is('enabled', 'yes')) continue
    const message = `this machine plugs whole cores, so '${differing}' must match the core's first thread, ${mention(other)}; make them equal`
    yield { ...blame(vcpu, differing), message, other, replacement: other.get(differing) }
  }
}

export const vcpuStateRules: readonly RuleSet[] = [
  rulesFor('domain/vcpus', { read: listEveryVcpu }),
  rulesFor('domain/vcpus/vcpu', {
    refusals: {
      'vcpu-state-absent': {
        code: 'unknown-reference',
        at: '@id',
        when: (vcpu) => (numberAt(vcpu, '@id') ?? 0) >= vcpuCount(guestOf(vcpu)),
        message: (vcpu) =>
          `there is no vCPU ${vcpu.get('id')}, since ${vcpusInWords(guestOf(vcpu))}; remove this, or raise the count`,
      },
      'vcpu-offline-for-good': {
        code: 'conflicting-settings',
        at: '@hotpluggable',
        when: "@enabled = 'no' and @hotpluggable = 'no'",
        message: "an offline vCPU can only be added by hotplug; use hotpluggable='yes'",
        replacement: 'yes',
      },
    },
  }),
  rulesFor('domain/vcpus/vcpu', {
    driver: 'qemu',
    refusals: {
      'vcpu-zero-state': {
        code: 'conflicting-settings',
        at: '.',
        when: "@id = 0 and (@enabled = 'no' or @hotpluggable = 'yes' or @order > 1)",
        message:
          "the guest boots on vCPU 0; list it with enabled='yes' and hotpluggable='no', and first in any order",
      },
      'vcpu-order-above-count': {
        code: 'fails-to-start',
        at: '@order',
        when: "@enabled = 'yes' and @id > 0 and @order > /domain/vcpu",
        message:
          "'order' counts from 1 to the guest's {/domain/vcpu} vCPUs, so it cannot be {$value}; lower it",
      },
      'vcpu-hotplug-board': {
        code: 'fails-to-start',
        at: '@hotpluggable',
        when: "@enabled = 'yes' and @hotpluggable = 'yes' and @id > 0 and $board = ('arm-virt', 'riscv-virt')",
        message: "this machine cannot plug vCPUs; use hotpluggable='no'",
        replacement: 'no',
      },
    },
  }),
  rulesFor('domain/vcpus', {
    driver: 'qemu',
    refusals: {
      'vcpus-partly-ordered': { code: 'missing-setting', find: partlyOrdered },
      'vcpu-fixed-after-pluggable': { code: 'conflicting-settings', find: fixedAfterPluggable(true) },
      'vcpu-fixed-after-offline': { code: 'fails-to-start', find: fixedAfterPluggable(false) },
      'vcpu-fixed-out-of-order': { code: 'conflicting-settings', find: fixedOutOfOrder },
      'vcpu-order-twice': { code: 'fails-to-start', find: sharedOrders },
      'vcpu-core-split': { code: 'fails-to-start', find: splitCores },
    },
  }),
]
