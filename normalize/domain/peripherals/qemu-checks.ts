import {
  atMostOne,
  conflict,
  invalid,
  isPowerOfTwo,
  missing,
  refuseWhen,
  unsupported,
  where,
} from '../../legacy/checks.ts'
import { each, inOrder, type Rule } from '../../legacy/rule.ts'
import type { ModelNode } from '../../model.ts'
import { numberAt, valueAt } from '../../paths.ts'
import { boardOf, devicesOf, isOn, isX86 } from '../guest.ts'

const SERIAL_ADDRESSES = Object.entries({
  'isa-serial': 'isa',
  'isa-debug': 'isa',
  'usb-serial': 'usb',
  'pci-serial': 'pci',
})

const checkSerial: Rule = inOrder(
  ...SERIAL_ADDRESSES.map(([type, address]) =>
    refuseWhen(
      'invalid-address',
      `target/@type=${type} and address/@type!=|${address}`,
      `this port's address must be of type '${address}'`,
    ),
  ),
  where(
    isX86,
    unsupported('target/@type=system-serial|sclp-serial|spapr-vio-serial', 'an x86 guest has no such port'),
  ),
  conflict((serial) => {
    const [type = '', model = ''] = [valueAt(serial, 'target/@type'), valueAt(serial, 'target/model/@name')]
    return /^(isa|usb|pci)-/.test(type) && !model.startsWith(type)
  }, "the port's model must be of its type"),
)

function lacksDisplay(type: 'spice'): (device: ModelNode) => boolean {
  return (device) => !devicesOf(device, 'graphics').some((graphics) => graphics.is('type', type))
}

const checkHostSide: Rule = where(
  '@type=spicevmc|spiceport',
  missing(lacksDisplay('spice'), 'this device needs a SPICE display'),
)

const checkVideoCard: Rule = inOrder(
  unsupported('model/@type=xen|vbox|gop|parallels', 'QEMU has no such card'),
  unsupported(
    'model/@primary!=yes and model/@type!=qxl|virtio|none',
    'only a QXL or virtio card can be a further one',
  ),
  unsupported(
    'model/@type!=qxl|virtio|none and model/@heads!=1',
    'only a QXL or virtio card has several heads',
  ),
  unsupported('model/acceleration/@accel2d=yes', 'QEMU has no 2D acceleration'),
  unsupported('model/@type!=vga|qxl|virtio|bochs and model/resolution', 'this card has no <resolution>'),
  invalid(
    (video) => valueAt(video, 'model/@type') === 'qxl' && (numberAt(video, 'model/@vgamem') ?? 1024) < 1024,
    "'vgamem' must be at least 1024",
  ),
  invalid((video) => !isPowerOfTwo(numberAt(video, 'model/@vgamem') ?? 0), "'vgamem' must be a power of two"),
  invalid(
    (video) =>
      /^(vga|vmvga)$/.test(valueAt(video, 'model/@type') ?? '') &&
      (numberAt(video, 'model/@vram') ?? 0) < 1024,
    "'vram' must be at least 1024",
  ),
)

const checkWatchdogs: Rule = inOrder(
  each(
    'watchdog',
    refuseWhen('invalid-address', '@model=itco|diag288|ib700 and address', 'this watchdog has no address'),
    unsupported(
      (watchdog) => watchdog.is('model', 'ib700') && boardOf(watchdog) !== 'i440fx',
      'only an i440fx machine has this watchdog',
    ),
    unsupported(
      (watchdog) => watchdog.is('model', 'diag288') && boardOf(watchdog) !== 's390-ccw',
      'only an s390 guest has this watchdog',
    ),
    refuseWhen('invalid-address', '@model=i6300esb and address/@type!=|pci', 'this watchdog is a PCI device'),
  ),
)

export const checkQemuPeripherals: Rule = each(
  'devices',
  each('serial', checkSerial),
  each(
    'nvram',
    unsupported((nvram) => boardOf(nvram) !== 'pseries', 'only a pSeries guest has this device'),
  ),
  each(
    'shmem',
    unsupported(
      'model/@type=ivshmem or !model',
      "QEMU no longer has ivshmem; use <model type='ivshmem-plain'/>",
    ),
  ),
  each(
    'panic',
    refuseWhen('invalid-address', '@model=isa and address/@type!=|isa', 'this panic device is an ISA device'),
    refuseWhen(
      'invalid-address',
      '@model=pvpanic and address/@type!=|pci',
      'this panic device is a PCI device',
    ),
    refuseWhen(
      'invalid-address',
      '@model=hyperv|pseries|s390 and address',
      'this panic device has no address',
    ),
    unsupported(
      (panic) => panic.is('model', 'hyperv') && !isX86(panic),
      'only an x86 guest has this panic device',
    ),
  ),
  each(
    'audio',
    each(
      '*',
      conflict('@mixingEngine!=yes and @fixedSettings=yes', "'fixedSettings' needs mixingEngine='yes'"),
    ),
  ),
  ...['serial', 'parallel', 'console', 'channel', 'redirdev', 'smartcard', 'rng/backend'].map((path) =>
    each(path, checkHostSide),
  ),
  each('video', checkVideoCard),
  each(
    'graphics',
    unsupported('@type=desktop', 'QEMU has no such display'),
    atMostOne('listen', 'QEMU listens in one place'),
  ),
  each(
    'graphics',
    invalid(
      (graphics) => graphics.is('type', 'vnc') && (graphics.get('passwd')?.length ?? 0) > 8,
      'a VNC password has at most 8 characters',
    ),
  ),
  each(
    'input',
    unsupported('@bus=xen|parallels', 'QEMU has no such bus'),
    unsupported((input) => input.is('bus', 'ps2') && !isX86(input), 'only an x86 guest has PS/2'),
  ),
  each('memballoon', unsupported('@model=xen', 'QEMU has no such balloon')),
  each('sound', unsupported('@model=ich7', 'QEMU has no such sound card')),
  each('audio', where('@type=spice', missing(lacksDisplay('spice'), 'SPICE audio needs a SPICE display'))),
  each('panic', where(isX86, unsupported('@model=pseries|s390', 'an x86 guest has no such panic device'))),
  each('tpm', unsupported('@model=tpm-crb and backend/@version=1.2', 'the CRB interface needs TPM 2.0')),
  each(
    'iommu',
    unsupported(
      (iommu) => iommu.is('model', 'intel', 'amd') && boardOf(iommu) !== 'q35',
      'this IOMMU needs a q35 machine',
    ),
  ),
  each(
    'iommu',
    unsupported(
      (iommu) => iommu.is('model', 'smmuv3') && boardOf(iommu) !== 'arm-virt',
      "this IOMMU needs Arm's virt machine",
    ),
  ),
  each(
    'shmem',
    conflict('model/@type=ivshmem-plain and msi', 'ivshmem-plain has no <msi>'),
    conflict('model/@type=ivshmem-plain and server', 'ivshmem-plain has no <server>'),
    missing('model/@type=ivshmem-doorbell and !server', 'ivshmem-doorbell needs a <server>'),
    conflict('model/@type=ivshmem-doorbell and size', 'ivshmem-doorbell has no <size>'),
  ),
  each(
    'iommu',
    where(
      '@model=virtio',
      unsupported((iommu) => !isOn('q35', 'arm-virt')(iommu), "this IOMMU needs a q35 machine or Arm's virt"),
      missing('!../../features/acpi', 'this IOMMU needs <acpi/>'),
    ),
  ),
  each(
    'video',
    missing(
      '../../memoryBacking/source/@type!=memfd and model/@blob=on',
      "'blob' needs <memoryBacking><source type='memfd'/>",
    ),
  ),
  each(
    'shmem/size',
    invalid(
      (size) => size.text === '0' || !isPowerOfTwo(size.text ?? 0),
      'the size must be a power of two, at least 1 MiB',
    ),
  ),
  each(
    'input',
    unsupported('@type!=passthrough and @model=virtio-*', 'this device has no transitional models'),
  ),
  checkWatchdogs,
)
