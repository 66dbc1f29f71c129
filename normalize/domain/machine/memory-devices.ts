import { TEXT } from '../../model.ts'
import { nodeAt, numberAt } from '../../paths.ts'
import { type RuleSet, rulesFor, type Step } from '../../rules/rule-set.ts'
import type { Target } from '../../target.ts'
import { type DeviceView, guestOf } from '../guest.ts'
import { qemuFor } from '../host/qemu-of-host.ts'
import { POWER_STEP, roundedUp } from './amounts.ts'
import { kibibytesAt, numaCellsOf } from './memory.ts'
import { cellsInWords } from './numa.ts'

const readDevice: Step<'domain/devices/memory'> = (device, { target }) => {
  if (!device.is('model', 'nvdimm')) device.child('uuid')?.drop('only an NVDIMM has one')
  if (target.board.name !== 'pseries' && !target.isAtLeast('7.1.0'))
    device.child('uuid')?.drop("only a pSeries guest's NVDIMM has one")
  if (device.is('model', 'virtio-pmem')) device.fill('access', 'shared')
  if (device.is('model', 'virtio-mem') && device.child('target') && !nodeAt(device, 'target/requested'))
    device.ensure('target').add('requested', { unit: 'KiB', [TEXT]: 0 })
}

const sizeBesideLabel = (device: DeviceView<'memory'>): bigint =>
  kibibytesAt(device, 'target/size') - kibibytesAt(device, 'target/label/size')

const fitToBoard: Step<'domain/devices/memory'> = (device, { target }) => {
  const address = device.child('address')
  if (device.is('model', 'dimm', 'nvdimm') && !address?.is('type', 'dimm'))
    address?.drop('a DIMM sits in a memory slot')
  if (target.board.name !== 'pseries') return
  if (device.is('model', 'dimm') && target.isAtLeast('7.1.0'))
    nodeAt(device, 'target/size')?.respell(TEXT, roundedUp(kibibytesAt(device, 'target/size'), POWER_STEP))
  if (!device.is('model', 'nvdimm')) return
  const usable = sizeBesideLabel(device)
  if (usable < POWER_STEP) return
  const size = kibibytesAt(device, 'target/size') - (usable % POWER_STEP)
  nodeAt(device, 'target/size')?.set(
    TEXT,
    size,
    "a pSeries guest's NVDIMM is as large as its label plus a multiple of 256 MiB",
  )
}

/** The architectures for which QEMU builds each model. */
const ARCHITECTURES = new Map([
  ['dimm', /^(?!s390|riscv)/],
  ['nvdimm', /^(?!s390|riscv)/],
  ['virtio-pmem', /^(x86_64|i686)/],
  ['virtio-mem', /^(?!ppc)/],
  ['sgx-epc', /^(x86_64|i686)/],
])

function isForOtherArchitecture(device: DeviceView<'memory'>, target: Target): boolean {
  if (device.is('model', 'virtio-mem') && target.arch === 's390x') return !target.isAtLeast('11.1.0')
  return ARCHITECTURES.get(device.get('model') ?? '')?.test(target.arch) === false
}

export const memoryDeviceRules: readonly RuleSet[] = [
  rulesFor('domain/devices/memory', {
    read: readDevice,
    refusals: {
      'memory-device-without-path': {
        code: 'missing-setting',
        at: '@model',
        when: "@model = ('nvdimm', 'virtio-pmem') and not(source/path)",
        message: "a '{$value}' keeps its content in a file of the host; add <source> with its <path>",
      },
      'memory-device-discard': {
        code: 'conflicting-settings',
        at: '@discard',
        when: "@model = ('nvdimm', 'virtio-pmem') and @discard = 'yes'",
        message: "a '{@model}' is persistent and cannot discard its content; remove 'discard'",
      },
      'nvdimm-label-size': {
        code: 'invalid-value',
        at: 'target/label/size',
        when: "@model = 'nvdimm' and target[label/size > 0 and (label/size < 128 or label/size >= size)]",
        message: "an NVDIMM's label takes at least 128 KiB, and less than the whole NVDIMM; use 128 KiB",
      },
      'nvdimm-without-label': {
        code: 'missing-setting',
        at: 'target',
        when: "@model = 'nvdimm' and $board = 'pseries' and not(target/label/size > 0)",
        message: "a pSeries guest's NVDIMM needs a label; add <label> with a <size> of 128 KiB",
      },
      'nvdimm-uuid': {
        code: 'conflicting-settings',
        since: '7.1.0',
        needsGuest: true,
        at: 'uuid',
        when: "$board != 'pseries'",
        message: "only a pSeries guest's NVDIMM has a UUID; remove <uuid>",
      },
      'virtio-pmem-private': {
        code: 'conflicting-settings',
        at: '@access',
        when: "@model = 'virtio-pmem' and @access != 'shared'",
        message: "virtio-pmem writes through to its file, so it cannot be private; use access='shared'",
        replacement: 'shared',
      },
      'virtio-pmem-cell': {
        code: 'conflicting-settings',
        at: 'target/node',
        when: "@model = 'virtio-pmem'",
        message: 'virtio-pmem belongs to no NUMA cell; remove <node>',
      },
      'memory-device-cell-absent': {
        code: 'unknown-reference',
        atDefineSince: '9.0.0',
        at: 'target/node',
        when: (device) => (numberAt(device, 'target/node') ?? 0) >= numaCellsOf(guestOf(device)).length,
        message: (device) =>
          `<node> names NUMA cell ${numberAt(device, 'target/node')}, but ${cellsInWords(device)}; name one that it has, or add the cell`,
      },
    },
  }),
  rulesFor('domain/devices/memory', {
    driver: 'qemu',
    completeDevice: fitToBoard,
    refusals: {
      'memory-device-architecture': {
        code: 'unsupported-setting',
        at: '@model',
        when: isForOtherArchitecture,
        message:
          "QEMU has no '{$value}' memory for {$arch} guests; remove this device, and raise <memory> instead",
      },
      'memory-device-without-cell': {
        code: 'missing-setting',
        at: 'target',
        when: "@model = ('dimm', 'nvdimm', 'virtio-mem') and not(target/node) and /domain/cpu/numa/cell",
        message: 'in a guest with NUMA cells, a memory device must belong to one; add <node> to <target>',
      },
      'nvdimm-pseries-size': {
        code: 'invalid-value',
        at: 'target/size',
        when: (device, { board }) =>
          board.name === 'pseries' && device.is('model', 'nvdimm') && sizeBesideLabel(device) < POWER_STEP,
        message: "a pSeries guest's NVDIMM needs 256 MiB beside its label; raise <size>",
      },
      'memory-device-empty': {
        code: 'fails-to-start',
        at: 'target/size',
        when: 'target/size = 0',
        message: 'a memory device cannot be empty; give it a size, or remove it',
      },
      'nvdimm-alignment': {
        code: 'fails-to-start',
        at: 'source/alignsize',
        when: (device) => kibibytesAt(device, 'source/alignsize') % 4n > 0n,
        message: "<alignsize> must be a multiple of the host's page; use 2 MiB",
      },
      'host-lacks-sgx': {
        code: 'unsupported-by-host',
        at: '@model',
        when: (device, target) => {
          const qemu = device.is('model', 'sgx-epc') ? qemuFor(device, target) : undefined
          return qemu?.host.supports('features/sgx', qemu.kind) === false
        },
        message: (_, { host }) =>
          `${host?.name} does not offer SGX; turn it on in its firmware, or remove this device`,
      },
      'sgx-emulated': {
        code: 'fails-to-start',
        source: "QEMU's manual: a host with the hardware defines the guest, which then needs KVM",
        at: '@model',
        when: "@model = 'sgx-epc' and /domain/@type = 'qemu'",
        message: "SGX memory needs the host's processor, and this guest is emulated; use <domain type='kvm'>",
      },
    },
  }),
]
