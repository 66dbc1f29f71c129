import { chmodSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it, vi } from 'vitest'
import { captureProfile } from '../../cli/host/capture.ts'
import { firmwareIn, localFirmwareFolders } from '../../cli/host/firmware-folders.ts'
import { hostOption } from '../../cli/host-file.ts'
import { hostReport } from '../../cli/report/host.ts'
import { resolveHost } from '../../hosts/host.ts'
import { folderWith } from '../support/cli.ts'
import { savedCapabilities, savedDomainCapabilities } from '../support/hosts.ts'

const descriptor = (filename) =>
  JSON.stringify({
    'interface-types': ['bios'],
    mapping: { device: 'memory', filename },
    targets: [{ architecture: 'i386', machines: ['pc-*'] }],
    features: [],
  })

/** A virsh that answers only on a read-only connection, and that a debug setting would make talkative. */
const VIRSH = `#!/bin/sh
[ "$1" = --readonly ] || exit 1
[ -z "$VIRSH_DEBUG$LIBVIRT_DEBUG" ] || echo 'commands: "..."'
case "$3 $5" in
  version*) printf 'Running hypervisor: QEMU 9.1.0\\nRunning against daemon: 10.10.0\\n' ;;
  capabilities*) cat "\${0%/*}/capabilities.xml" ;;
  cpu-models*) printf 'qemu64\\nEPYC\\n\\n' ;;
  net-list*) printf 'lab net\\ndefault\\n\\n' ;;
  'net-dumpxml default') echo "<network><bridge name='virbr0'/></network>" ;;
  net-dumpxml*) echo '<network/>' ;;
  iface-list*) printf ' Name State MAC\\n---\\n eth0 active 52:54:00:00:00:01\\n br0 active 52:54:00:00:00:01\\n' ;;
  'iface-dumpxml br0') echo "<interface type='bridge'/>" ;;
  iface-dumpxml*) echo "<interface type='ethernet'/>" ;;
  nodedev-list*) printf 'block_sda_SERIAL123\\nnet_eth0_52_54_00_00_00_01\\npci_0000_03_00_0\\n' ;;
  *) echo 'error: access denied' >&2; exit 1 ;;
esac`

it('captures what a host tells, says what it withholds, and keeps serial numbers out', ({
  onTestFinished,
}) => {
  const folder = folderWith({
    virsh: VIRSH,
    'capabilities.xml': savedCapabilities,
    'kvm.xml': savedDomainCapabilities,
  })
  chmodSync(join(folder, 'virsh'), 0o755)
  vi.stubEnv('PATH', `${folder}:${process.env.PATH}`)
    .stubEnv('VIRSH_DEBUG', '0')
    .stubEnv('LIBVIRT_DEBUG', '1')
  onTestFinished(() => void vi.unstubAllEnvs())
  const connect = 'qemu+ssh://root:hunter2@kvm1.invalid/system'
  const profile = captureProfile({ connect })
  expect(profile).toMatchObject({
    libvirt: '10.10.0',
    qemu: '9.1.0',
    networks: ['default', 'lab net'],
    bridges: ['br0', 'virbr0'],
    nodeDevices: ['pci_0000_03_00_0'],
    architectures: { x86_64: { cpuModels: ['EPYC', 'qemu64'] } },
  })
  expect(profile.unknown.map((note) => note.replace(/:.*/, ''))).toEqual([
    'pools',
    'device models and features',
    'firmware',
  ])
  expect(JSON.stringify(profile)).not.toMatch(/hunter2|SERIAL|52.54|0f0f|"pools"/)
  const fuller = captureProfile({
    connect,
    domcapabilities: [join(folder, 'kvm.xml')],
    firmware: [folderWith()],
  })
  expect(fuller.unknown).toEqual(['pools: access denied'])
  expect(hostReport(resolveHost(fuller), 'x86_64')).toMatch(
    /KVM: +yes\n.*Firmware: +none\n +Video: +vga, virtio\n/s,
  )
})

it('lets a later firmware folder replace or hide a descriptor', () => {
  const first = folderWith({
    '10-a.json': descriptor('/a'),
    '20-b.json': descriptor('/b'),
    '30-c.json': descriptor('/c'),
  })
  const second = folderWith({
    '05-d.json': descriptor('/d'),
    '10-a.json': '',
    '20-b.json': descriptor('/own'),
  })
  const firmware = firmwareIn([first, second])
  expect(firmware.map(({ loader }) => loader)).toEqual(['/d', '/own', '/c'])
  expect(firmware[0].targets).toEqual([{ arch: 'i686', machines: ['pc-*'] }])
})

it.each([
  ['{', 'it is not JSON'],
  ['null', "it needs 'interface-types'"],
  ['{"targets": 1}', "it needs 'interface-types'"],
])('names a descriptor that is %s', (text, cause) => {
  expect(() => firmwareIn([folderWith({ 'a.json': text })])).toThrow(
    `a.json is no firmware descriptor: ${cause}`,
  )
})

it("never takes this machine's firmware for another's", () => {
  expect(
    ['qemu+ssh://kvm1/system', 'qemu+unix:///system?socket=/tmp/tunnel'].map(localFirmwareFolders),
  ).toEqual([undefined, undefined])
})

it('tells names from files', () => {
  const folder = folderWith({ kvm1: savedCapabilities })
  expect([hostOption('debian-12'), hostOption('trixie'), hostOption('kvm1', folder).name]).toEqual([
    'debian-12',
    'debian-13',
    'kvm1',
  ])
  expect(() => hostOption('ubuntu-24.04')).toThrow("use '--libvirt ubuntu-24.04'")
  expect(() => hostOption('debian-9')).toThrow('the built-in hosts are debian-11')
  expect(() => hostOption('gone.json', folder)).toThrow('no such file')
})
