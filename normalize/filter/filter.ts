import { below, type RuleSet, rulesFor } from '../rules/rule-set.ts'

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

const REFERENCES = below(['filter', 'domain/devices/interface'], 'filterref')

export const filterRules: readonly RuleSet[] = [
  rulesFor('filter', {
    read(filter) {
      const priority = CHAIN_PRIORITIES.find(([prefix]) => filter.get('chain')?.startsWith(prefix))?.[1]
      if (priority) filter.fill('priority', priority)
    },
  }),
  rulesFor('filter/rule', {
    read(rule) {
      const priority = rule.number('priority') ?? Number.NaN
      if (!(Math.abs(priority) <= 1000)) rule.set('priority', 500, 'it must be from -1000 to 1000')
      if (/^(0|false)$/i.test(rule.get('statematch') ?? '')) rule.respell('statematch', 'false')
      else rule.dropSettingQuietly('statematch')
    },
  }),
  rulesFor(REFERENCES, {
    read(reference) {
      for (const parameter of reference.all('parameter')) {
        const [name, value] = [parameter.get('name'), parameter.get('value')]
        if (name === undefined || value === undefined) parameter.drop("it needs 'name' and 'value'")
        else if (!/^\w+$/.test(name) || !/^[\w.:]+$/.test(value))
          parameter.drop("names and values are made of letters, digits and '_'; values also of '.' and ':'")
      }
      if (!reference.has('filter')) reference.drop("it names no 'filter'")
    },
  }),
]
