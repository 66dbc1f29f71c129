import { conflict, invalid, missing, unsupported, where } from '../../legacy/checks.ts'
import { each, inOrder, type Rule } from '../../legacy/rule.ts'
import type { ModelNode } from '../../model.ts'
import { boardOf, guestOf, isOn, isX86 } from '../guest.ts'
import { iothreadsExist } from '../machine/iothreads.ts'
import { numaCellsOf } from '../machine/numa.ts'
import { addControllers, controllersOf } from './controllers.ts'

function addRoot(model: 'pci-root' | 'pcie-root'): Rule {
  return (domain, context) => {
    addControllers(domain, 'pci', [0], () => model)
    const root = controllersOf(domain, 'pci').find((controller) => controller.is('index', '0'))
    if (root && !root.is('model', model)) {
      context.legacyRefuse(
        'conflicting-settings',
        `on this machine, the PCI controller with index 0 must be a '${model}'`,
        root,
        'model',
      )
    }
  }
}

export const addQemuControllers: Rule = inOrder(
  where(isOn('i440fx'), (domain) => addControllers(domain, 'usb', [0]), addRoot('pci-root')),
  where(isOn('q35'), (domain) => {
    addControllers(domain, 'usb', [0], () => 'qemu-xhci')
    addControllers(domain, 'sata', [0])
  }),
  where(isOn('q35', 'arm-virt', 'riscv-virt', 'loongarch-virt'), addRoot('pcie-root')),
)

export const qemuControllerDefaults: Rule = each(
  'devices/controller',
  where('@type=usb and !@model', (usb) => {
    if (isX86(usb)) usb.set('model', 'piix3-uhci')
    else if (boardOf(usb) === 'arm-virt') usb.set('model', 'qemu-xhci')
  }),
  where('@type=scsi and @model=|auto', (scsi) => {
    if (scsi.is('model', 'auto')) scsi.dropSettingQuietly('model')
    if (isX86(scsi)) scsi.fill('model', 'lsilogic')
    else if (isOn('arm-virt', 'riscv-virt', 'loongarch-virt', 's390-ccw')(scsi))
      scsi.fill('model', 'virtio-scsi')
  }),
)

function isBare(controller: ModelNode): boolean {
  return controller.is('index', '0') && controller.children.every(({ name }) => name === 'address')
}

/** The destination of a migration adds these itself. */
export const leaveOutBuiltInControllers: Rule = (domain, { settings }) => {
  if (settings.driver !== 'qemu') return
  const [usb, ...otherUsb] = controllersOf(domain, 'usb')
  if (usb?.is('model', 'piix3-uhci') && otherUsb.length === 0 && isBare(usb) && boardOf(domain) === 'i440fx')
    usb.dropQuietly()
  const [root, ...otherBuses] = controllersOf(domain, 'pci')
  if (root?.is('model', 'pci-root') && otherBuses.length === 0 && isBare(root)) root.dropQuietly()
}

function onlyFor(path: string, models: string): Rule {
  return conflict(
    `@model!=${models} and ${path}`,
    `only a ${models.replaceAll('|', ' or ')} has this setting`,
  )
}

const checkPciController: Rule = inOrder(
  missing('!@model', "a PCI controller needs a 'model'"),
  where(
    (controller) => boardOf(controller) !== 'pseries',
    conflict('@model=pci-root|pcie-root and @index!=0', 'a root bus must have index 0'),
    conflict('target/@index', "only a pSeries guest's root bus has a target index"),
  ),
  onlyFor('target/@chassisNr', 'pci-bridge'),
  onlyFor('target/@chassis or target/@port', 'pcie-root-port|pcie-switch-downstream-port'),
  onlyFor('target/@busNr', 'pci-expander-bus|pcie-expander-bus'),
  onlyFor('target/node', 'pci-expander-bus|pcie-expander-bus|pci-root'),
  onlyFor('target/@hotplug', 'pci-root|pcie-root-port|pcie-switch-downstream-port'),
)

export const checkQemuController: Rule = inOrder(
  where('@type=pci', checkPciController),
  each('driver', iothreadsExist),
  missing('@type=nvme and !serial', 'an NVMe controller needs a <serial>, its own or that of a disk on it'),
  unsupported('@model=qusb1|qusb2|buslogic', 'QEMU has no such controller'),
  where(
    '@type=ide',
    unsupported(
      // One that a disk implies on these machines is reported at that disk.
      (ide) => (isOn('q35', 'arm-virt')(ide) ? ide.source !== undefined : !ide.is('index', '0')),
      'QEMU has only the IDE controller that is built into an i440fx machine',
    ),
  ),
  invalid(
    (usb) => usb.is('model', 'qemu-xhci', 'nec-xhci') && (usb.number('ports') ?? 0) > 15,
    'an xHCI controller has at most 15 ports',
  ),
  each('target/node', (node, context) => {
    if (Number(node.text) >= numaCellsOf(guestOf(node)).length)
      context.legacyRefuse('unknown-reference', `the guest has no NUMA cell ${node.text}`, node)
  }),
  unsupported('@type=fdc and @index!=0', 'QEMU has only one floppy controller'),
  where(
    '@type!=scsi or @model!=virtio*',
    ...['queues', 'cmd_per_lun', 'max_sectors', 'ioeventfd', 'iothread'].map((name) =>
      unsupported(`driver/@${name}!=|0`, `only a virtio-scsi controller has '${name}'`),
    ),
  ),
)
