import { each, inOrder, type Rule } from '../legacy/rule.ts'
import { readFilterReference } from './reference.ts'

/** A chain for one protocol runs at that protocol's turn, unless it says otherwise. */
const CHAIN_PRIORITIES = Object.entries({
  stp: -810,
  mac: -800,
  vlan: -750,
  ipv4: -700,
  ipv6: -600,
  arp: -500,
  rarp: -400,
})

const defaultPriority: Rule = (filter) => {
  const priority = CHAIN_PRIORITIES.find(([prefix]) => filter.get('chain')?.startsWith(prefix))?.[1]
  if (priority) filter.fill('priority', priority)
}

const readRule: Rule = (rule) => {
  const priority = rule.number('priority') ?? Number.NaN
  if (!(Math.abs(priority) <= 1000)) rule.set('priority', 500, 'it must be from -1000 to 1000')
  if (/^(0|false)$/i.test(rule.get('statematch') ?? '')) rule.respell('statematch', 'false')
  else rule.dropSettingQuietly('statematch')
}

export const normalizeFilter: Rule = inOrder(
  defaultPriority,
  each('rule', readRule),
  each('filterref', readFilterReference),
)
