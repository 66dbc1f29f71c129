import { execFileSync } from 'node:child_process'
import { expect, it } from 'vitest'
import { virxml } from '../support/cli.ts'

const URI = 'test:///default'

it.each([
  ['net-dumpxml', 'default'],
  ['pool-dumpxml', 'default-pool'],
  ['iface-dumpxml', 'eth1'],
  ['dumpxml', 'test'],
])("compares a template with the test driver's %s %s", (command, name) => {
  const input = execFileSync('virsh', ['--connect', URI, command, name], { encoding: 'utf8' })
    .replace(/<uuid>.*/, '')
    .replace(/<target dev='testnet.*/, '')
  expect(virxml(['diff', '--connect', URI, '-'], { input })).toMatchObject({ status: 0, stdout: '' })
})
