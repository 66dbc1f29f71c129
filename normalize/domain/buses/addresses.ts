import type { ModelNode } from '../../model.ts'
import { fillAt, nodeAt } from '../../paths.ts'
import { type RuleSet, rulesFor, type Step } from '../../rules/rule-set.ts'
import type { DeviceName } from '../guest.ts'
import { assignMemorySlots } from './memory-slots.ts'
import { assignPciAddresses } from './pci/assign.ts'
import { isEmptyPciAddress } from './pci/devices.ts'
import { assignUsbPorts } from './usb-ports.ts'
import { assignVioRegisters } from './vio.ts'
import { assignVirtioBus } from './virtio-bus.ts'
import { assignVirtioPorts } from './virtio-serial.ts'

const PCI_NUMBERS = ['domain', 'bus', 'slot', 'function'] as const

/** A PCI address that has not been assigned is printed without numbers, and an s390 one as zeroes. */
export function printAddress(address: ModelNode<`domain/devices/${DeviceName}/address`>): void {
  if (isEmptyPciAddress(address)) {
    for (const name of PCI_NUMBERS) address.dropSettingQuietly(name)
    address.withoutDefault = PCI_NUMBERS
  }
  if (address.is('type', 'ccw')) address.fill('cssid', '0x0').fill('ssid', '0x0').fill('devno', '0x0000')
  if (address.child('zpci')?.settings.length) {
    fillAt(address, 'zpci/@uid', '0x0000')
    fillAt(address, 'zpci/@fid', '0x00000000')
  }
}

const assignOnBoard: Step<'domain'> = (guest, context) => {
  if (context.target.board.isPredicted) {
    assignVioRegisters(guest, context)
    assignVirtioBus(guest, context)
    assignPciAddresses(guest, context)
    assignUsbPorts(guest, context)
    return
  }
  const message =
    'virxml does not know the buses of this machine type, so it adds no addresses and no controllers for them'
  context.notify('addresses-not-predicted', message, nodeAt(guest, 'os/type') ?? guest, 'machine')
}

export const addressRules: readonly RuleSet[] = [
  rulesFor('domain', { driver: 'qemu', address: [assignVirtioPorts, assignOnBoard, assignMemorySlots] }),
  rulesFor('domain/devices/*/address', {
    print: printAddress,
    refusals: {
      'address-unassigned': {
        code: 'invalid-address',
        since: '9.0.0',
        asWritten: true,
        at: '@type',
        provided: "@type = 'unassigned'",
        when: (address) => !nodeAt(address, '..')?.ifNamed('hostdev'),
        message: "only a <hostdev> can have an address of type 'unassigned'; remove the address",
      },
      'address-usb-port': {
        code: 'invalid-value',
        asWritten: true,
        at: '@port',
        when: "@type = 'usb' and not(matches(@port, '^[0-9]+([.][0-9]+){0,3}$'))",
        message: "'{$value}' is not a USB port; write up to four numbers with dots between them, such as 1.2",
      },
      'address-ccw-partial': {
        code: 'missing-setting',
        asWritten: true,
        at: '.',
        when: '(@cssid or @ssid or @devno) and not(@cssid and @ssid and @devno)',
        message:
          "a CCW address needs all of 'cssid', 'ssid' and 'devno'; add the others, or leave out all three",
      },
    },
  }),
  rulesFor('domain/devices/*/address', {
    driver: 'qemu',
    refusals: {
      'address-ccw-board': {
        code: 'invalid-address',
        atDefineSince: '9.0.0',
        at: '@type',
        when: "@type = 'ccw' and not($board = ('s390-ccw', 'other'))",
        message: "only an s390 guest has addresses of type 'ccw'; remove the address",
      },
      'address-powernv': {
        code: 'fails-to-start',
        at: '@bus',
        when: "$board = 'powerpc' and @type = 'pci' and @bus = 0 and starts-with($machine, 'powernv')",
        message: ({ parent }) =>
          `libvirt cannot attach PCI devices to a PowerNV machine; ${parent?.source ? `remove this <${parent.name}>` : `turn off the <${parent?.name}> that it adds, with model='none'`}`,
      },
      'address-zpci-board': {
        code: 'invalid-address',
        at: 'zpci',
        when: (address, { board }) =>
          Boolean(address.child('zpci')?.settings.length) && board.isPredicted && !board.hasZpci,
        message: "only an s390 guest's PCI devices have <zpci>; remove it",
      },
      'address-zpci-uid': {
        code: 'invalid-address',
        at: 'zpci/@uid',
        when: 'zpci/@uid = 0 or zpci/@uid > 65535',
        message: "a zPCI 'uid' is from 0x0001 to 0xffff, not {$value}; change it, or leave it out",
      },
    },
  }),
]
