import { quoted } from '../../normalize/describe.ts'
import { canonicalValue, isInRange } from '../../normalize/values/read.ts'
import { setValue } from '../../validate/messages/edits.ts'
import { validate } from '../../validate/validate.ts'
import { applyEdits } from '../../xml/edit.ts'
import { pathOf } from '../../xml/locate.ts'
import { UNLIMITED } from '../../xml/parse.ts'
import type { Report } from '../rule.ts'
import { aboutValue, type LintRule } from '../rule.ts'

export const nonstandardValue: LintRule = {
  code: 'nonstandard-value',
  severity: 'error',
  summary: "libvirt's parser takes a spelling that its schema refuses",
  *check({ document, type, values, mistakes }): Iterable<Report> {
    if (mistakes.length === 0) return
    const refused = new Set(mistakes.filter(({ code }) => code === 'invalid-value').map(({ node }) => node))
    const readable = values.all.flatMap(({ node, text, notes, values: allowed }) => {
      const value = refused.has(node) ? canonicalValue(text, notes, allowed) : undefined
      // A leading zero changes what a number means, which is another trap.
      const isRespelt =
        value !== undefined &&
        value !== text &&
        isInRange(value, notes) &&
        !(/^0\d+$/.test(text) && Number(value) !== Number(text))
      return isRespelt ? [{ node, text, value }] : []
    })
    if (readable.length === 0) return
    const respelt = applyEdits(
      document.text,
      readable.map(({ node, value }) => setValue(node, value)),
    )
    const stillWrong = new Set(
      validate(respelt, { type, limits: UNLIMITED }).diagnostics.map(({ path }) => path),
    )
    for (const { node, text, value } of readable) {
      if (stillWrong.has(pathOf(node))) continue
      const message = `libvirt reads ${quoted(text)} as ${quoted(value)}, but its schema refuses that spelling, and so do 'virsh edit' and 'virsh define --validate'`
      yield aboutValue(node, message, { title: `write ${quoted(value)}`, safe: true, value })
    }
  },
}
