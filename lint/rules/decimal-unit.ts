import { parseUnsigned } from '../../normalize/values/numbers.ts'
import { kindNameOf } from '../../normalize/values/read.ts'
import { bytesPerUnit, inUnit } from '../../normalize/values/sizes.ts'
import { findAttribute, ownText } from '../../xml/tree.ts'
import type { Report } from '../rule.ts'
import { aboutValue, type LintRule } from '../rule.ts'

const isDecimalUnit = (text: string): boolean => text.length === 2 && /^[kmgtpe]b$/i.test(text)

export const decimalUnit: LintRule = {
  code: 'decimal-unit',
  severity: 'warning',
  summary: 'A size of memory is given in powers of 1000',
  *check({ type, values }): Iterable<Report> {
    if (type === 'storagevol' || type === 'storagepool') return
    for (const { node, text, notes, values: allowed } of values.where(isDecimalUnit)) {
      if (node.kind !== 'attribute' || kindNameOf(notes, allowed) !== 'unit') continue
      const written = [
        ownText(node.parent),
        ...['memory', 'size', 'usage'].map((name) => findAttribute(node.parent, name)?.value),
      ].find((one) => one?.trim())
      const amount = parseUnsigned(written ?? '', 10)
      if (!amount) continue
      const value = `${text.charAt(0).toUpperCase()}iB`
      const kibibytes = inUnit(amount * (bytesPerUnit(text) ?? 1n), 'KiB').amount
      yield aboutValue(node, `${amount} ${text} is ${kibibytes} KiB, not ${amount} ${value}`, {
        title: `did you mean '${value}'?`,
        safe: false,
        value,
      })
    }
  },
}
