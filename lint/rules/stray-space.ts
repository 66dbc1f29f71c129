import { quoted } from '../../normalize/describe.ts'
import { kindNameOf } from '../../normalize/values/read.ts'
import type { Report } from '../rule.ts'
import { aboutValue, type LintRule } from '../rule.ts'

/** Space around these is the author's business. */
const PROSE = new Set([
  'description',
  'title',
  'cmdline',
  'bootloader_args',
  'initarg',
  'initenv',
  'entry',
  'value',
  'comment',
])

/** These name something on the host, as a path does. */
const NAMES = new Set([
  'name',
  'emulator',
  'file',
  'path',
  'dir',
  'dev',
  'network',
  'bridge',
  'pool',
  'volume',
  'machine',
])

export const straySpace: LintRule = {
  code: 'stray-space',
  severity: 'warning',
  summary: 'A path or a name starts or ends with white space, which libvirt keeps',
  *check({ values }): Iterable<Report> {
    for (const { node, text, notes, values: allowed } of values) {
      const value = text.trim()
      if (
        value === text ||
        value === '' ||
        !allowed.free ||
        notes.is.has('secret') ||
        kindNameOf(notes, allowed) !== 'text'
      )
        continue
      if (PROSE.has(node.name) || !(NAMES.has(node.name) || value.startsWith('/'))) continue
      const message = `libvirt keeps the white space around ${quoted(value)}, and then finds nothing of that name`
      // Replacing the content would lose a comment inside it.
      const isPlain = node.kind === 'attribute' || node.children.every(({ kind }) => kind === 'text')
      yield aboutValue(
        node,
        message,
        isPlain ? { title: 'remove the white space', safe: true, value } : undefined,
      )
    }
  },
}
