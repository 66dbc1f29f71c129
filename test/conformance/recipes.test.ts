import { type ChildProcess, spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { chmodSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, beforeAll, describe, expect, it } from 'vitest'
import { hasReference, hostCommand } from '../../tools/reference.ts'
import { commandFile, projectFolder } from '../support/cli.ts'
import { example } from '../support/documents.ts'

let host: ChildProcess
let folder: string
let uri: string

/** The shell code under a heading of a page. */
function recipe(page, heading) {
  const text = readFileSync(join(projectFolder, 'docs', page), 'utf8')
  return /```sh\n(.*?)```/s
    .exec(text.slice(text.indexOf(`# ${heading}\n`)))[1]
    .replace('qemu:///system', `'${uri}'`)
}

function shell(script, { withVirxml = true } = {}) {
  const PATH = withVirxml ? `${folder}/bin:${process.env.PATH}` : '/usr/bin:/bin'
  const env = { ...process.env, PATH, LIBVIRT_DEFAULT_URI: uri, NO_COLOR: '1' }
  return spawnSync('sh', ['-c', script], { cwd: folder, env, encoding: 'utf8' })
}

function virsh(command) {
  const { status, stdout, stderr } = shell(`virsh ${command}`)
  expect({ status, stderr: stderr.trim() }).toEqual({ status: 0, stderr: '' })
  return stdout
}

function template(name, devices = '', sections = '') {
  return `<domain type='qemu'><name>${name}</name><memory unit='MiB'>64</memory>${sections}
<os><type arch='x86_64' machine='q35'>hvm</type></os><features><acpi/></features>
<devices><controller type='scsi' model='virtio-scsi'/><interface type='user'><model type='virtio'/></interface>${devices}</devices></domain>`
}

function disk(name) {
  writeFileSync(join(folder, name), Buffer.alloc(65536))
  return `<disk type='file'><source file='${folder}/${name}'/><target dev='${name}' bus='scsi'/></disk>`
}

const save = (file, text) => writeFileSync(join(folder, file), text)

function apply(xml, options) {
  save('web.xml', xml)
  return shell(recipe('plan.md', 'Apply a template'), options)
}

describe.skipIf(!hasReference)('the recipes, with real virsh', () => {
  beforeAll(async () => {
    // The host lasts until this command's input is closed.
    host = spawn(hostCommand, ['bookworm', 'sh', '-c', 'echo "$HOST_DIR $LIBVIRT_DEFAULT_URI"; cat'])
    ;[folder, uri] = String(await once(host.stdout, 'data'))
      .trim()
      .split(' ')
    mkdirSync(join(folder, 'bin'))
    save('bin/virxml', `#!/bin/sh\nexec '${process.execPath}' '${commandFile}' "$@"\n`)
    chmodSync(join(folder, 'bin/virxml'), 0o755)
  })

  afterAll(async () => {
    host.stdin.end()
    await once(host, 'exit')
  })

  it('defines a guest, updates it while it runs, and then does nothing', () => {
    expect(apply(template('web', disk('sda'))).status).toBe(0)
    virsh('start --paused web')
    const identity = (dump) => dump.match(/<(uuid|mac) ?.*/g)
    const before = identity(virsh('dumpxml --inactive web'))
    const grown = template('web', disk('sda') + disk('sdb'))
    expect(apply(grown).status).toBe(0)
    expect(virsh('domblklist web')).toContain('sdb')
    expect(identity(virsh('dumpxml --inactive web'))).toEqual(before)
    expect(apply(grown)).toMatchObject({ status: 0, stdout: '' })
  })

  it('fails, and defines nothing, without virxml or on a bad template', () => {
    const before = virsh('dumpxml --inactive web')
    expect(apply(template('web'), { withVirxml: false }).status).toBe(127)
    expect(apply('<domain><name>web</name>').status).toBe(3)
    expect(apply(template('web').replace('q35', 'pc-q35-0.1'))).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('Failed to define'),
    })
    expect(virsh('dumpxml --inactive web')).toBe(before)
  })

  it('does not run a plan for a guest that has changed since', () => {
    save('web.xml', template('web'))
    shell(`virxml plan --connect '${uri}' --format sh web.xml > late.sh`)
    virsh('desc web --config --title meanwhile')
    expect(shell('sh late.sh')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('nothing was changed'),
    })
    expect(virsh('dumpxml --inactive web')).toContain('sdb')
  })

  it('keeps a password that the connection withholds', () => {
    expect(apply(template('secret', "<graphics type='vnc' passwd='hidden'/>")).status).toBe(0)
    const result = apply(template('secret', "<graphics type='vnc'/>", '<title>t</title>'))
    expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining('VNC password') })
    expect(virsh('dumpxml --security-info secret')).toContain('hidden')
  })

  it('does not take the guest named 1 for the guest whose id is 1', () => {
    expect(virsh('domid web').trim()).toBe('1')
    expect(apply(template('1')).status).toBe(0)
    expect(shell(`virxml diff --connect '${uri}' web.xml`)).toMatchObject({ status: 0, stdout: '' })
    expect(apply(template('1', '', '<title>one</title>')).status).toBe(0)
    expect(virsh('list --all --title')).toMatch(/ 1 +shut off +one/)
  })

  it('fails when the guest keeps a device that virsh calls detached', () => {
    const rng = "<rng model='virtio'><backend model='builtin'/></rng>"
    expect(apply(template('deaf', rng)).status).toBe(0)
    // It has no operating system to answer the request.
    virsh('start deaf')
    save('deaf.xml', template('deaf'))
    const result = shell(
      `virxml plan --connect '${uri}' --format sh deaf.xml | sed 's/ 30 virsh/ 1 virsh/' | sh`,
    )
    virsh('destroy deaf')
    expect(result).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('detached successfully'),
      stderr: expect.stringContaining('did not let go'),
    })
  })

  it('finds no drift in a transient guest, and says that a plan makes it persistent', () => {
    save('brief.xml', template('brief'))
    virsh('create --paused brief.xml')
    expect(shell(`virxml diff --connect '${uri}' brief.xml`)).toMatchObject({ status: 0, stdout: '' })
    save('brief.xml', template('brief', disk('sdc')))
    expect(
      shell(`virxml plan --connect '${uri}' --format sh brief.xml > brief.sh; sh brief.sh`),
    ).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('makes it persistent'),
    })
    expect(virsh("'domblklist brief; destroy brief; domblklist brief'").match(/ sdc/g)).toHaveLength(2)
  })

  it('detaches the disk that matches, and nothing when none does', () => {
    const detach = recipe('compare.md', 'Detach by one attribute')
    for (const variant of [detach, detach.replace('--inactive ', '').replace('--config', '--live')])
      expect([shell(variant).status, shell(variant).status]).toEqual([0, 1])
    expect(virsh("'domblklist web; domblklist --inactive web'").match(/ sd\w/g)).toEqual([' sda', ' sda'])
  })

  it("deletes a network's entry from what it read", () => {
    expect(apply(example('lab.xml').replace("<forward mode='nat'/>", '')).status).toBe(0)
    virsh('net-start lab')
    const remove = recipe('compare.md', "Delete a network's entry")
    const hasEntry = () =>
      ['--inactive', ''].map((flag) => virsh(`net-dumpxml ${flag} lab`).includes("name='db'"))
    expect([shell(remove).status, shell(remove).status, ...hasEntry()]).toEqual([0, 1, false, true])
    expect(shell(remove.replace('--inactive ', '').replace('--config', '--live')).status).toBe(0)
    expect(hasEntry()).toEqual([false, false])
  })

  it('edits a saved guest only where the ABI allows it', () => {
    virsh(`save web ${folder}/web.save`)
    const saved = virsh(`save-image-dumpxml ${folder}/web.save`)
    const edit = (from, to) => {
      save('edited.xml', saved.replace(from, to))
      return shell(recipe('compare.md', 'Migration and restore').replaceAll('web.save', `${folder}/web.save`))
    }
    expect(edit('>1</vcpu>', '>2</vcpu>')).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('/domain/vcpu'),
      stderr: '',
    })
    expect(edit('/sda', '/moved').status).toBe(0)
    expect(virsh(`save-image-dumpxml ${folder}/web.save`)).toContain('/moved')
  })
})
