// Turns corpus documents into templates, and prints how lint does on them. Arguments: [seed] [step] [misses to show]
import { measureTemplates } from './templates/measure.ts'

const [seed = 1, step = 1, shown = 0] = process.argv.slice(2).map(Number)

for (const engine of ['jinja', 'erb'] as const) {
  for (const { name, total, misses } of measureTemplates(engine, seed, step)) {
    const passed = total - misses.length
    console.log(`${name}: ${passed} of ${total} (${((100 * passed) / total).toFixed(1)}%)`)
    for (const { path, note } of misses.slice(0, shown)) console.log(`  ${path}: ${note}`)
  }
}
