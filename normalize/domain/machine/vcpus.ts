import type { Context } from '../../context.ts'
import { conflict, forDuplicates, invalid, unique } from '../../legacy/checks.ts'
import { each, inOrder, type Rule } from '../../legacy/rule.ts'
import { type ModelNode, TEXT } from '../../model.ts'
import { nodesAt, numberAt } from '../../paths.ts'
import { firstMembers, maskOf, membersOf } from '../../values/cpuset.ts'
import { guestOf } from '../guest.ts'

/** No hypervisor has more, and a list of each one's state must stay bounded. */
const MOST_LISTED_VCPUS = 65_535
const HOST_CPU_MASK = firstMembers(Number.POSITIVE_INFINITY)

export function vcpuCount(domain: ModelNode): number {
  return numberAt(domain, 'vcpu') ?? 1
}

const readCount: Rule = each('vcpu', (vcpu, context) => {
  vcpu.fill('placement', 'static')
  if (vcpu.is('placement', 'auto')) vcpu.dropSetting('cpuset', 'numad chooses the CPUs')
  if (maskOf(vcpu.get('cpuset')) === HOST_CPU_MASK) vcpu.dropSettingQuietly('cpuset')
  const current = vcpu.number('current')
  if (current !== undefined && current > Number(vcpu.text)) {
    context.legacyRefuse(
      'conflicting-settings',
      "'current' cannot exceed the number of vCPUs",
      vcpu,
      'current',
    )
  }
})

/** Once one vCPU has a state of its own, libvirt lists them all; those not named are offline. */
const listEveryVcpu: Rule = each('vcpus', (list, context) => {
  const domain = list.parent ?? list
  const count = Math.min(vcpuCount(domain), MOST_LISTED_VCPUS)
  if (!list.hasChildren) return
  const listed = new Map<number | undefined, ModelNode>()
  for (const vcpu of list.all('vcpu')) {
    const id = vcpu.number('id')
    if ((id ?? 0) >= count)
      context.legacyRefuse('unknown-reference', `the guest has no vCPU ${id}`, vcpu, 'id')
    listed.get(id)?.drop('a later one has its id')
    listed.set(id, vcpu)
  }
  for (let id = 0; id < count; id++) if (!listed.has(id)) list.add('vcpu', { id, enabled: 'no' })
  const online = list.all('vcpu').filter((vcpu) => vcpu.is('enabled', 'yes')).length
  domain.ensure('vcpu').set('current', online, '<vcpus> decides which are online')
})

/** libvirt keeps the policy with each thread, and prints one element for each. */
export function splitSchedulers(
  cputune: ModelNode,
  name: string,
  attribute: string,
  exists: (id: number) => boolean,
  context: Context,
): Map<number, ModelNode> {
  const byThread = new Map<number, ModelNode>()
  for (const scheduler of cputune.all(name)) {
    const ids = membersOf(maskOf(scheduler.get(attribute)))
    const unknown = ids.find((id) => !exists(id))
    if (unknown !== undefined) {
      context.legacyRefuse(
        'unknown-reference',
        `'${attribute}' names ${unknown}, which the guest lacks`,
        scheduler,
        attribute,
      )
    } else if (ids.some((id) => byThread.has(id))) {
      context.legacyRefuse('duplicate-setting', `another <${name}> has one of these`, scheduler, attribute)
    } else {
      scheduler.dropSettingQuietly(attribute)
      for (const id of ids) byThread.set(id, scheduler.clone().set(attribute, id))
    }
    scheduler.drop()
  }
  return byThread
}

const readVcpuTuning: Rule = each('cputune', unique('vcpupin', 'vcpu'), (cputune, context) => {
  const count = vcpuCount(cputune.parent ?? cputune)
  for (const pin of cputune.all('vcpupin')) {
    if ((pin.number('vcpu') ?? 0) >= count) pin.drop(`the guest has only ${count} vCPUs, counted from 0`)
  }
  for (const one of splitSchedulers(cputune, 'vcpusched', 'vcpus', (id) => id < count, context).values()) {
    cputune.adopt(one)
  }
})

export const readVcpus: Rule = inOrder(readCount, listEveryVcpu, readVcpuTuning)

export const completeVcpus: Rule = (domain, context) => {
  const vcpu = domain.ensure('vcpu')
  if (vcpu.get('current') === vcpu.get(TEXT)) vcpu.dropSettingQuietly('current')
  for (const one of nodesAt(domain, 'vcpus/vcpu')) {
    one.fill('hotpluggable', one.is('enabled', 'yes') ? 'no' : 'yes')
    if (one.is('enabled', 'no') && one.is('hotpluggable', 'no')) {
      context.legacyRefuse(
        'conflicting-settings',
        'an offline vCPU must be hotpluggable',
        one,
        'hotpluggable',
      )
    }
  }
}

function isOutside(node: ModelNode, lowest: number, highest: number): boolean {
  const value = Number(node.text)
  return value > 0 && (value < lowest || value > highest)
}

const QUOTA_OWNERS = ['', 'global_', 'emulator_', 'iothread_']

export const checkTopology: Rule = each(
  'cpu/topology',
  conflict((topology) => {
    const parts = ['sockets', 'dies', 'clusters', 'cores', 'threads'].map(
      (name) => topology.number(name) ?? 1,
    )
    return parts.reduce((product, part) => product * part) !== vcpuCount(guestOf(topology))
  }, 'the product of the topology must be the number in <vcpu>'),
)

export const checkTuning: Rule = inOrder(
  ...QUOTA_OWNERS.flatMap((owner) => [
    each(
      `cputune/${owner}period`,
      invalid((period) => isOutside(period, 1000, 1e6), 'a period must be from 1000 to 1000000 microseconds'),
    ),
    each(
      `cputune/${owner}quota`,
      invalid(
        (quota) => isOutside(quota, 1000, 2 ** 44 - 1),
        'a quota must be 1000 microseconds or more, or negative',
      ),
    ),
  ]),
  (domain, context) =>
    forDuplicates(
      nodesAt(domain, 'blkiotune/device'),
      (device) => device.child('path')?.text,
      (device) => context.legacyRefuse('duplicate-setting', 'another <device> has this path', device),
    ),
)
