import { identitiesOf } from '../identities.ts'
import type { Report } from '../rule.ts'
import { aboutValue, type LintRule } from '../rule.ts'

export const duplicateMac: LintRule = {
  code: 'duplicate-mac',
  severity: 'warning',
  summary: 'Two interfaces, of one guest or of two in the same run, have one MAC address',
  *check({ model }): Iterable<Report> {
    const seen = new Set<string>()
    for (const { code, value, node } of identitiesOf(model)) {
      if (code === 'duplicate-mac' && seen.has(value))
        yield aboutValue(node, `another interface of this guest has the address ${value}`)
      seen.add(value)
    }
  },
}
