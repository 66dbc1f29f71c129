import { findAttribute, ownText } from '../../../xml/tree.ts'
import { TEXT } from '../../model.ts'
import { fillAt, valueAt } from '../../paths.ts'
import { type RuleSet, rulesFor } from '../../rules/rule-set.ts'
import { bytesPerUnit } from '../../values/sizes.ts'
import type { DeviceView } from '../guest.ts'
import { isPowerOfTwo } from '../machine/amounts.ts'

const MIB = 1024n * 1024n

/** The model holds whole MiB, as libvirt prints them, but libvirt checks the bytes. */
function writtenBytes(shmem: DeviceView<'shmem'>): bigint | undefined {
  const xml = shmem.child('size')?.source?.xml
  const amount = xml?.kind === 'element' && /^\s*\+?(\d+)\s*$/.exec(ownText(xml))?.[1]
  if (!amount) return undefined
  return BigInt(amount) * (bytesPerUnit(findAttribute(xml, 'unit')?.value ?? 'b') ?? 1n)
}

function hasOddSize(shmem: DeviceView<'shmem'>): boolean {
  const bytes = writtenBytes(shmem) ?? MIB
  return bytes < MIB || !isPowerOfTwo(bytes)
}

export const sharedMemoryRules: readonly RuleSet[] = [
  rulesFor('domain/devices/shmem', {
    refusals: {
      'shmem-name': {
        code: 'invalid-value',
        at: '@name',
        when: "@name = ('.', '..') or contains(@name, '/')",
        message:
          "the name of shared memory becomes a file name in /dev/shm, so it cannot be '{$value}'; use another",
      },
      'shmem-msi-without-server': {
        code: 'conflicting-settings',
        at: 'msi',
        when: 'not(server)',
        message: '<msi> is for interrupts that come through a <server>; add one, or remove <msi>',
      },
    },
  }),
  rulesFor('domain/devices/shmem', {
    driver: 'qemu',
    defaults(shmem) {
      if (writtenBytes(shmem) === 0n) shmem.child('size')?.dropQuietly()
      const model = valueAt(shmem, 'model/@type')
      if (model === 'ivshmem-plain' && !shmem.child('size')) shmem.add('size', { unit: 'M', [TEXT]: 4 })
      if (model === 'ivshmem-doorbell' && shmem.child('server')) fillAt(shmem, 'msi/@ioeventfd', 'on')
    },
    refusals: {
      'shmem-board': {
        code: 'unsupported-setting',
        at: '.',
        when: "$board = 's390-ccw'",
        message: 'QEMU has no shared memory device for s390 machines; remove <shmem>',
      },
      'shmem-old-model': {
        code: 'unsupported-setting',
        at: 'model/@type',
        when: "model/@type = 'ivshmem'",
        message:
          "QEMU no longer has the model 'ivshmem', which is the default; use <model type='ivshmem-plain'/>",
        replacement: 'ivshmem-plain',
      },
      'shmem-plain-with-server': {
        code: 'conflicting-settings',
        at: 'server',
        when: "model/@type = 'ivshmem-plain'",
        message: "'ivshmem-plain' uses no <server>; remove it, or use 'ivshmem-doorbell'",
      },
      'shmem-doorbell-without-server': {
        code: 'missing-setting',
        at: 'model/@type',
        when: "model/@type = 'ivshmem-doorbell' and not(server or msi)",
        message: "'ivshmem-doorbell' gets its memory from a server; add <server/>, or use 'ivshmem-plain'",
      },
      'shmem-doorbell-size': {
        code: 'conflicting-settings',
        at: 'size',
        when: "model/@type = 'ivshmem-doorbell' and server",
        message: "the server of 'ivshmem-doorbell' decides its size; remove <size>",
      },
      'shmem-size': {
        code: 'invalid-value',
        atDefineSince: '11.3.0',
        at: 'size',
        when: hasOddSize,
        message:
          "the size of shared memory must be a power of two, and at least 1 MiB; use one such as <size unit='M'>4</size>",
      },
      'shmem-address': {
        code: 'fails-to-start',
        at: 'address/@type',
        when: "address/@type != 'pci'",
        message: "shared memory is a PCI device; remove its <address> of type '{$value}'",
      },
    },
  }),
]
