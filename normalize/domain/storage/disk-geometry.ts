import type { NodeView } from '../../model.ts'
import { valueAt } from '../../paths.ts'
import { blame, type Offence } from '../../rules/refusal.ts'
import { type RuleSet, rulesFor } from '../../rules/rule-set.ts'

type BlockSizes = NodeView<'domain/devices/disk/blockio'>
type Geometry = NodeView<'domain/devices/disk/geometry'>

const SECTOR = 512
const LARGEST_BLOCK = 2 * 1024 * 1024

function isAta(part: BlockSizes | Geometry): boolean {
  const bus = valueAt(part, '../target/@bus')
  return bus === 'ide' || bus === 'sata'
}

function* geometryOutOfRange(geometry: Geometry): Iterable<Offence> {
  const limits = [
    ['cyls', 65_535],
    ['heads', isAta(geometry) ? 16 : 255],
    ['secs', 255],
  ] as const
  for (const [name, most] of limits) {
    if ((geometry.number(name) ?? 0) > most)
      yield {
        ...blame(geometry, name),
        message: `on this bus '${name}' is at most ${most}; lower it, or remove <geometry>`,
      }
  }
}

function faultInBlockSizes(sizes: BlockSizes): Offence | undefined {
  const fault = (
    name: 'logical_block_size' | 'physical_block_size' | 'discard_granularity',
    why: string,
  ): Offence => ({
    ...blame(sizes, name),
    message: `'${name}' cannot be ${sizes.get(name)}: ${why}`,
  })
  const isFloppy = valueAt(sizes, '../@device') === 'floppy'
  for (const name of ['logical_block_size', 'physical_block_size'] as const) {
    const size = sizes.number(name) || SECTOR
    if (size < SECTOR || size > LARGEST_BLOCK || !Number.isInteger(Math.log2(size)))
      return fault(name, `it must be a power of two from ${SECTOR} to ${LARGEST_BLOCK}; use 512 or 4096`)
    if (size !== SECTOR && (isFloppy || (isAta(sizes) && name === 'logical_block_size')))
      return fault(name, 'this kind of drive has 512-byte sectors; use 512, or the virtio or SCSI bus')
  }
  const logical = sizes.number('logical_block_size') || SECTOR
  // A block device reports a physical size of its own, which we do not know.
  const physical =
    sizes.number('physical_block_size') || (valueAt(sizes, '../@type') === 'file' ? SECTOR : logical)
  if (logical > physical)
    return fault(
      'logical_block_size',
      `the physical blocks are smaller; set physical_block_size='${logical}' too`,
    )
  const granularity = sizes.number('discard_granularity') ?? 0
  if (granularity % logical === 0) return undefined
  return fault(
    'discard_granularity',
    `it must be a multiple of the logical block size; use ${logical} or a multiple`,
  )
}

/** The cylinders and block sizes that a disk reports. */
export const diskGeometryRules: readonly RuleSet[] = [
  rulesFor('domain/devices/disk/geometry', {
    driver: 'qemu',
    refusals: {
      'disk-geometry-bus': {
        code: 'unsupported-setting',
        at: '.',
        when: "../target/@bus = ('usb', 'sd')",
        message: 'a disk on the {../target/@bus} bus has no cylinders to set; remove <geometry>',
      },
      'disk-geometry-translation': {
        code: 'unsupported-setting',
        at: '@trans',
        when: "not(../target/@bus = ('ide', 'usb', 'sd'))",
        message: "the BIOS translates only an IDE disk's geometry; remove 'trans'",
      },
      'disk-geometry-device': {
        code: 'fails-to-start',
        at: '.',
        when: "../@device = ('cdrom', 'floppy') or ../target/@bus = 'nvme'",
        message: 'a CD-ROM, floppy or NVMe drive has no cylinders to set; remove <geometry>',
      },
      'disk-geometry-range': { code: 'fails-to-start', find: geometryOutOfRange },
    },
  }),
  rulesFor('domain/devices/disk/blockio', {
    driver: 'qemu',
    refusals: {
      'disk-block-size': {
        code: 'fails-to-start',
        find(sizes) {
          const isEmulated =
            valueAt(sizes, '../@device') !== 'lun' && valueAt(sizes, '../target/@bus') !== 'sd'
          const fault = isEmulated ? faultInBlockSizes(sizes) : undefined
          return fault ? [fault] : []
        },
      },
    },
  }),
]
