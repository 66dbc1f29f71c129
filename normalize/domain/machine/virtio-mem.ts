import { valueAt } from '../../paths.ts'
import { type RuleSet, rulesFor } from '../../rules/rule-set.ts'
import type { Target } from '../../target.ts'
import type { DeviceView } from '../guest.ts'
import { isPowerOfTwo, MIB, readableKib, roundedUp } from './amounts.ts'
import { kibibytesAt } from './memory.ts'

type Memory = DeviceView<'memory'>

/** The host's transparent huge page: 2 MiB on x86, and nowhere less than 1 MiB. */
const smallestBlock = ({ isX86 }: Target): bigint => (isX86 ? 2n * MIB : MIB)

const blockOf = (device: Memory): bigint => kibibytesAt(device, 'target/block')

function splitsBlock(device: Memory, kibibytes: bigint): boolean {
  return device.is('model', 'virtio-mem') && isPowerOfTwo(blockOf(device)) && kibibytes % blockOf(device) > 0n
}

const inWholeBlocks = (name: string) => (device: Memory) =>
  `virtio-mem works in blocks of ${readableKib(blockOf(device))}; make ${name} a multiple of that`

export const virtioMemRules: readonly RuleSet[] = [
  rulesFor('domain/devices/memory', {
    refusals: {
      'virtio-mem-without-block': {
        code: 'missing-setting',
        at: 'target',
        when: "@model = 'virtio-mem' and not(target/block)",
        message:
          'virtio-mem needs the size of the blocks by which it grows; add a <block> of 2 MiB to <target>',
      },
      'virtio-mem-block': {
        code: 'invalid-value',
        at: 'target/block',
        when: (device, target) =>
          device.is('model', 'virtio-mem') &&
          (!isPowerOfTwo(blockOf(device)) || blockOf(device) < smallestBlock(target)),
        message: "<block> must be a power of two, and no less than the host's huge page; use 2 MiB on x86",
      },
      'virtio-mem-requested-blocks': {
        code: 'invalid-value',
        at: 'target/requested',
        when: (device) => splitsBlock(device, kibibytesAt(device, 'target/requested')),
        message: inWholeBlocks('<requested>'),
      },
      'virtio-mem-requested-size': {
        code: 'conflicting-settings',
        at: 'target/requested',
        when: "@model = 'virtio-mem' and target/requested > target/size",
        message: "<requested> is more than the device's <size>; lower it, or raise <size>",
      },
      'virtio-mem-base': {
        code: 'invalid-value',
        at: 'target/address/@base',
        when: (device) =>
          splitsBlock(device, roundedUp(BigInt(valueAt(device, 'target/address/@base') ?? 0), 1024n) / 1024n),
        message: inWholeBlocks("'base'"),
      },
    },
  }),
  rulesFor('domain/devices/memory', {
    driver: 'qemu',
    refusals: {
      'virtio-memory-bus': {
        code: 'invalid-address',
        at: 'address/@type',
        when: "starts-with(@model, 'virtio') and not(address/@type = ('pci', 'ccw'))",
        message: "a '{@model}' device sits on PCI or CCW, not on '{$value}'; remove <address>",
      },
      'virtio-mem-size': {
        code: 'fails-to-start',
        at: 'target/size',
        when: (device) => splitsBlock(device, roundedUp(kibibytesAt(device, 'target/size'), 2n * MIB)),
        message: inWholeBlocks('<size>'),
      },
    },
  }),
]
