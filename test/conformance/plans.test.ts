import { execFile } from 'node:child_process'
import { promisify } from 'node:util'
import { describe, expect, it } from 'vitest'
import { hasReference } from '../../tools/reference.ts'
import { projectFolder } from '../support/cli.ts'

async function prove(tool, release, count) {
  const args = ['--import', 'tsx', `tools/${tool}.ts`, '--release', release, '--count', count, '--seed', '11']
  const env = { ...process.env, HOST_DIR: '' }
  return (await promisify(execFile)(process.execPath, args, { cwd: projectFolder, env })).stdout
}

describe.skipIf(!hasReference).each(['9.0.0', '12.8.0'])('on a real host with libvirt %s', (release) => {
  it('carries out the plans for seeded edits of two guests and a network', async () => {
    expect(await prove('prove-plans', release, 24)).toMatch(
      /^plans that held: 24 of 24; that lost something: 0\nchanges made now: [1-9]/,
    )
  })

  it('agrees with save-image-define on what changes the ABI', async () => {
    const [, agreed, mismatches] = /agreed with libvirt: (\d+) of 200; .* (\d+)/.exec(
      await prove('prove-abi', release, 200),
    )
    expect(Number(agreed)).toBeGreaterThanOrEqual(196)
    expect(Number(mismatches)).toBeGreaterThan(20)
  })
})
