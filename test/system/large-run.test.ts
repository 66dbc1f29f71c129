import { spawnSync } from 'node:child_process'
import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { commandFile, folderWith, virxml } from '../support/cli.ts'
import { disk, guest } from '../support/documents.ts'

const named = (name, devices = '', sections = '') => guest(devices, sections).replace('>a<', `>${name}<`)

it.each(['pretty', 'json'])('reports the same on several threads as on one, as %s', (format) => {
  const plain = Array.from({ length: 3100 }, (_, index) => [`many/${index}.xml`, named(`g${index}`)])
  const cwd = folderWith({
    ...Object.fromEntries(plain),
    'a/typo.xml': named('typo', '<dsik/>'),
    'a/first.xml': named('first', disk('vda')),
    'a/pom.xml': '<project/>',
    'a/broken.xml': '<domain><name>',
    'a/large.xml': named('large', '<dsik/>', `<description>${'x'.repeat(200_000)}</description>`),
    'a/guest.xml.j2': named('{{ name }}', '<dsik/>'),
    'a/snapshot.xml': '<domainsnapshot><nmae>s</nmae></domainsnapshot>',
    'quiet/virxml.json': '{ "rules": { "unknown-element": "warning" } }',
    'quiet/typo.xml': named('quiet', '<dsik/>'),
    'z/second.xml': named('second', disk('vda')),
  })
  symlinkSync('nowhere', join(cwd, 'a/gone.xml'))
  const args = ['lint', '--format', format]
  const env = { ...process.env, NO_COLOR: '1' }
  const { status, stdout, stderr } = spawnSync(
    'taskset',
    ['-c', '0', process.execPath, commandFile, ...args],
    {
      cwd,
      env,
      encoding: 'utf8',
    },
  )
  expect(stdout).toContain('z/second.xml')
  expect(stderr).toMatch(/cannot read a\/gone.xml.* in 3107 files/s)
  expect(virxml(args, { cwd })).toEqual({ status, stdout, stderr })
})
