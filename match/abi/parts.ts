const VIRTIO = 'driver/@iommu driver/@ats driver/@packed driver/@page_per_vq'

/** Of an address, libvirt compares no USB port and no `multifunction`. */
const ADDRESS = [
  'address/@type address/@domain address/@bus address/@slot address/@function address/@controller',
  'address/@unit address/@port address/@iobase address/@irq address/@base address/@cssid address/@ssid address/@devno acpi/@index',
].join(' ')

/**
 * What a guest can see of its machine, as far as libvirt compares it before a migration or a restore: for each
 * element, the paths below it. A path to an element takes in all that the element holds.
 */
export const abiParts: Readonly<Record<string, string>> = {
  '.': '@type name uuid genid memory/@#text currentMemory maxMemory vcpu/@#text vcpu/@current vcpus sysinfo',
  os: 'type smbios',
  memoryBacking: 'source access',
  features: [
    'acpi apic pae hap viridian privnet hyperv kvm pvspinlock pmu vmport smm vmcoreinfo gic ioapic hpt',
    'htm nested-hv ccf-assist cfpc sbbc ibs xen ras ps2 aia',
  ].join(' '),
  'clock/timer': '@name @present @frequency @mode',
  cpu: '@mode @check model/@#text model/@vendor_id vendor topology feature cache maxphysaddr',
  'cpu/numa/cell': '@cpus @memory distances',
  'devices/disk': [
    '@device @model target/@bus target/@dev target/@rotation_rate serial wwn vendor product blockio readonly',
    `target/@dpofua driver/@queues driver/@queue_size ${VIRTIO} ${ADDRESS}`,
  ].join(' '),
  'devices/controller': `@type @index @model @ports @vectors ${VIRTIO} ${ADDRESS}`,
  'devices/filesystem': `@model target/@dir readonly ${VIRTIO} ${ADDRESS}`,
  'devices/interface': [
    'mac/@address model mtu teaming driver/@txmode driver/@ioeventfd driver/@event_idx driver/@queues',
    `driver/@rx_queue_size driver/@tx_queue_size driver/host driver/guest ${VIRTIO} ${ADDRESS}`,
  ].join(' '),
  'devices/input': `@type @bus @model ${VIRTIO} ${ADDRESS}`,
  'devices/sound': `@model @multichannel @streams ${ADDRESS}`,
  'devices/video': [
    'model/@type model/@ram model/@vram model/@vram64 model/@vgamem model/@heads model/@blob model/@edid',
    `model/acceleration/@accel2d model/acceleration/@accel3d ${VIRTIO} ${ADDRESS}`,
  ].join(' '),
  'devices/hostdev': `@mode @type ${ADDRESS}`,
  'devices/smartcard': ADDRESS,
  'devices/serial': `target ${ADDRESS}`,
  'devices/parallel': `target ${ADDRESS}`,
  'devices/console': `target/@type ${ADDRESS}`,
  'devices/channel': `target/@type target/@name target/@address target/@port ${ADDRESS}`,
  'devices/hub': `@type ${ADDRESS}`,
  'devices/redirdev': `@bus @type ${ADDRESS}`,
  'devices/redirfilter': 'usbdev',
  'devices/watchdog': `@model ${ADDRESS}`,
  'devices/memballoon': `@model @autodeflate @freePageReporting ${VIRTIO} ${ADDRESS}`,
  'devices/rng': `@model ${VIRTIO} ${ADDRESS}`,
  'devices/panic': `@model ${ADDRESS}`,
  'devices/shmem': `@name @role model size msi server ${ADDRESS}`,
  'devices/tpm': `@model backend/@type backend/@version ${ADDRESS}`,
  'devices/memory': `@model uuid target source/alignsize source/pmem ${ADDRESS}`,
  'devices/iommu': `@model driver ${ADDRESS}`,
  'devices/vsock': `@model ${VIRTIO} ${ADDRESS}`,
  'devices/pstore': `@backend size ${ADDRESS}`,
}
