import { type RuleSet, rulesFor } from '../../rules/rule-set.ts'
import { formatCpuset } from '../../values/cpuset.ts'

/** Each item whose mask shares a member with an earlier one's, with that earlier one and what they share. */
export function* overlaps<Item>(
  items: readonly Item[],
  maskOfItem: (item: Item) => bigint,
): Iterable<[repeat: Item, first: Item, shared: string]> {
  // Each owner adds a member, so a mask's width bounds this list.
  const owners: [Item, bigint][] = []
  let taken = 0n
  for (const item of items) {
    const mask = maskOfItem(item)
    const owner = mask & taken ? owners.find(([, owned]) => owned & mask) : undefined
    if (owner) yield [item, owner[0], formatCpuset(owner[1] & mask)]
    if (mask & ~taken) owners.push([item, mask])
    taken |= mask
  }
}

const EMPTY = {
  code: 'invalid-value',
  asWritten: true,
  message: "{$setting} leaves out all that it lists with '^'; it must have at least one member",
} as const

export const emptyMaskRules: readonly RuleSet[] = [
  rulesFor(
    ['domain/vcpu', 'domain/cputune/vcpupin', 'domain/cputune/emulatorpin', 'domain/cputune/iothreadpin'],
    { refusals: { 'cpuset-empty': { ...EMPTY, at: '@cpuset', when: "@cpuset = ''" } } },
  ),
  rulesFor(['domain/numatune/memory', 'domain/numatune/memnode', 'domain/memoryBacking/hugepages/page'], {
    refusals: { 'nodeset-empty': { ...EMPTY, at: '@nodeset', when: "@nodeset = ''" } },
  }),
]
