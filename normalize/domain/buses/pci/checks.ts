import { nodesAt, valueAt } from '../../../paths.ts'
import { duplicates } from '../../../rules/duplicates.ts'
import { mention } from '../../../rules/message.ts'
import { blame, type Offence } from '../../../rules/refusal.ts'
import { type RuleSet, rulesFor } from '../../../rules/rule-set.ts'
import type { Board } from '../../boards/board.ts'
import type { DeviceView, GuestView } from '../../guest.ts'
import { type ControllerModel, controllersOf } from '../controllers.ts'
import { usualChipOf } from './controller-settings.ts'
import { pciAddressOf } from './devices.ts'

function rootOf(board: Board): ControllerModel | undefined {
  return board.controllers.find(({ type }) => type === 'pci')?.model
}

function isBeforeItsBus(controller: DeviceView<'controller'>): boolean {
  const index = controller.number('index') ?? 0
  return controller.is('type', 'pci') && index > 0 && index <= (pciAddressOf(controller)?.bus ?? 0)
}

function* sharedChassis(guest: GuestView): Iterable<Offence> {
  const ports = controllersOf(guest, 'pci')
  for (const [port, other] of duplicates(ports, (one) => one.child('target')?.get('chassis'))) {
    // Blame the port whose chassis the user wrote, not the one that libvirt numbered.
    const [blamed, innocent] = port.child('target')?.setting('chassis')?.source
      ? [port, other]
      : [other, port]
    const target = blamed.child('target')
    const message = `chassis ${target?.get('chassis')} is taken by ${mention(innocent)}; use another, or leave out 'chassis'`
    if (target) yield { ...blame(target, 'chassis'), message, other: innocent }
  }
}

function* singleFunctionSlots(guest: GuestView): Iterable<Offence> {
  const slotOf = (device: DeviceView): number | undefined => {
    const address = pciAddressOf(device)
    return address && address.bus * 32 + address.slot
  }
  const devices = nodesAt(guest, 'devices/*')
  const single = devices.filter(
    (one) => valueAt(one, 'address/@multifunction') === 'off' && pciAddressOf(one)?.function === 0,
  )
  if (single.length === 0) return
  const sharers = new Map(
    devices.filter((one) => pciAddressOf(one)?.function).map((one) => [slotOf(one), one]),
  )
  for (const device of single) {
    const [address, other] = [device.child('address'), sharers.get(slotOf(device))]
    if (!address || !other) continue
    const message = `multifunction='off' keeps this slot for one device, but ${mention(other)} is in it too; use 'on'`
    yield { ...blame(address, 'multifunction'), message, other, replacement: 'on' }
  }
}

const PORTS = "('pcie-root-port', 'pcie-switch-downstream-port')"
const EXPANDERS = "('pci-expander-bus', 'pcie-expander-bus')"

export const pciChecks: readonly RuleSet[] = [
  rulesFor('domain/devices/controller', {
    refusals: {
      'pci-root-address': {
        code: 'invalid-address',
        at: 'address',
        when: "@model = ('pci-root', 'pcie-root')",
        message: 'a {@model} is not plugged into anything, so it has no address; remove it',
      },
      'pci-first-bus-node': {
        code: 'conflicting-settings',
        at: 'target/node',
        when: '@index = 0',
        message: 'the PCI controller with index 0 cannot belong to a NUMA cell; remove <node>',
      },
      'pci-target-index-zero': {
        code: 'conflicting-settings',
        at: 'target/@index',
        when: '@index = 0 and target/@index != 0 or @index != 0 and target/@index = 0',
        message:
          "target index 0 belongs to the controller with index 0, and to no other; leave out this 'index'",
      },
    },
  }),
  rulesFor('domain/devices/controller', {
    driver: 'qemu',
    refusals: {
      'pci-controller-model': {
        code: 'missing-setting',
        at: '@type',
        when: "@type = 'pci' and not(@model)",
        message: "a PCI controller needs a 'model'; add one such as 'pcie-root-port' or 'pci-bridge'",
      },
      'pci-controller-index': {
        code: 'invalid-value',
        at: '@index',
        when: "@type = 'pci' and @index > 255",
        message: 'PCI buses are numbered up to 255, not {$value}; use a lower index',
      },
      'pci-root-model': {
        code: 'conflicting-settings',
        at: '@model',
        provided: "@type = 'pci' and @index = '0'",
        when: (one, { board }) => !one.is('model', rootOf(board) ?? one.get('model') ?? ''),
        message: (_, { board }) =>
          `on this machine type, the PCI controller with index 0 is the root bus; use model='${rootOf(board)}'`,
        replacement: (_, { board }) => rootOf(board),
      },
      'pci-root-absent': {
        code: 'unsupported-setting',
        since: '11.9.0',
        at: '@type',
        provided: "@type = 'pci' and not($board = ('i440fx', 'q35'))",
        when: (_, { board }) => board.isPredicted && !rootOf(board),
        message: 'this machine type has no PCI; remove the controller',
      },
      'pci-express-expander-board': {
        code: 'unsupported-setting',
        removed: '7.1.0',
        at: '@model',
        when: "@model = 'pcie-expander-bus' and $board != 'q35'",
        message:
          "this release has a 'pcie-expander-bus' only on q35 machines; remove it, or use a later libvirt",
      },
      'pci-root-alias': {
        code: 'fails-to-start',
        removed: '9.1.0',
        at: 'alias/@name',
        when: "@model = 'pci-root' and @index = 0 and $board = 'pseries' and starts-with(alias/@name, 'ua-') and ../*/address[@type = 'pci' and @bus = 0]",
        message:
          "this release cannot put devices on a pSeries guest's first PCI bus if it has an alias; remove <alias>",
      },
      'pci-root-index': {
        code: 'conflicting-settings',
        at: '@model',
        when: "@index != 0 and (@model = 'pcie-root' or @model = 'pci-root' and $board != 'pseries')",
        message:
          'a {@model} must have index 0, since this machine type has one root bus; use a bridge or a root port',
      },
      'pci-chip': {
        code: 'conflicting-settings',
        at: 'model/@name',
        when(controller, { board }) {
          const [chip, usual] = [controller.child('model')?.get('name'), usualChipOf(controller, board)]
          return board.isPredicted && chip !== usual && !(chip === 'ioh3420' && usual === 'pcie-root-port')
        },
        message: "a {@model} is not made with the chip '{$value}'; remove <model>",
      },
      'pci-bus-order': {
        code: 'invalid-address',
        at: 'address/@bus',
        provided: "@type = 'pci' and address/@bus != '0x00'",
        // Later releases do not refuse a bus that they chose themselves.
        when: (controller, target) =>
          isBeforeItsBus(controller) &&
          (!!controller.child('address')?.source || !target.isAtLeast('11.4.0')),
        message:
          'the PCI controller with index {@index} must be on a bus with a lower number, not on {$value}; give it a higher index',
      },
      'pci-target-index': {
        code: 'conflicting-settings',
        at: 'target/@index',
        when: "not(@model = 'pci-root' and $board = 'pseries')",
        message: "only a pSeries guest's pci-root has a target index; remove it",
      },
      'pci-chassis-number': {
        code: 'conflicting-settings',
        at: 'target/@chassisNr',
        when: "@model != 'pci-bridge'",
        message: "only a pci-bridge has 'chassisNr', not a {@model}; remove it",
      },
      'pci-port-numbers': {
        code: 'conflicting-settings',
        at: ['target/@chassis', 'target/@port'],
        when: `not(@model = ${PORTS})`,
        message: "only a root port or a switch's downstream port has {$setting}, not a {@model}; remove it",
      },
      'pci-bus-number': {
        code: 'conflicting-settings',
        at: 'target/@busNr',
        when: `not(@model = ${EXPANDERS})`,
        message: "only an expander bus has 'busNr', not a {@model}; remove it",
      },
      'pci-node-model': {
        code: 'conflicting-settings',
        at: 'target/node',
        when: `not(@model = ${EXPANDERS} or @model = 'pci-root')`,
        message:
          'only an expander bus or a further root bus can belong to a NUMA cell, not a {@model}; remove <node>',
      },
      'pci-node-absent': {
        code: 'unknown-reference',
        at: 'target/node',
        when: 'target/node >= count(/domain/cpu/numa/cell)',
        message: 'the guest has no NUMA cell {$value}; add it to <cpu><numa>, or remove <node>',
      },
      'pci-hotplug': {
        code: 'conflicting-settings',
        at: 'target/@hotplug',
        when: `not(@model = ${PORTS} or @model = 'pci-root')`,
        message: "only a port or a pci-root has 'hotplug', not a {@model}; remove it",
      },
      'pci-hole': {
        code: 'unsupported-setting',
        at: 'pcihole64',
        when: "not($board = ('q35', 'i440fx', 'arm-virt', 'other'))",
        message: 'this machine type has no 64-bit PCI hole to size; remove <pcihole64>',
      },
    },
  }),
  rulesFor('domain/devices/*', {
    driver: 'qemu',
    refusals: {
      'pci-domain': {
        code: 'invalid-address',
        at: 'address/@domain',
        when: "address/@domain != '0x0000' and $board != 'other'",
        message: "a guest has only PCI domain 0, not {$value}; use domain='0x0000'",
        replacement: '0x0000',
      },
    },
  }),
  rulesFor('domain', {
    driver: 'qemu',
    refusals: {
      'pci-chassis-taken': {
        code: 'fails-to-start',
        ifThere: 'devices/controller/target/@chassis',
        find: sharedChassis,
      },
      'pci-single-function': {
        code: 'fails-to-start',
        ifThere: 'devices/*/address/@multifunction',
        provided: "devices/*/address/@multifunction = 'off'",
        find: singleFunctionSlots,
      },
    },
  }),
]
