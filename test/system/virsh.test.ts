import { execFileSync, spawnSync } from 'node:child_process'
import { chmodSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { commandFile, folderWith, virxml } from '../support/cli.ts'
import { guest } from '../support/documents.ts'

const URI = 'test:///default'
const virsh = (...args) => execFileSync('virsh', ['--connect', URI, ...args], { encoding: 'utf8' })

it("answers for a host's release", () => {
  const release = execFileSync('virsh', ['--version'], { encoding: 'utf8' }).trim()
  const input = guest("<pstore backend='acpi-erst'><size>8</size></pstore>")
  for (const command of ['validate', 'lint', 'probe', 'normalize']) {
    expect(virxml([command, '--connect', URI, '-'], { input })).toEqual(
      virxml([command, '--libvirt', release, '-'], { input }),
    )
  }
})

it('says that virsh is missing, or does not answer', () => {
  const PATH = folderWith()
  expect(virxml(['validate', '--connect', URI, '-'], { env: { PATH } })).toMatchObject({
    status: 3,
    stderr: expect.stringContaining('libvirt-clients'),
  })
  const slow = folderWith({ virsh: '#!/bin/sh\nexec /bin/sleep 30\n' })
  chmodSync(join(slow, 'virsh'), 0o755)
  expect(
    virxml(['validate', '--connect', URI, '-'], { env: { PATH: slow, VIRXML_CONNECT_TIMEOUT: '0.3' } })
      .stderr,
  ).toContain('no answer in 0.3 s')
})

it('compares a template with the guest of its name', () => {
  const template = virsh('dumpxml', '--inactive', 'test').replace(/<uuid>.*/, '')
  expect(virxml(['diff', '--connect', URI, '-'], { input: template })).toMatchObject({
    status: 0,
    stdout: '',
  })
  expect(
    virxml(['diff', '--connect', URI, '-'], { input: template.replace('>2</vcpu>', '>3</vcpu>') }),
  ).toMatchObject({ status: 1, stdout: expect.stringContaining('/domain/vcpu') })
})

it('selects by XPath as virsh does', () => {
  const input = virsh('dumpxml', 'test')
  for (const flags of [
    ['--xpath', '//os'],
    ['--xpath', '//os/*', '--wrap'],
  ]) {
    expect(virxml(['normalize', ...flags, '-'], { input }).stdout.trim()).toBe(
      virsh('dumpxml', 'test', ...flags).trim(),
    )
  }
})

it('stands between virsh edit and the editor', () => {
  const env = {
    ...process.env,
    VISUAL: '',
    EDITOR: `${process.execPath} ${commandFile} edit`,
    VIRXML_EDITOR: "sed -i 's/<titel>a<.titel>/<title>b<\\/title>/;t;s/<name>/<titel>a<\\/titel>&/'",
  }
  delete env.VISUAL
  const { stdout, stderr } = spawnSync('virsh', ['--connect', URI, 'edit test; dumpxml --inactive test'], {
    env,
    input: 'e\n',
    encoding: 'utf8',
  })
  expect(stderr).toContain('did you mean')
  expect(stdout).toContain('<title>b</title>')
})
