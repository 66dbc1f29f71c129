import type { NodeView } from '../../model.ts'
import { valueAt } from '../../paths.ts'
import { mention } from '../../rules/message.ts'
import type { Offence } from '../../rules/refusal.ts'
import { type RuleSet, rulesFor } from '../../rules/rule-set.ts'
import type { DeviceView } from '../guest.ts'
import { isEmptyDrive } from './disk.ts'

const IOTUNE = 'domain/devices/disk/iotune'
const GROUP = 'domain/throttlegroups/throttlegroup'
const RATES = ['bytes_sec', 'iops_sec'] as const
const DIRECTIONS = ['total', 'read', 'write'] as const
const HIGHEST_LIMIT = 1e15

type Limits = NodeView<typeof IOTUNE | typeof GROUP>

/** A limit of 0 means no limit. */
function amountOf(limit: NodeView | undefined): number {
  return Number(limit?.text ?? 0)
}

export function givenIn(limits: Limits): NodeView[] {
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
        message: `the rate of a burst times its length is at most 10^15; lower <${length.name}> or its rate`,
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

/** An empty drive gets its limits only with a medium. */
function isApplied({ parent }: Limits): boolean {
  return parent?.name !== 'disk' || !isEmptyDrive(parent as DeviceView<'disk'>)
}

export const throttlingRules: readonly RuleSet[] = [
  rulesFor([IOTUNE, GROUP], {
    refusals: { 'throttle-total-and-part': { code: 'conflicting-settings', find: totalsBesideParts } },
  }),
  rulesFor(IOTUNE, {
    driver: 'qemu',
    refusals: {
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
    },
  }),
  rulesFor([IOTUNE, GROUP], {
    driver: 'qemu',
    refusals: {
      'throttle-burst': {
        code: 'fails-to-start',
        find: (limits) => (isApplied(limits) ? impossibleBursts(limits) : []),
      },
    },
  }),
]
