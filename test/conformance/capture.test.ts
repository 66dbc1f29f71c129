import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { resolveHost } from '../../hosts/host.ts'
import { hasReference, hostCommand, oracleHosts, oracleSuites } from '../../tools/reference.ts'
import { commandFile, folderWith } from '../support/cli.ts'
import { guest } from '../support/documents.ts'

const SCRIPT = `
virsh -q net-define network.xml
virsh -q pool-define-as images dir --target "$HOST_DIR"
VIRSH_DEBUG=0 "$@" host capture > plain.json
"$@" host capture > again.json
for machine in q35 pc; do virsh domcapabilities --machine $machine; done > domcapabilities.xml
"$@" host capture --domcapabilities domcapabilities.xml --firmware "$HOST_ROOT/usr/share/qemu/firmware" > whole.json
virsh -q define guest.xml
virsh dumpxml a > theirs.xml
"$@" normalize --inactive --host whole.json guest.xml > ours.xml`

describe.skipIf(!hasReference)('host capture', () => {
  it.each(['7.0.0', '11.3.0'])('describes a live host with libvirt %s', (release) => {
    const cwd = folderWith({
      'network.xml': '<network><name>lab</name></network>',
      'guest.xml': guest('', '<features><acpi/></features>', { type: 'qemu' }).replace(
        '<os>',
        "<os firmware='efi'>",
      ),
    })
    execFileSync(
      hostCommand,
      [oracleSuites[release], 'sh', '-ec', SCRIPT, 'sh', process.execPath, commandFile],
      { cwd, stdio: 'pipe' },
    )
    const read = (name) => readFileSync(join(cwd, name), 'utf8')
    expect(read('plain.json')).toBe(read('again.json'))
    expect(read('plain.json').length).toBeLessThan(40_000)
    expect(JSON.parse(read('plain.json')).unknown.join()).toContain('read-only connection')

    const [captured, builtIn] = [
      resolveHost(JSON.parse(read('whole.json'))),
      resolveHost(oracleHosts[release]),
    ]
    expect(captured.profile).toMatchObject({
      libvirt: release,
      networks: ['lab'],
      pools: ['images'],
      firmware: builtIn.firmware,
    })
    const facts = (host) => [
      [...host.architecture('aarch64').machines.keys()].sort(),
      host.architecture().aliases,
      host.architecture().cpuModels,
      host.offers('devices/video/modelType'),
    ]
    expect(facts(captured)).toEqual(facts(builtIn))
    const decidedByHost = (xml) => xml.match(/<os.*<\/os>|<cpu.*<\/cpu>|<emulator>.*<\/emulator>/gs)
    expect(decidedByHost(read('ours.xml'))).toEqual(decidedByHost(read('theirs.xml')))
  })
})
