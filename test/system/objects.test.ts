import { execFileSync } from 'node:child_process'
import { cpSync, mkdirSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { toObject, toXml } from '../../index.ts'
import { folderWith, projectFolder, virxml } from '../support/cli.ts'
import { example } from '../support/documents.ts'
import { expectReadableTypes } from '../support/typescript.ts'

const run = (command, args, options) =>
  execFileSync(command, args, { encoding: 'utf8', stdio: 'pipe', ...options })

const lookalikes = [
  ...'yes no on off y N true null ~ 0x10 0755 0o7 0b1 1_000 1e3 .5 -.inf 12:30:45 2024-01-01 = << - ? * !a #a'.split(
    ' ',
  ),
  ...['', ' a', 'a ', 'a: b', 'a\tb', 'a\nb\n', 'a\r\nb', '\n a', 'a\u0085b', 'a\u2028b', 'a\u007fb', 'é😀'],
]
const object = {
  domain: {
    memory: { unit: 'b', value: '18446744073709551615' },
    os: { initarg: lookalikes },
    devices: { hostdev: [{ type: 'pci', managed: 'yes', rom: { bar: 'off' } }] },
  },
}
const xml = toXml(object)

it('writes YAML that PyYAML, which Ansible uses, reads alike and can write back', () => {
  const input = virxml(['convert', '--format', 'yaml'], { input: xml }).stdout
  const python = (dump) =>
    run('/usr/bin/python3', ['-c', `import json, sys, yaml; print(${dump}(yaml.safe_load(sys.stdin)))`], {
      input,
    })
  expect(JSON.parse(python('json.dumps'))).toEqual(object)
  expect(virxml(['convert'], { input: python('yaml.safe_dump') }).stdout).toBe(xml)
})

it('loses nothing on the way through jq, even with its keys sorted', () => {
  const sorted = run('jq', ['--sort-keys', '.'], { input: virxml(['convert'], { input: xml }).stdout })
  expect(virxml(['convert'], { input: sorted }).stdout).toBe(xml)
})

it('ships the object types in the package', () => {
  const [copy, cwd] = [folderWith(), folderWith()]
  for (const name of ['dist', 'package.json'])
    cpSync(join(projectFolder, name), join(copy, name), { recursive: true })
  run('npm', ['pkg', 'delete', 'scripts.prepare'], { cwd: copy })
  run('npm', ['pack', '--pack-destination', cwd], { cwd: copy })
  const [archive] = readdirSync(cwd)
  mkdirSync(join(cwd, 'node_modules/virxml'), { recursive: true })
  run('tar', ['-xzf', archive, '--strip-components=1', '-C', 'node_modules/virxml'], { cwd })
  expectReadableTypes(cwd, 'virxml', toObject(example('web.xml')))
})
