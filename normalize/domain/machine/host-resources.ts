import { type NodeView, TEXT } from '../../model.ts'
import { type RuleSet, rulesFor, type Step } from '../../rules/rule-set.ts'
import type { Target } from '../../target.ts'
import { formatCpuset, maskOf } from '../../values/cpuset.ts'
import { readableKib } from './amounts.ts'

const dropIfIdle: Step<'domain/blkiotune/device'> = (device) => {
  if (device.children.every(({ name, text }) => name === 'path' || text === '0'))
    device.drop('it sets nothing')
}

/** Masks have this many bits, and a profile's numbers come from the user. */
const HIGHEST_MEMBER = 16_383
const masksOfLists = new WeakMap<readonly number[], bigint>()

function maskOfList(members: readonly number[]): bigint {
  const mask =
    masksOfLists.get(members) ??
    members.reduce((all, one) => (one > HIGHEST_MEMBER ? all : all | (1n << BigInt(one))), 0n)
  masksOfLists.set(members, mask)
  return mask
}

function lacking(list: string | undefined, present: readonly number[] | undefined): bigint {
  return present ? maskOf(list) & ~maskOfList(present) : 0n
}

function lackingWords(
  noun: string,
  list: string | undefined,
  present: readonly number[] = [],
  host = '',
): string {
  return `${host} has no ${noun} ${formatCpuset(lacking(list, present))}; choose from ${formatCpuset(maskOfList(present))}`
}

interface Lack {
  readonly code: 'missing-on-host'
  when(node: NodeView, target: Target): boolean
  message(node: NodeView, target: Target): string
}

function missingNodes(setting: string): Lack {
  const listIn = (node: NodeView): string | undefined => node.get(setting)
  return {
    code: 'missing-on-host',
    when: (node, { host }) => lacking(listIn(node), host?.numaNodes) > 0n,
    message: (node, { host }) => lackingWords('NUMA node', listIn(node), host?.numaNodes, host?.name),
  }
}

function missingPages(setting: string): Lack {
  const sizeIn = (node: NodeView): number => node.number(setting) ?? 0
  return {
    code: 'missing-on-host',
    when: (node, { host }) => sizeIn(node) > 0 && host?.pageSizesKiB?.includes(sizeIn(node)) === false,
    message: (node, { host }) =>
      `${host?.name} has no pages of ${readableKib(BigInt(sizeIn(node)))}; choose from ${host?.pageSizesKiB?.map((size) => readableKib(BigInt(size))).join(', ')}`,
  }
}

export const hostResourceRules: readonly RuleSet[] = [
  rulesFor('domain/blkiotune/device', {
    read: dropIfIdle,
    refusals: {
      'block-tuning-twice': {
        code: 'duplicate-setting',
        asWritten: true,
        distinct: 'path',
        message: "{$other} already tunes '{$value}'; put all of its limits there",
      },
    },
  }),
  rulesFor('domain/perf/event', {
    refusals: {
      'perf-event-twice': {
        code: 'duplicate-setting',
        distinct: '@name',
        message: "{$other} already sets '{$value}'; keep one of them",
      },
    },
  }),
  rulesFor('domain', {
    refusals: {
      'iommufd-group-disabled': {
        code: 'conflicting-settings',
        at: 'iommufd/@fdgroup',
        when: "iommufd/@enabled = 'no'",
        message: "'fdgroup' has no effect while IOMMUFD is off; remove it, or use enabled='yes'",
      },
      'fibre-channel-appid': {
        code: 'invalid-value',
        at: 'resource/fibrechannel/@appid',
        when: "not(matches(resource/fibrechannel/@appid, '^[ -~]{1,128}$'))",
        message: "a Fibre Channel 'appid' must be 1 to 128 printable ASCII characters; choose another",
      },
    },
  }),
  rulesFor(
    ['domain/vcpu', 'domain/cputune/vcpupin', 'domain/cputune/emulatorpin', 'domain/cputune/iothreadpin'],
    {
      driver: 'qemu',
      refusals: {
        'host-lacks-cpu': {
          code: 'missing-on-host',
          at: '@cpuset',
          // The kernel ignores CPUs that it lacks, as long as one is left.
          when: (pin, { host }) =>
            host?.cpus !== undefined && lacking(pin.get('cpuset'), host.cpus) === maskOf(pin.get('cpuset')),
          message: (pin, { host }) => lackingWords('CPU', pin.get('cpuset'), host?.cpus, host?.name),
        },
      },
    },
  ),
  rulesFor(['domain/numatune/memory', 'domain/numatune/memnode'], {
    driver: 'qemu',
    refusals: { 'host-lacks-numa-node': { ...missingNodes('nodeset'), at: '@nodeset' } },
  }),
  rulesFor('domain/devices/memory/source/nodemask', {
    driver: 'qemu',
    refusals: { 'host-lacks-module-node': { ...missingNodes(TEXT), at: '.' } },
  }),
  rulesFor('domain/memoryBacking/hugepages/page', {
    driver: 'qemu',
    refusals: { 'host-lacks-page-size': { ...missingPages('size'), at: '@size' } },
  }),
  rulesFor('domain/devices/memory/source/pagesize', {
    driver: 'qemu',
    refusals: { 'host-lacks-module-page-size': { ...missingPages(TEXT), at: '.' } },
  }),
]
