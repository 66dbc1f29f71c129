import type { RefusalCode } from '../../codes.ts'
import { quoted } from '../../describe.ts'
import {
  conflict,
  forDuplicates,
  invalid,
  missing,
  refuseWhen,
  unsupported,
  where,
} from '../../legacy/checks.ts'
import { defaultTo, each, inOrder, type Rule } from '../../legacy/rule.ts'
import type { ModelNode } from '../../model.ts'
import { nodeAt, nodesAt, valueAt } from '../../paths.ts'
import { devicesOf } from '../guest.ts'

const LIMITS = [
  'bytes_sec',
  'iops_sec',
  'bytes_sec_max',
  'iops_sec_max',
  'bytes_sec_max_length',
  'iops_sec_max_length',
]

const checkIoLimits: Rule = inOrder(
  ...LIMITS.map((limit) =>
    conflict(
      `total_${limit}!=|0 and read_${limit}!=|0 or write_${limit}!=|0`,
      `<total_${limit}> cannot go with a limit on reads or writes`,
    ),
  ),
)

function protocolOf(auth: ModelNode): string {
  return auth.parent?.get('protocol') ?? valueAt(auth, '../source/@protocol') ?? ''
}

const checkAuth: Rule = each(
  'auth',
  unsupported(
    (auth) => !/^(|iscsi|rbd|https?|ftps?|ssh)$/.test(protocolOf(auth)),
    'this protocol takes no <auth>',
  ),
  missing('!secret/@type', "<secret> needs a 'type'"),
  conflict((auth) => {
    const protocol = protocolOf(auth)
    const type = valueAt(auth, 'secret/@type')
    return (protocol === 'iscsi' && type === 'ceph') || (protocol === 'rbd' && type === 'iscsi')
  }, "the secret's type must be that of the protocol"),
)

const checkImage: Rule = inOrder(
  checkAuth,
  each('source', checkAuth),
  ...['encryption', 'source/encryption'].map((path) =>
    conflict(`${path}/@format=luks and ${path}/cipher`, 'a disk needs no <cipher>: its image names one'),
  ),
  conflict('@type=network and source/seclabel', 'a network source has no security label'),
  where(
    'source/dataStore',
    conflict('driver/@type!=qcow2 and format/@type!=qcow2', 'only a qcow2 image has a <dataStore>'),
    unsupported('source/dataStore/format/@type!=raw', "a <dataStore> must be 'raw'"),
  ),
)

const checkChain: Rule = (disk, context) => {
  for (let image: ModelNode | undefined = disk; image; image = image.child('backingStore')) {
    if (image === disk || image.has('type')) checkImage(image, context)
    if (image !== disk && image.has('type') && !(image.child('source') && image.child('format'))) {
      context.legacyRefuse('missing-setting', 'a backing image needs <format> and <source>', image)
    }
  }
}

const checkTarget: Rule = inOrder(
  invalid(
    (disk) => disk.is('device', 'floppy') && !valueAt(disk, 'target/@dev')?.startsWith('fd'),
    "a floppy's name starts with 'fd'",
  ),
  invalid('@device=disk|lun and target/@dev=fd*', "only a floppy's name starts with 'fd'"),
  conflict('@device=floppy and target/@bus!=fdc', "a floppy must be on the bus 'fdc'"),
  conflict('@device!=floppy and target/@bus=fdc', "only a floppy can be on the bus 'fdc'"),
  conflict('@device!=floppy|cdrom and target/@tray', "only a CD-ROM or floppy drive has a 'tray'"),
  conflict('target/@bus!=usb|scsi and target/@removable=on', "only a USB or SCSI disk can be 'removable'"),
  conflict('target/@bus!=scsi and target/@dpofua', "only a SCSI disk has 'dpofua'"),
  refuseWhen(
    'invalid-address',
    'target/@bus=ide|scsi|sata|fdc|nvme and address/@type!=|drive',
    "a disk on this bus needs an address of type 'drive'",
  ),
)

const VIRTIO_ONLY = 'event_idx ioeventfd iommu ats packed page_per_vq'.split(' ')

const checkVirtioSettings: Rule = inOrder(
  where(
    'target/@bus!=virtio',
    ...VIRTIO_ONLY.map((name) => conflict(`driver/@${name}!=|0`, `only a virtio disk has '${name}'`)),
    conflict('@model=virtio*', 'only a disk on the virtio bus can have this model'),
  ),
)

const checkLun: Rule = inOrder(
  where(
    '@device=lun',
    conflict(
      '@type=file|dir|nvme|vhostuser|vhostvdpa|ctl',
      'a LUN must be a block device, a volume or an iSCSI target',
    ),
    conflict('@type=network and source/@protocol!=iscsi', 'a LUN on the network must use iSCSI'),
    conflict('driver/@type!=|raw', "a LUN's format must be 'raw'"),
    conflict('source/slices', 'a LUN cannot have <slices>'),
    conflict('encryption or source/encryption', 'a LUN cannot be encrypted'),
  ),
  where(
    '@device!=lun',
    conflict('@rawio or @sgio', "only a LUN has 'rawio' or 'sgio'"),
    conflict('source/reservations', 'only a LUN has <reservations>'),
  ),
)

const NOT_FOR_VHOST_USER = [
  ...'cache error_policy rerror_policy io ioeventfd event_idx copy_on_read discard iothread detect_zeroes'
    .split(' ')
    .map((name) => `driver/@${name}`),
  ...'driver/metadata_cache driver/iothreads iotune throttlefilters backingStore/@type readonly shareable transient serial wwn vendor product geometry blockio encryption auth'.split(
    ' ',
  ),
]

const checkVhostUser: Rule = where(
  '@type=vhostuser',
  conflict('target/@bus!=virtio', 'a vhost-user disk must be on the virtio bus'),
  conflict('@snapshot!=|no', 'a vhost-user disk cannot be in a snapshot'),
  ...NOT_FOR_VHOST_USER.map((path) => conflict(path, 'the server of a vhost-user disk decides this')),
  defaultTo('@snapshot', 'no'),
)

function isUnprintable(path: string, longest: number): (disk: ModelNode) => boolean {
  return (disk) => {
    const text = valueAt(disk, path) ?? ''
    return text.length > longest || /[^ -~]/.test(text)
  }
}

export const checkDisk: Rule = inOrder(
  checkChain,
  checkTarget,
  checkVirtioSettings,
  checkLun,
  checkVhostUser,
  each('iotune', checkIoLimits),
  invalid(isUnprintable('vendor', 8), "a disk's vendor is up to 8 printable ASCII characters"),
  invalid(isUnprintable('product', 40), "a disk's product is up to 40 printable ASCII characters"),
  each(
    'wwn',
    invalid((wwn) => !/^(0x)?[\da-f]{16}$/i.test(wwn.text ?? ''), 'a WWN has 16 hexadecimal digits'),
  ),
  conflict(
    '@type=network|nvme and source/@startupPolicy!=|mandatory',
    "a network or NVMe source has no 'startupPolicy'",
  ),
  conflict(
    '@device!=cdrom|floppy and source/@startupPolicy=requisite',
    "only a CD-ROM or floppy can be 'requisite'",
  ),
  conflict('readonly and driver/@discard_no_unref=on', "a read-only disk cannot have 'discard_no_unref'"),
  conflict('iotune and throttlefilters', 'give <iotune> or <throttlefilters>, not both'),
)

export const refusePassedFiles: Rule = (disk, context) => {
  const source = disk.child('source')
  if (context.settings.driver === 'generic' && source?.has('fdgroup')) {
    context.legacyRefuse('unsupported-setting', "only the QEMU driver takes an 'fdgroup'", source, 'fdgroup')
  }
}

function duplicatesOf(path: string, code: RefusalCode, subject: string): Rule {
  return (domain, context) =>
    forDuplicates(
      devicesOf(domain, 'disk'),
      (disk) => valueAt(disk, path),
      (disk, value) =>
        context.legacyRefuse(
          code,
          `another disk has the ${subject} ${quoted(value)}`,
          nodeAt(disk, path) ?? disk,
          path.split('@')[1],
        ),
    )
}

const throttleGroupsExist: Rule = (domain, context) => {
  const names = new Set(nodesAt(domain, 'throttlegroups/throttlegroup/group_name').map(({ text }) => text))
  for (const filter of nodesAt(domain, 'devices/disk/throttlefilters/throttlefilter')) {
    if (!names.has(filter.get('group')))
      context.legacyRefuse(
        'unknown-reference',
        'the guest has no throttle group of this name',
        filter,
        'group',
      )
  }
}

export const checkDisksTogether: Rule = inOrder(
  duplicatesOf('target/@dev', 'duplicate-target', 'target'),
  each(
    'throttlegroups/throttlegroup',
    missing('!group_name', 'a throttle group needs a <group_name>'),
    checkIoLimits,
  ),
  throttleGroupsExist,
)
