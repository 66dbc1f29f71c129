import { quoted } from '../../describe.ts'
import { groupBy } from '../../group.ts'
import type { NodeView } from '../../model.ts'
import { nodesAt, valueAt } from '../../paths.ts'
import { duplicates } from '../../rules/duplicates.ts'
import { mention } from '../../rules/message.ts'
import { blame, type Offence } from '../../rules/refusal.ts'
import { type RuleSet, rulesFor, type Step } from '../../rules/rule-set.ts'
import { type DeviceView, devicesOf, type GuestView } from '../guest.ts'
import { isEmptyDrive } from './disk.ts'

const IOTUNE = 'domain/devices/disk/iotune'
const GROUP = 'domain/throttlegroups/throttlegroup'
const RATES = ['bytes_sec', 'iops_sec'] as const
const DIRECTIONS = ['total', 'read', 'write'] as const
const HIGHEST_LIMIT = 1e15

type Limits = NodeView<typeof IOTUNE | typeof GROUP>

/** A limit of 0 is none. */
function amountOf(limit: NodeView | undefined): number {
  return Number(limit?.text ?? 0)
}

function givenIn(limits: Limits): NodeView[] {
  return limits.children.filter((limit) => limit.name !== 'group_name' && amountOf(limit) > 0)
}

function* totalsBesideParts(limits: Limits): Iterable<Offence> {
  for (const kind of RATES.flatMap((rate) => [rate, `${rate}_max`, `${rate}_max_length`] as const)) {
    const [total, ...parts] = DIRECTIONS.map((direction) => limits.child(`${direction}_${kind}`))
    const node = parts.find(amountOf)
    if (total && amountOf(total) && node)
      yield {
        node,
        other: total,
        message: `<${node.name}> cannot go with ${mention(total)}; limit either the total, or reads and writes`,
      }
  }
}

function* impossibleBursts(limits: Limits): Iterable<Offence> {
  for (const name of RATES.flatMap((rate) =>
    DIRECTIONS.map((direction) => `${direction}_${rate}` as const),
  )) {
    const [steady, burst, length] = [
      limits.child(name),
      limits.child(`${name}_max`),
      limits.child(`${name}_max_length`),
    ]
    if (burst && amountOf(burst) && !amountOf(steady))
      yield {
        node: burst,
        message: `<${burst.name}> allows bursts above a steady limit, and there is none; add <${name}>`,
      }
    else if (burst && amountOf(burst) && amountOf(burst) < amountOf(steady))
      yield {
        node: burst,
        message: `<${burst.name}> is the limit during a burst, and is below <${name}>; raise it`,
      }
    else if (length && amountOf(length) > 1 && !amountOf(burst))
      yield {
        node: length,
        message: `<${length.name}> is the length of a burst that has no rate; add <${name}_max>`,
      }
    else if (length && amountOf(length) * amountOf(burst) > HIGHEST_LIMIT)
      yield {
        node: length,
        message: `a burst moves at most 10^15 in all; lower <${length.name}> or its rate`,
      }
  }
  const size = limits.child('size_iops_sec')
  if (
    size &&
    amountOf(size) &&
    !DIRECTIONS.some((direction) => amountOf(limits.child(`${direction}_iops_sec`)))
  )
    yield {
      node: size,
      message:
        '<size_iops_sec> says how operations are counted, and they have no limit; add <total_iops_sec>',
    }
}

function groupOf(disk: DeviceView<'disk'>): string | undefined {
  return disk.child('iotune')?.child('group_name')?.text
}

function limitsOf(disk: DeviceView<'disk'>): NodeView[] {
  return nodesAt(disk, 'iotune').flatMap(givenIn)
}

/** A disk that only names its group gets the limits of the group's first disk that has some. */
const shareLimits: Step<'domain/devices'> = (devices) => {
  if (!devices.all('disk').some(groupOf)) return
  for (const disks of groupBy(devices.all('disk').filter(groupOf), groupOf).values()) {
    const shared = disks.map(limitsOf).find((limits) => limits.length > 0) ?? []
    for (const disk of disks.filter((one) => limitsOf(one).length === 0)) {
      for (const zero of nodesAt(disk, 'iotune/*')) if (zero.name !== 'group_name') zero.dropQuietly()
      for (const limit of shared) disk.ensure('iotune').adopt(limit.copyWithoutSources())
    }
  }
}

function* differingGroups(devices: NodeView<'domain/devices'>): Iterable<Offence> {
  const spelt = (disk: DeviceView<'disk'>): string =>
    limitsOf(disk)
      .map(({ name, text }) => `${name} ${text}`)
      .sort()
      .join()
  for (const [disk, first] of duplicates(devices.all('disk'), groupOf)) {
    const [node, other] = [disk.child('iotune'), first.child('iotune')]
    if (node && other && spelt(disk) !== spelt(first))
      yield {
        node,
        other,
        message: `the disks of one group share their limits, and ${mention(other)} has others; use the same`,
      }
  }
}

function* unknownGroups(guest: GuestView): Iterable<Offence> {
  if (!devicesOf(guest, 'disk').some((disk) => disk.child('throttlefilters'))) return
  const names = new Set(nodesAt(guest, 'throttlegroups/throttlegroup/group_name').map(({ text }) => text))
  for (const filter of nodesAt(guest, 'devices/disk/throttlefilters/throttlefilter')) {
    const name = filter.get('group') ?? ''
    if (!names.has(name))
      yield {
        ...blame(filter, 'group'),
        message: `the guest has no throttle group ${quoted(name)}; add it to <throttlegroups>`,
      }
  }
}

export const throttlingRules: readonly RuleSet[] = [
  rulesFor([IOTUNE, GROUP], {
    refusals: { 'throttle-total-and-part': { code: 'conflicting-settings', find: totalsBesideParts } },
  }),
  rulesFor(GROUP, {
    refusals: {
      'throttle-group-unnamed': {
        code: 'missing-setting',
        at: '.',
        when: 'not(group_name)',
        message: 'disks refer to a throttle group by its name; add a <group_name>',
      },
      'throttle-group-twice': {
        code: 'duplicate-setting',
        distinct: 'group_name',
        message: "the name '{$value}' is taken by {$other}; use another",
      },
    },
  }),
  rulesFor('domain', {
    refusals: { 'throttle-group-unknown': { code: 'unknown-reference', find: unknownGroups } },
  }),
  rulesFor('domain/devices/disk/throttlefilters/throttlefilter', {
    refusals: {
      'throttle-filter-twice': {
        code: 'duplicate-setting',
        distinct: '@group',
        message: "{$other} names the group '{$value}' already; remove this one",
      },
    },
  }),
  rulesFor('domain/devices/disk', {
    refusals: {
      'throttle-filter-and-iotune': {
        code: 'conflicting-settings',
        at: 'throttlefilters',
        when: (disk) => nodesAt(disk, 'iotune').some((limits) => givenIn(limits).length > 0),
        message: 'a disk is limited by <iotune> or by <throttlefilters>, not both; remove one',
      },
      'throttle-filter-cdrom': {
        code: 'unsupported-setting',
        driver: 'qemu',
        at: 'throttlefilters',
        when: "@device = 'cdrom' and throttlefilters/throttlefilter",
        message: 'a CD-ROM drive cannot have <throttlefilters>; use <iotune>',
      },
    },
  }),
  rulesFor('domain/devices', {
    completeDevice: shareLimits,
    refusals: {
      'throttle-group-differs': { code: 'conflicting-settings', driver: 'qemu', find: differingGroups },
    },
  }),
  rulesFor(IOTUNE, {
    driver: 'qemu',
    refusals: {
      'throttle-group-empty': {
        code: 'missing-setting',
        needsGuest: true,
        at: 'group_name',
        when: (limits) => givenIn(limits).length === 0,
        message: "no disk gives the group '{$value}' a limit; add one, or remove <iotune>",
      },
      'throttle-too-high': {
        code: 'invalid-value',
        find: (limits) =>
          givenIn(limits)
            .filter((limit) => amountOf(limit) > HIGHEST_LIMIT)
            .map((node) => ({
              node,
              message: `QEMU takes limits up to 10^15; lower <${node.name}>, or remove it`,
            })),
      },
      'throttle-sd': {
        code: 'unsupported-setting',
        since: '11.3.0',
        at: '.',
        when: (limits) => valueAt(limits, '../target/@bus') === 'sd' && givenIn(limits).length > 0,
        message: 'an SD card cannot be throttled; remove <iotune>',
      },
      'throttle-burst': {
        code: 'fails-to-start',
        // An empty drive gets its limits only with a medium.
        find: (limits) => (nodesAt(limits, '..').some(isEmptyDrive) ? [] : impossibleBursts(limits)),
      },
    },
  }),
]
