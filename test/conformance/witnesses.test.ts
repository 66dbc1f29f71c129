import { spawnSync } from 'node:child_process'
import { describe, expect, it } from 'vitest'
import { Random } from '../../tools/generator/random.ts'
import { hasReference, hostCommand, oracleSuites } from '../../tools/reference.ts'
import { readWitnesses } from '../../tools/witnesses/format.ts'
import { projectFolder } from '../support/cli.ts'

const SAMPLE_SIZE = 20

// The newest suite moves on with Debian, and no verdict is recorded for what it becomes.
describe.skipIf(!hasReference)('the recorded verdicts of witnesses', () => {
  it.each([
    ['7.0.0', 7],
    ['9.0.0', 9],
    ['11.3.0', 11],
  ])('are still those of libvirt %s, for a sample', (release, seed) => {
    const [witnesses, random] = [readWitnesses(), new Random(seed)]
    const names = new Set(Array.from({ length: SAMPLE_SIZE }, () => random.pick(witnesses).refusal))
    const check = ['--import=tsx', 'tools/record-witnesses.ts', '--check', ` (${[...names].join('|')})$`]
    const { status, stdout, stderr } = spawnSync(
      hostCommand,
      [oracleSuites[release], process.execPath, ...check],
      { cwd: projectFolder, encoding: 'utf8' },
    )
    expect(status, stdout + stderr).toBe(0)
    expect(new Set(stdout.match(/^\S+$/gm))).toEqual(names)
  })
})
