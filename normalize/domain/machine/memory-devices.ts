import {
  conflict,
  forDuplicates,
  invalid,
  isPowerOfTwo,
  missing,
  refuseWhen,
  where,
} from '../../legacy/checks.ts'
import { defaultTo, drop, each, inOrder, type Rule } from '../../legacy/rule.ts'
import { numberAt, valueAt } from '../../paths.ts'
import { boardOf, devicesOf, guestOf } from '../guest.ts'
import { kibibytesAt } from './memory.ts'
import { numaCellsOf } from './numa.ts'

const SMALLEST_LABEL_KIB = 128n

const targetCellExists: Rule = (device, context) => {
  const node = device.child('target')?.child('node')
  const count = numaCellsOf(guestOf(device)).length
  if (node && Number(node.text) >= count) {
    context.legacyRefuse('unknown-reference', `the guest has no NUMA cell ${node.text}`, node)
  }
}

const checkNvdimm: Rule = inOrder(
  missing('!source/path', 'an NVDIMM needs <source><path>'),
  conflict('@discard=yes', 'an NVDIMM cannot discard its content'),
  invalid((device) => {
    const label = kibibytesAt(device, 'target/label/size')
    return label > 0n && (label < SMALLEST_LABEL_KIB || label >= kibibytesAt(device, 'target/size'))
  }, "an NVDIMM's label must be at least 128 KiB, and smaller than the NVDIMM"),
  where(
    (device) => boardOf(device) === 'pseries',
    missing('!target/label/size', "a pSeries guest's NVDIMM needs a label size"),
  ),
  where(
    (device) => boardOf(device) !== 'pseries',
    conflict('uuid', "only a pSeries guest's NVDIMM has a UUID"),
  ),
)

const checkVirtioMem: Rule = inOrder(
  missing('!target/block or !target/requested', 'virtio-mem needs <block> and <requested> in its <target>'),
  invalid((device) => {
    const block = kibibytesAt(device, 'target/block')
    const requested = kibibytesAt(device, 'target/requested')
    const base = BigInt(valueAt(device, 'target/address/@base') ?? 0)
    return (
      block === 0n || !isPowerOfTwo(block) || block < 1024n || requested % block > 0n || base % block > 0n
    )
  }, 'the block size must be a power of two of at least 1 MiB, and divide the requested size and the address'),
  conflict(
    (device) => kibibytesAt(device, 'target/requested') > kibibytesAt(device, 'target/size'),
    "<requested> cannot exceed the device's <size>",
  ),
)

const slotsAreDistinct: Rule = (domain, context) =>
  forDuplicates(
    devicesOf(domain, 'memory'),
    (device) =>
      valueAt(device, 'address/@type') === 'dimm' ? String(numberAt(device, 'address/@slot')) : undefined,
    (device, slot) =>
      context.legacyRefuse('duplicate-address', `another memory device is in slot ${slot}`, device),
  )

export const checkMemoryDevices: Rule = inOrder(
  each(
    'devices/memory',
    targetCellExists,
    where('@model!=nvdimm', drop('uuid', 'only an NVDIMM has one')),
    where('@model=nvdimm', checkNvdimm),
    where('@model=virtio-mem', checkVirtioMem),
    where(
      '@model=virtio-pmem',
      missing('!source/path', 'virtio-pmem needs <source><path>'),
      conflict('@discard=yes', 'virtio-pmem cannot discard its content'),
      defaultTo('@access', 'shared'),
      conflict('@access!=shared', "virtio-pmem needs access='shared'"),
      conflict('target/node', 'virtio-pmem cannot belong to a NUMA cell'),
    ),
    refuseWhen(
      'invalid-address',
      '@model=dimm|nvdimm and address/@type!=|dimm',
      "a DIMM's address must be of type 'dimm'",
    ),
    refuseWhen('invalid-address', '@model=sgx-epc and address', 'SGX memory has no address'),
    refuseWhen(
      'invalid-address',
      '@model=virtio-* and address/@type!=|pci|ccw',
      'virtio memory must be on PCI or CCW',
    ),
  ),
  slotsAreDistinct,
)
