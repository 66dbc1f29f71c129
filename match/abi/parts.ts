import type { ReleaseName } from '../../normalize/target.ts'

const VIRTIO = 'driver/@iommu driver/@ats driver/@packed driver/@page_per_vq'

/** Of an address, libvirt compares no USB port and no `multifunction`. */
const ADDRESS = [
  'address/@type address/@domain address/@bus address/@slot address/@function address/@controller',
  'address/@unit address/@port address/@iobase address/@irq address/@base',
  'address/@cssid address/@ssid address/@devno',
].join(' ')

const PCI_DEVICE = `${ADDRESS} acpi/@index`

/**
 * What a guest can see of its machine, as far as libvirt compares it before a migration or a restore: for each
 * element, the paths below it. A path to an element includes everything inside it.
 */
export const abiParts: Readonly<Record<string, string>> = {
  '.': '@type name uuid genid memory/@#text currentMemory maxMemory vcpu/@#text vcpu/@current vcpus sysinfo',
  os: 'type smbios',
  memoryBacking: 'source',
  features: [
    'acpi apic pae hap viridian privnet hyperv kvm pvspinlock pmu vmport smm vmcoreinfo gic ioapic hpt',
    'htm nested-hv ccf-assist cfpc sbbc ibs xen ras ps2 aia',
  ].join(' '),
  'clock/timer': '@name @present @frequency @mode',
  cpu: '@mode @check model/@#text model/@vendor_id vendor topology feature cache maxphysaddr',
  'cpu/numa/cell': '@cpus @memory distances',
  'devices/disk': [
    '@device @model target/@bus target/@dev target/@rotation_rate target/@dpofua serial wwn blockio readonly',
    `driver/@queues driver/@queue_size ${VIRTIO} ${PCI_DEVICE}`,
  ].join(' '),
  'devices/controller': `@type @index @model @ports @vectors ${VIRTIO} ${PCI_DEVICE}`,
  'devices/filesystem': `@model target/@dir readonly ${VIRTIO} ${PCI_DEVICE}`,
  'devices/interface': `mac/@address model mtu driver/@queues ${VIRTIO} ${PCI_DEVICE}`,
  'devices/input': `@type @bus @model ${VIRTIO} ${PCI_DEVICE}`,
  'devices/sound': `@model @multichannel @streams ${PCI_DEVICE}`,
  'devices/video': [
    'model/@type model/@ram model/@vram model/@vram64 model/@vgamem model/@heads model/@blob model/@edid',
    `model/acceleration/@accel2d model/acceleration/@accel3d ${VIRTIO} ${PCI_DEVICE}`,
  ].join(' '),
  'devices/hostdev': `@mode @type ${PCI_DEVICE}`,
  'devices/smartcard': ADDRESS,
  'devices/serial': `target ${PCI_DEVICE}`,
  'devices/parallel': `target ${ADDRESS}`,
  'devices/console': `target/@type ${ADDRESS}`,
  'devices/channel': `target/@type target/@name target/@address target/@port ${ADDRESS}`,
  'devices/hub': `@type ${ADDRESS}`,
  'devices/redirdev': `@bus @type ${ADDRESS}`,
  'devices/redirfilter': 'usbdev',
  'devices/watchdog': `@model ${PCI_DEVICE}`,
  'devices/memballoon': `@model @autodeflate @freePageReporting ${VIRTIO} ${PCI_DEVICE}`,
  'devices/rng': `@model ${VIRTIO} ${PCI_DEVICE}`,
  'devices/panic': `@model ${ADDRESS}`,
  'devices/shmem': `@name @role model size msi server ${PCI_DEVICE}`,
  'devices/tpm': `@model backend/@type backend/@version ${ADDRESS}`,
  'devices/memory': `@model uuid target source/alignsize source/pmem ${PCI_DEVICE}`,
  'devices/iommu': `@model driver ${PCI_DEVICE}`,
  'devices/vsock': `@model ${VIRTIO} ${PCI_DEVICE}`,
  'devices/pstore': `@backend size ${ADDRESS}`,
}

/** Parts that older releases had but did not compare, with the first release that is known to. */
export const comparedSince: readonly (readonly [RegExp, ReleaseName])[] = [
  [/\/blockio$/, '11.3.0'],
  [/\/interface\/driver\/@queues$/, '11.4.0'],
  [/\/address\/@(cssid|ssid|devno)$/, '11.3.0'],
]
