import { duplicates } from '../../rules/duplicates.ts'
import { mention } from '../../rules/message.ts'
import { blame, type Offence } from '../../rules/refusal.ts'
import { type RuleSet, rulesFor } from '../../rules/rule-set.ts'
import { type DeviceView, devicesOf, type GuestView } from '../guest.ts'
import { areInOrder } from './controller-order.ts'

/** The parts of a USB 2 controller share their index, so USB has a rule of its own. */
function* sharedIndexes(guest: GuestView): Iterable<Offence> {
  if (areInOrder(devicesOf(guest, 'controller'))) return
  const keyOf = (one: DeviceView<'controller'>): string | undefined =>
    one.is('type', 'usb') ? undefined : `${one.get('type')} index ${one.get('index')}`
  for (const [controller, other] of duplicates(devicesOf(guest, 'controller'), keyOf)) {
    const message = `${keyOf(controller)} is taken by ${mention(other)}; use another, or leave out 'index'`
    yield { ...blame(controller, 'index'), message, other }
  }
}

const IS_VIRTIO_SCSI = "@type = 'scsi' and starts-with(@model, 'virtio')"

export const controllerChecks: readonly RuleSet[] = [
  rulesFor('domain', {
    refusals: { 'controller-index-taken': { code: 'duplicate-index', find: sharedIndexes } },
  }),
  rulesFor('domain/devices/controller', {
    refusals: {
      'controller-iothread': {
        code: 'conflicting-settings',
        at: ['driver/@iothread', 'driver/iothreads'],
        when: "(driver/@iothread > 0 or driver/iothreads) and (@type != 'scsi' or @model and not(starts-with(@model, 'virtio')))",
        message:
          "only a virtio-scsi controller can have an I/O thread; remove {$setting}, or use model='virtio-scsi'",
      },
    },
  }),
  rulesFor('domain/devices/controller', {
    driver: 'qemu',
    refusals: {
      'controller-scsi-tuning': {
        code: 'unsupported-setting',
        at: ['driver/@queues', 'driver/@cmd_per_lun', 'driver/@max_sectors', 'driver/@ioeventfd'],
        when: `not(${IS_VIRTIO_SCSI}) and driver[@queues > 0 or @cmd_per_lun > 0 or @max_sectors > 0 or @ioeventfd]`,
        message: "only a virtio-scsi controller has {$setting}; remove it, or use model='virtio-scsi'",
      },
      'controller-scsi-queues': {
        code: 'fails-to-start',
        at: 'driver/@queues',
        when: `${IS_VIRTIO_SCSI} and driver/@queues > 1022`,
        message: 'a virtio-scsi controller has at most 1022 queues, not {$value}; use one for each vCPU',
      },
      'controller-scsi-buslogic': {
        code: 'unsupported-setting',
        at: '@model',
        when: "@model = 'buslogic'",
        message: "QEMU has no 'buslogic' SCSI controller; use 'virtio-scsi' or 'lsilogic'",
        replacement: 'virtio-scsi',
      },
      'controller-scsi-vio': {
        code: 'fails-to-start',
        at: '@model',
        provided: "@model = 'ibmvscsi'",
        when: (_, { board }) => board.isPredicted && !board.hasVio,
        message: "only a pSeries machine has an 'ibmvscsi' controller; use 'virtio-scsi'",
        replacement: 'virtio-scsi',
      },
      'controller-scsi-s390': {
        code: 'unsupported-setting',
        at: '@model',
        when: "$board = 's390-ccw' and @model = ('lsilogic', 'lsisas1068', 'lsisas1078', 'vmpvscsi', 'am53c974', 'dc390')",
        message: "QEMU for s390 has no '{$value}' SCSI controller; use 'virtio-scsi'",
        replacement: 'virtio-scsi',
      },
      'controller-sata-s390': {
        code: 'unsupported-setting',
        at: '@type',
        provided: "@type = 'sata' and $board = 's390-ccw'",
        when: (sata) => sata.source !== undefined,
        message: 'QEMU for s390 has no SATA controller; use virtio or SCSI disks',
      },
      'controller-scsi-built-in': {
        code: 'unsupported-setting',
        at: '@model',
        when: "@model = 'ncr53c90' and ($board != 'other' or @index != 0)",
        message: "'ncr53c90' is built into a few old machines, and cannot be added to one; use 'virtio-scsi'",
        replacement: 'virtio-scsi',
      },
      'controller-scsi-dc390': {
        code: 'fails-to-start',
        at: '@model',
        when: "@model = 'dc390'",
        message: "libvirt asks QEMU for a 'dc390' under a name that QEMU does not know; use 'am53c974'",
        replacement: 'am53c974',
      },
      'controller-of-other-hypervisor': {
        code: 'unsupported-setting',
        at: '@type',
        when: "@type = ('isa', 'xenbus') and not(address)",
        message: "a controller of type '{$value}' is for other hypervisors than QEMU; remove it",
      },
      'controller-nvme-serial': {
        code: 'missing-setting',
        at: '@type',
        when: "@type = 'nvme' and not(serial)",
        message: 'an NVMe controller needs a serial number; add <serial> to it, or to a disk on it',
      },
      'controller-ide': {
        code: 'unsupported-setting',
        at: '@type',
        provided: "@type = 'ide'",
        // If libvirt added the controller for a disk, the finding is on that disk instead.
        when: (ide, { board }) =>
          ide.source !== undefined && (!ide.is('index', '0') || (board.isPredicted && !board.hasIde)),
        message: (_, { board }) =>
          `QEMU cannot add an IDE controller, and this machine has ${board.hasIde ? 'only the one with index 0' : 'none'}; use SATA or SCSI`,
      },
      'controller-virtio-serial-ports': {
        code: 'fails-to-start',
        at: '@ports',
        when: "@type = 'virtio-serial' and (@ports > 511 or @ports = 0)",
        message:
          "a virtio-serial controller has 1 to 511 ports, not {$value}; change 'ports', or leave it out",
      },
    },
  }),
]
