import { conflict, invalid, isPowerOfTwo, unique } from '../../legacy/checks.ts'
import { each, inOrder, type Rule } from '../../legacy/rule.ts'

const FEWEST_RETRIES = 0xfff

export const readFeatures: Rule = inOrder(
  conflict('iommufd/@enabled=no and iommufd/@fdgroup', "'fdgroup' needs enabled='yes'"),
  each(
    'blkiotune/device',
    (device) =>
      device.children.every(({ name, text }) => name === 'path' || text === '0') &&
      device.drop('it sets nothing'),
  ),
  each(
    'features/hyperv/spinlocks',
    invalid(
      (spinlocks) =>
        spinlocks.is('state', 'on') && (spinlocks.number('retries') ?? FEWEST_RETRIES) < FEWEST_RETRIES,
      "'retries' must be 4095 or more",
    ),
  ),
  each(
    'features/hyperv/vendor_id',
    invalid(
      (vendor) => vendor.is('state', 'on') && !/^[^,]{0,12}$/.test(vendor.get('value') ?? ''),
      'a vendor has up to 12 characters, none of them a comma',
    ),
  ),
  each(
    'features/kvm/dirty-ring',
    invalid((ring) => {
      const size = ring.number('size') ?? 1024
      return ring.is('state', 'on') && (size < 1024 || size > 65_536 || !isPowerOfTwo(size))
    }, "the ring's size must be a power of two from 1024 to 65536"),
  ),
  each(
    'features/capabilities',
    (all) => all.is('policy', 'default') && !all.hasChildren && all.dropQuietly(),
  ),
  unique('perf/event', 'name'),
  unique('keywrap/cipher', 'name'),
)
