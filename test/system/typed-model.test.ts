import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { folderWith, projectFolder } from '../support/cli.ts'

const RIGHT = [
  "disk.child('iotune')",
  "disk.is('device', 'cdrom')",
  "valueAt(disk, 'target/@bus') === 'virtio'",
  "disk.set('device', 'lun')",
]

const WRONG = [
  "disk.child('iotun')",
  "disk.get('model2')",
  "disk.is('device', 'cdorm')",
  "disk.set('device', 'lnu')",
  "disk.child('driver')?.get('txmode')",
  "valueAt(disk, 'traget/@bus')",
  "valueAt(disk, 'target/@bus') === 'virito'",
  "rulesFor('domain/devices/dsik', {})",
  // A node of unknown place takes no literal name.
  "anywhere.child('iotune')",
  // A check cannot change the model.
  "view.set('device', 'lun')",
  'view.drop()',
]

it('stops the type check at a name or value that the grammar does not have in that place', () => {
  const from = (file) => JSON.stringify(join(projectFolder, 'normalize', file))
  const head = [
    `import type { ModelNode, NodeView } from ${from('model.ts')}`,
    `import { valueAt } from ${from('paths.ts')}`,
    `import { rulesFor } from ${from('rules/rule-set.ts')}`,
    "declare const disk: ModelNode<'domain/devices/disk'>, view: NodeView<'domain/devices/disk'>, anywhere: ModelNode",
  ]
  const lines = [...head, ...RIGHT, ...WRONG]
  const config = {
    extends: join(projectFolder, 'tsconfig.json'),
    compilerOptions: { types: [], rewriteRelativeImportExtensions: false },
    files: ['rule.mts'],
  }
  const cwd = folderWith({ 'rule.mts': lines.join('\n'), 'tsconfig.json': JSON.stringify(config) })
  const { stdout } = spawnSync(join(projectFolder, 'node_modules/.bin/tsc'), { cwd, encoding: 'utf8' })
  const blamed = [...stdout.matchAll(/^rule\.mts\((\d+),/gm)].map(([, line]) => lines[line - 1])
  expect([...new Set(blamed)]).toEqual(WRONG)
})
