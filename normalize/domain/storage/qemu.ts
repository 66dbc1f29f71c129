import { conflict, invalid, missing, refuseWhen, unsupported, where } from '../../legacy/checks.ts'
import { defaultTo, each, inOrder, type Rule } from '../../legacy/rule.ts'
import type { ModelNode } from '../../model.ts'
import { nodeAt } from '../../paths.ts'
import { devicesOf, isOn } from '../guest.ts'
import { iothreadsExist } from '../machine/iothreads.ts'
import { needsSharedMemory } from '../machine/memory.ts'

const defaultEngine: Rule = (disk) => {
  for (let image: ModelNode | undefined = disk; image; image = image.child('backingStore')) {
    for (const path of ['encryption', 'source/encryption']) nodeAt(image, path)?.fill('engine', 'qemu')
  }
}

export const qemuDiskDefaults: Rule = inOrder(
  defaultTo('driver/@name', 'qemu'),
  where('@type!=volume', defaultTo('driver/@type', 'raw')),
  where('target/@bus=usb', (disk) =>
    disk.fill('model', disk.is('device', 'cdrom') ? 'usb-bot' : 'usb-storage'),
  ),
  defaultEngine,
)

const checkBus: Rule = inOrder(
  unsupported('target/@bus=uml', 'QEMU has no such bus'),
  conflict(
    'target/@bus!=scsi|ide|sata and target/@rotation_rate!=|0',
    "only a SCSI, SATA or IDE disk has a 'rotation_rate'",
  ),
  ...['queues', 'queue_size'].map((name) =>
    conflict(`target/@bus!=virtio and driver/@${name}!=|0`, `only a virtio disk has '${name}'`),
  ),
  where(isOn('q35', 'arm-virt'), unsupported('target/@bus=ide', "this machine has no IDE bus; use 'sata'")),
  unsupported('target/@bus=virtio|sd|nvme and @device=cdrom', 'a CD-ROM cannot be on this bus'),
  unsupported('@device=lun and target/@bus!=scsi|virtio|usb', 'a LUN must be on the SCSI bus'),
  unsupported(
    '@device=disk and target/@bus=ide|sata and readonly',
    'an IDE or SATA disk cannot be read-only',
  ),
  unsupported('target/@bus!=ide|scsi|sata and wwn', 'only an IDE, SATA or SCSI disk has a <wwn>'),
  unsupported('target/@bus!=scsi and vendor', 'only a SCSI disk has a <vendor>'),
  unsupported('target/@bus!=scsi|ide|sata and product', 'only an IDE, SATA or SCSI disk has a <product>'),
  unsupported('target/@bus!=ide and geometry/@trans', "only an IDE disk has 'trans'"),
  unsupported(
    'target/@bus!=virtio and driver/@iothread or driver/iothreads',
    'only a virtio disk has an I/O thread of its own',
  ),
  refuseWhen(
    'invalid-address',
    'target/@bus=ide|sata|fdc and address/@target!=|0',
    "on this bus, 'target' must be 0",
  ),
  refuseWhen(
    'invalid-address',
    'target/@bus=sata|fdc|scsi and address/@type=drive and address/@bus!=0',
    "on this bus, 'bus' must be 0",
  ),
  refuseWhen(
    'invalid-address',
    'target/@bus=ide|fdc and address/@controller!=|0',
    'QEMU has only one controller for this bus',
  ),
  refuseWhen(
    'invalid-address',
    'target/@bus=virtio and address/@type!=|pci|ccw|virtio-mmio',
    'a virtio disk must be on PCI, CCW or MMIO',
  ),
)

export const checkQemuDisk: Rule = inOrder(
  checkBus,
  unsupported(
    'driver/@type!=|raw|qcow2 and encryption/@engine!=librbd and source/encryption/@engine!=librbd and encryption or source/encryption',
    "only a 'raw' or 'qcow2' image can be encrypted",
  ),
  where('@type=vhostuser|vhostvdpa', needsSharedMemory),
  unsupported(
    'encryption/@format=default|qcow or source/encryption/@format=default|qcow',
    'QEMU no longer has this encryption; use LUKS',
  ),
  each('driver', iothreadsExist),
  unsupported('driver/@name!=|qemu', "QEMU's disk driver is called 'qemu'"),
  where(
    '@device=lun',
    unsupported('target/@bus=scsi and serial', 'a LUN reports its own serial number'),
    unsupported('wwn or vendor or product', 'a LUN reports its own identity'),
    unsupported('driver/@copy_on_read=on', "a LUN cannot have 'copy_on_read'"),
    unsupported('target/@rotation_rate', 'a LUN reports its own rotation rate'),
  ),
  each(
    'serial',
    invalid(
      (serial) => /[^\w .+-]/.test(serial.text ?? ''),
      "a serial number is made of letters, digits, spaces and '_.+-'",
    ),
  ),
  conflict('readonly and driver/@copy_on_read=on', "a read-only disk cannot have 'copy_on_read'"),
  conflict(
    'driver/@io=native and driver/@cache!=none|directsync',
    "io='native' needs cache='none' or 'directsync'",
  ),
  conflict(
    'shareable and !readonly and driver/@type!=|raw',
    "a disk that guests share and write must be 'raw'",
  ),
  conflict('transient and readonly or @device!=disk', 'only a writable disk can be <transient>'),
  conflict(
    'driver/@type!=qcow2 and driver/metadata_cache/max_size',
    'only a qcow2 image has a <metadata_cache>',
  ),
  unsupported('driver/@type=dir|iso|cow|vhd|ploop', 'QEMU cannot use this format for a disk'),
  where(
    '@type=dir',
    unsupported('driver/@type!=|fat', "a folder's format must be 'fat'"),
    unsupported('!readonly', 'a folder must be <readonly/>'),
  ),
  unsupported('@type!=dir|volume and driver/@type=fat', "the format 'fat' is for folders"),
  unsupported('source/@protocol=sheepdog|vxhs|tftp', 'QEMU no longer has this protocol'),
)

const checkVirtiofs: Rule = inOrder(
  unsupported('@accessmode!=|passthrough', "virtiofs takes only accessmode='passthrough'"),
  unsupported(
    'driver/@wrpolicy or driver/@format or @model or @multidevs!=|default',
    'this is a setting of 9p, not of virtiofs',
  ),
  needsSharedMemory,
)

export const checkQemuFilesystem: Rule = inOrder(
  unsupported('@type!=mount', "QEMU shares only filesystems of type 'mount'"),
  unsupported('driver/@type=loop|nbd|ploop', 'this backend is for containers'),
  unsupported('driver/@type=handle', 'QEMU no longer has the handle backend'),
  unsupported('driver/@type=mtp and @accessmode!=passthrough', "MTP takes only accessmode='passthrough'"),
  unsupported('space_hard_limit!=|0 or space_soft_limit!=|0', 'limits on space are for containers'),
  conflict(
    '@accessmode!=mapped and @fmode!=|0000 or @dmode!=|0000',
    "'fmode' and 'dmode' need accessmode='mapped'",
  ),
  where('driver/@type=virtiofs', checkVirtiofs),
)

export const checkQemuHostdev: Rule = inOrder(
  unsupported('@mode=capabilities', "mode='capabilities' is for containers"),
  unsupported('source/@writeFiltering', "'writeFiltering' is for Xen"),
  unsupported('@type=scsi_host and boot', 'a guest cannot boot from a vhost-scsi device'),
  unsupported('@type!=pci and rom', 'only a PCI device has a <rom>'),
  unsupported('@sgio=unfiltered', 'unfiltered SCSI commands are no longer possible'),
  missing(
    (hostdev) => hostdev.is('display', 'on') && devicesOf(hostdev, 'graphics').length === 0,
    "display='on' needs a <graphics> device",
  ),
)
