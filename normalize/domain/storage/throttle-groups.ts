import { groupBy } from '../../group.ts'
import type { NodeView } from '../../model.ts'
import { nodesAt } from '../../paths.ts'
import { duplicates } from '../../rules/duplicates.ts'
import { mention } from '../../rules/message.ts'
import type { Offence } from '../../rules/refusal.ts'
import { type RuleSet, rulesFor, type Step } from '../../rules/rule-set.ts'
import { type DeviceView, type GuestView, guestOf } from '../guest.ts'
import { givenIn } from './throttling.ts'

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

const groupNames = new WeakMap<GuestView, Set<string | undefined>>()

function namesUnknownGroup(filter: NodeView<'domain/devices/disk/throttlefilters/throttlefilter'>): boolean {
  const guest = guestOf(filter)
  if (!groupNames.has(guest))
    groupNames.set(
      guest,
      new Set(nodesAt(guest, 'throttlegroups/throttlegroup/group_name').map(({ text }) => text)),
    )
  return !groupNames.get(guest)?.has(filter.get('group'))
}

/** Limits that disks share: by a <group_name> in <iotune>, or through <throttlegroups>. */
export const throttleGroupRules: readonly RuleSet[] = [
  rulesFor('domain/throttlegroups/throttlegroup', {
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
  rulesFor('domain/devices/disk/throttlefilters/throttlefilter', {
    refusals: {
      'throttle-group-unknown': {
        code: 'unknown-reference',
        at: '@group',
        when: namesUnknownGroup,
        message: "the guest has no throttle group '{$value}'; add it to <throttlegroups>",
      },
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
      'throttle-group-differs': {
        code: 'conflicting-settings',
        driver: 'qemu',
        ifThere: 'disk/iotune',
        find: differingGroups,
      },
    },
  }),
  rulesFor('domain/devices/disk/iotune', {
    driver: 'qemu',
    refusals: {
      'throttle-group-empty': {
        code: 'missing-setting',
        needsGuest: true,
        at: 'group_name',
        when: (limits) => givenIn(limits).length === 0,
        message: "no disk gives the group '{$value}' a limit; add one, or remove <iotune>",
      },
    },
  }),
]
