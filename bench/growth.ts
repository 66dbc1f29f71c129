import { execFileSync, spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { guestWith } from './documents.ts'
import { profileShapes, shapes, templateShapes } from './growth-cases.ts'
import { commandFile, report, rounded } from './measure.ts'

const COUNTS = ['100', '1000', '10000']

interface Sample {
  readonly milliseconds: number
  readonly bytes: number
}

function samplesFor(shape: string): [string, Sample[]][] {
  const flags = ['--import', 'tsx', '--expose-gc', '--min-semi-space-size=1024', '--max-semi-space-size=1024']
  const args = [...flags, join(import.meta.dirname, 'growth-sample.ts'), shape, ...COUNTS]
  return JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8' }))
}

function steepestStep(samples: readonly Sample[], measure: keyof Sample): string {
  return Math.max(
    ...samples.slice(1).map((next, index) => next[measure] / (samples[index]?.[measure] ?? 1)),
  ).toFixed(1)
}

function refusalUnderSmallHeap(name: string, text: string): void {
  const input = Buffer.from(text)
  const start = performance.now()
  const { stdout } = spawnSync(
    process.execPath,
    ['--max-old-space-size=256', commandFile, 'lint', '--format', 'json', '-'],
    { input, encoding: 'utf8' },
  )
  report(
    `${name}, 256 MB heap`,
    `${JSON.parse(stdout)[0].diagnostics[0].code} after ${rounded(performance.now() - start)} ms`,
  )
}

export function benchGrowth(): void {
  console.log(
    `  From ${COUNTS.join(' to ')}: the larger factor of time/allocated memory, and the milliseconds at the end.`,
  )
  for (const shape of Object.keys({ ...shapes, ...templateShapes, ...profileShapes })) {
    const cells = samplesFor(shape).map(
      ([name, samples]) =>
        `${name} ${steepestStep(samples, 'milliseconds')}/${steepestStep(samples, 'bytes')} (${rounded(samples.at(-1)?.milliseconds ?? 0)})`,
    )
    console.log(`  ${shape}\n    ${cells.join(', ')}`)
  }
  refusalUnderSmallHeap('200 MB', guestWith(' '.repeat(2e8)))
  refusalUnderSmallHeap('3,000,000 levels', '<a>'.repeat(3e6))
}
