import { predicate } from '../../../legacy/checks.ts'
import type { ModelNode } from '../../../model.ts'
import { formatHex } from '../../../values/numbers.ts'
import { type DeviceName, devicesOf } from '../../guest.ts'
import { KNOWN_MODELS } from '../../network/interface.ts'
import { isEmptyPciAddress } from '../checks.ts'
import { controllersOf } from '../controllers.ts'
import type { Need, PciAddress } from './topology.ts'

type Kind = 'pci' | 'express' | 'integrated'

const VIRTIO = 'virtio*'

/**
 * The devices that sit on PCI, in the order in which libvirt gives them slots. The first row that fits a device
 * counts; a transitional virtio device is always plain PCI.
 */
const PCI_DEVICES: readonly (readonly [name: string, ...rows: [test: string, kind: Kind | undefined][]])[] = [
  ['filesystem', ['driver/@type!=mtp', 'express']],
  [
    'interface',
    ['@type=hostdev or model/@type=usb-net', undefined],
    [`model/@type=${VIRTIO}|e1000e|igb`, 'express'],
    [`model/@type!=|${[...KNOWN_MODELS.values()].join('|')}`, 'express'],
    ['.', 'pci'],
  ],
  ['sound', ['@model=es1370|ac97|ich6|ich9', 'pci'], ['@model=virtio', 'express']],
  [
    'controller',
    ['@type=pci|fdc|ccid|isa|xenbus or @model=none|qusb1|qusb2|ncr53c90|ibmvscsi', undefined],
    [`@type=virtio-serial|nvme or @model=${VIRTIO}|nec-xhci|qemu-xhci`, 'express'],
    ['.', 'pci'],
  ],
  ['disk', ['target/@bus=virtio', 'express']],
  ['interface', ['@type=hostdev and source/address/@type=pci', 'express']],
  ['hostdev', ['@type=pci|scsi_host or @model=vfio-pci', 'express']],
  ['memballoon', [`@model=${VIRTIO}`, 'express']],
  ['rng', ['.', 'express']],
  ['watchdog', ['@model=i6300esb', 'pci']],
  ['video', ['model/@type=virtio|bochs', 'express'], ['model/@type!=none|ramfb|gop', 'pci']],
  ['shmem', ['.', 'pci']],
  ['input', ['@bus=virtio', 'express']],
  ['serial', ['target/@type=pci-serial', 'pci']],
  ['vsock', ['.', 'express']],
  ['iommu', ['@model=virtio|amd', 'integrated']],
  ['memory', [`@model=${VIRTIO}`, 'express']],
  ['crypto', ['.', 'pci']],
  ['panic', ['@model=pvpanic', 'integrated']],
  ['pstore', ['.', 'pci']],
]

const kindsByName = PCI_DEVICES.map(([name, ...rows]) => ({
  name,
  rows: rows.map(([test, kind]) => ({ fits: predicate(test), kind })),
}))
const isTransitional = predicate('@model=virtio-transitional or model/@type=virtio-transitional')

/** What each PCI device needs, in the order of assignment: the controllers that provide buses come first. */
export function pciNeeds(domain: ModelNode, hasExpress: boolean): Map<ModelNode, Need> {
  const needs = new Map<ModelNode, Need>()
  for (const controller of controllersOf(domain, 'pci')) {
    if (!controller.is('model', '', 'pci-root', 'pcie-root'))
      needs.set(controller, { plug: controller.get('model') ?? '' })
  }
  for (const { name, rows } of kindsByName) {
    for (const device of devicesOf(domain, name as DeviceName)) {
      const kind = rows.find(({ fits }) => fits(device))?.kind
      const plug = hasExpress && kind !== 'pci' && !isTransitional(device) ? 'pcie' : 'pci'
      if (kind) needs.set(device, { plug, integrated: kind === 'integrated' })
    }
  }
  return needs
}

export function pciAddressOf(device: ModelNode): PciAddress | undefined {
  const address = device.child('address')
  if (!address?.is('type', 'pci') || isEmptyPciAddress(address)) return undefined
  return {
    bus: address.number('bus') ?? 0,
    slot: address.number('slot') ?? 0,
    function: address.number('function') ?? 0,
  }
}

export function wantsPciAddress(device: ModelNode): boolean {
  const address = device.child('address')
  return !address || isEmptyPciAddress(address)
}

export function setPciAddress(device: ModelNode, address: PciAddress): ModelNode {
  device.child('address')?.dropSetting('multifunction', 'the address is assigned anew')
  return device
    .ensure('address')
    .respell('type', 'pci')
    .respell('domain', '0x0000')
    .respell('bus', formatHex(address.bus, 2))
    .respell('slot', formatHex(address.slot, 2))
    .respell('function', formatHex(address.function, 1))
}
