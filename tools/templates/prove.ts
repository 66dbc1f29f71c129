import { parseArgs } from 'node:util'
import { measureTemplates } from './measure.ts'
import { measureNearMisses } from './near-misses.ts'
import type { Score } from './score.ts'

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    seed: { type: 'string', default: '1' },
    /** Takes every so-many-th document. */
    step: { type: 'string', default: '1' },
    /** Takes the witnesses whose file has this in its name. */
    only: { type: 'string', default: '' },
    /** Prints the template of each miss. */
    show: { type: 'boolean', default: false },
  },
})
const [seed, step] = [Number(values.seed), Number(values.step)]
const parts = new Map<string, () => Score[]>([
  ['jinja', () => measureTemplates('jinja', seed, step)],
  ['erb', () => measureTemplates('erb', seed + 1, step)],
  ['near-misses', () => [measureNearMisses(step, values.only)]],
])

for (const part of positionals.length > 0 ? positionals : parts.keys()) {
  const measure = parts.get(part)
  if (!measure) throw new Error(`there is no part '${part}'; the parts are ${[...parts.keys()].join(', ')}`)
  for (const { name, total, misses } of measure()) {
    const held = total - misses.length
    console.log(`${name}: ${held} of ${total} (${((100 * held) / total).toFixed(1)}%)`)
    for (const { path, note, template } of misses)
      console.log(`  ${path}: ${note}${values.show ? `\n${template}` : ''}`)
  }
}
