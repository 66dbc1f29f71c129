import { fillAt } from '../../paths.ts'
import type { ValueAlong } from '../../places.ts'
import { type RuleSet, rulesFor } from '../../rules/rule-set.ts'

type SerialTarget<Path extends string> = ValueAlong<'domain/devices/serial/target', Path>

const SERIAL_CHIPS: Partial<Record<SerialTarget<'@type'>, SerialTarget<'model/@name'>>> = {
  'isa-serial': 'isa-serial',
  'usb-serial': 'usb-serial',
  'pci-serial': 'pci-serial',
  'spapr-vio-serial': 'spapr-vty',
  'sclp-serial': 'sclpconsole',
  'isa-debug': 'isa-debugcon',
}

/** Fills in the board's default model for each device that has none. */
export const defaultModelRules: readonly RuleSet[] = [
  rulesFor('domain/devices/serial', {
    driver: 'qemu',
    defaults(serial, { target: { board } }) {
      const target = serial.ensure('target')
      // 'isa-serial' was once the only type, so libvirt reads it as "this board's usual serial port".
      if (board.serial && target.is('type', 'isa-serial'))
        target.set('type', board.serial, 'this machine has no ISA bus')
      if (board.serial) target.fill('type', board.serial)
      const type = target.get('type')
      const chip = type === 'system-serial' ? board.systemSerial : type && SERIAL_CHIPS[type]
      if (chip) fillAt(target, 'model/@name', chip)
    },
  }),
  rulesFor('domain/devices/interface', {
    driver: 'qemu',
    defaults(card, { target }) {
      const mustBeVirtio =
        card.is('type', 'vdpa') || (card.is('type', 'vhostuser') && target.isAtLeast('11.1.0'))
      const model = mustBeVirtio ? 'virtio' : target.board.nic
      if (model && !card.is('type', 'hostdev')) fillAt(card, 'model/@type', model)
    },
  }),
  rulesFor('domain/devices/panic', {
    driver: 'qemu',
    defaults(panic, { target: { board } }) {
      if (board.panic) panic.fill('model', board.panic)
    },
  }),
  rulesFor('domain/devices/tpm', {
    driver: 'qemu',
    defaults: (tpm, { target }) => tpm.fill('model', target.board.tpm),
  }),
  rulesFor('domain/devices/controller', {
    driver: 'qemu',
    defaults(controller, { target }) {
      const { board } = target
      if (controller.is('model', 'auto')) controller.dropSettingQuietly('model')
      // On s390, older releases treat a USB controller that has an address as a real one, and do not turn it off.
      const isReal = board.usb === 'none' && controller.child('address') && !target.isAtLeast('11.9.0')
      const usb = isReal ? undefined : board.usb
      const model = controller.is('type', 'usb') ? usb : controller.is('type', 'scsi') && board.scsi
      if (model) controller.fill('model', model)
      if (controller.is('model', 'none'))
        controller.child('address')?.drop('a controller that is turned off has none')
    },
  }),
]
