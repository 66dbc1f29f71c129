import { quoted } from '../../normalize/describe.ts'
import { canonicalValue, kindNameOf } from '../../normalize/values/read.ts'
import type { Report } from '../rule.ts'
import { aboutValue, type LintRule } from '../rule.ts'

const hasLeadingZero = (text: string): boolean => text[0] === '0' && text[1] !== 'x' && /^0\d+$/.test(text)

export const octalNumber: LintRule = {
  code: 'octal-number',
  severity: 'warning',
  summary: 'A leading zero makes a number octal',
  *check({ values }): Iterable<Report> {
    for (const { node, text, notes, values: allowed } of values.where(hasLeadingZero)) {
      if (!/^(hex|c-|usb-filter)/.test(kindNameOf(notes, allowed))) continue
      const read = Number(canonicalValue(text, notes, allowed))
      if (Number.isNaN(read) || read === Number(text)) continue
      // USB and PCI ids are quoted in hexadecimal everywhere else.
      const value = text.length === 4 && node.name === 'id' ? `0x${text}` : String(Number(text))
      yield aboutValue(node, `${quoted(text)} is octal and means ${read}`, {
        title: `did you mean '${value}'?`,
        safe: false,
        value,
      })
    }
  },
}
