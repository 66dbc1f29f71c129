import { duplicates } from '../../normalize/rules/duplicates.ts'
import { RELATED_LINE } from '../../xml/diagnostic.ts'
import { ownMacsOf } from '../across/guest-needs.ts'
import { aboutValue, asWritten, type LintRule, modelOf, type Report } from '../rule.ts'

export const duplicateMac: LintRule = {
  code: 'duplicate-mac',
  severity: 'warning',
  summary: 'Two interfaces, of one guest or of two in the same run, have one MAC address',
  *check(subject): Iterable<Report> {
    const guest = modelOf(subject, 'domain')
    for (const [mac, first] of duplicates(guest ? ownMacsOf(guest) : [], (one) => one.get('address'))) {
      const node = asWritten(mac, 'address')
      const message = `the interface on line ${RELATED_LINE} has the MAC address ${mac.get('address')} too; give each its own, or leave out <mac>`
      if (node) yield { ...aboutValue(node, message), other: asWritten(first, 'address') }
    }
  },
}
