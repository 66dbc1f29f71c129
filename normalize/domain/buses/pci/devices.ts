import type { NodeView } from '../../../model.ts'
import { valueAt } from '../../../paths.ts'
import type { Target } from '../../../target.ts'
import { formatHex } from '../../../values/numbers.ts'
import type { Device, DeviceName, DeviceView, Guest } from '../../guest.ts'
import { KNOWN_MODELS } from '../../network/models.ts'
import { controllersOf } from '../controllers.ts'
import type { Need, PciAddress } from './topology.ts'

/** What sort of slot a device wants; false for one that is not on PCI. */
type Slot = 'pci' | 'express' | 'integrated' | false

interface Kind {
  readonly name: DeviceName
  slotOf(device: DeviceView, target: Target): Slot
}

function kind<Name extends DeviceName>(
  name: Name,
  slotOf: (device: DeviceView<Name>, target: Target) => Slot,
): Kind {
  return { name, slotOf }
}

/** A transitional virtio device is always plain PCI. */
function virtioSlot(model: string | undefined): Slot {
  return model === 'virtio-transitional' ? 'pci' : 'express'
}

function cardSlot(card: DeviceView<'interface'>, target: Target): Slot {
  const model = valueAt(card, 'model/@type') ?? ''
  if (card.is('type', 'hostdev') || model === 'usb-net') return false
  if (/^(lan9118|scm91c111|smc91c111)$/.test(model) && target.isAtLeast('11.9.0')) return false
  // libvirt treats a model that it does not know as PCI Express.
  if (/^(virtio|e1000e$|igb$)/.test(model) || !KNOWN_MODELS.has(model.toLowerCase())) return virtioSlot(model)
  return 'pci'
}

function controllerSlot(controller: DeviceView<'controller'>, { board }: Target): Slot {
  const model = controller.get('model')
  if (controller.is('type', 'ide') && board.hasIde && !board.chipset) return false
  if (controller.is('type', 'pci', 'fdc', 'ccid', 'isa', 'xenbus')) return false
  if (controller.is('model', 'none', 'qusb1', 'qusb2', 'ncr53c90', 'ibmvscsi')) return false
  const isExpress =
    controller.is('type', 'virtio-serial', 'nvme') || model?.startsWith('virtio') || model?.endsWith('xhci')
  return isExpress ? virtioSlot(model) : 'pci'
}

function videoSlot(video: DeviceView<'video'>): Slot {
  const model = video.child('model')
  return model?.is('type', 'virtio', 'bochs')
    ? 'express'
    : !model?.is('type', 'none', 'ramfb', 'gop') && 'pci'
}

/** The devices that sit on PCI, in the order in which libvirt gives them slots. */
const KINDS: readonly Kind[] = [
  kind('filesystem', (share) => valueAt(share, 'driver/@type') !== 'mtp' && virtioSlot(share.get('model'))),
  kind('interface', cardSlot),
  kind('sound', (sound) =>
    sound.is('model', 'virtio') ? 'express' : sound.is('model', 'es1370', 'ac97', 'ich6', 'ich9') && 'pci',
  ),
  kind('controller', controllerSlot),
  kind('disk', (disk) => disk.child('target')?.get('bus') === 'virtio' && virtioSlot(disk.get('model'))),
  kind(
    'interface',
    (card) => card.is('type', 'hostdev') && valueAt(card, 'source/address/@type') === 'pci' && 'express',
  ),
  kind(
    'hostdev',
    (one) =>
      (one.is('type', 'pci', 'scsi_host') || one.is('model', 'vfio-pci')) && virtioSlot(one.get('model')),
  ),
  kind('memballoon', (balloon) => !balloon.is('model', 'none', 'xen') && virtioSlot(balloon.get('model'))),
  kind('rng', (rng) => virtioSlot(rng.get('model'))),
  kind('watchdog', (watchdog) => watchdog.is('model', 'i6300esb') && 'pci'),
  kind('video', videoSlot),
  kind('shmem', () => 'pci'),
  kind('input', (input) => input.is('bus', 'virtio') && virtioSlot(input.get('model'))),
  kind('serial', (serial) => valueAt(serial, 'target/@type') === 'pci-serial' && 'pci'),
  kind('vsock', (vsock) => virtioSlot(vsock.get('model'))),
  kind('iommu', (iommu) => iommu.is('model', 'virtio', 'amd') && 'integrated'),
  kind('memory', (memory) => memory.is('model', 'virtio-mem', 'virtio-pmem') && 'express'),
  kind('crypto', () => 'pci'),
  kind('panic', (panic) => panic.is('model', 'pvpanic') && 'integrated'),
  kind('pstore', () => 'pci'),
]

/** What each PCI device needs, in the order of assignment: the controllers that provide buses come first. */
export function pciNeeds(guest: Guest, target: Target, hasExpress: boolean): Map<Device, Need> {
  const needs = new Map<Device, Need>()
  for (const controller of controllersOf(guest, 'pci')) {
    const plug = controller.get('model')
    if (plug && plug !== 'pci-root' && plug !== 'pcie-root') needs.set(controller, { plug })
  }
  const devices = guest.ensure('devices')
  for (const { name, slotOf } of KINDS) {
    for (const device of devices.all(name)) {
      const slot = slotOf(device, target)
      if (slot)
        needs.set(device, {
          plug: hasExpress && slot !== 'pci' ? 'pcie' : 'pci',
          integrated: slot === 'integrated',
        })
    }
  }
  return needs
}

/** A PCI address of all zeroes asks for one to be assigned. */
export function isEmptyPciAddress(address: NodeView<`domain/devices/${DeviceName}/address`>): boolean {
  return (
    address.is('type', 'pci') &&
    !address.number('slot') &&
    !address.number('bus') &&
    !address.number('domain')
  )
}

export function pciAddressOf(device: DeviceView): PciAddress | undefined {
  const address = device.child('address')
  if (!address?.is('type', 'pci')) return undefined
  const bus = address.number('bus') ?? 0
  const slot = address.number('slot') ?? 0
  const isEmpty = bus === 0 && slot === 0 && !address.number('domain')
  return isEmpty ? undefined : { bus, slot, function: address.number('function') ?? 0 }
}

export function wantsPciAddress(device: DeviceView): boolean {
  const address = device.child('address')
  return !address || isEmptyPciAddress(address)
}

export function setPciAddress(device: Device, address: PciAddress): void {
  const element = device.ensure('address')
  element.dropSetting('multifunction', 'the address is assigned anew')
  element
    .respell('type', 'pci')
    .respell('domain', '0x0000')
    .respell('bus', formatHex(address.bus, 2))
    .respell('slot', formatHex(address.slot, 2))
    .respell('function', formatHex(address.function, 1))
}
