import { dropAt, valueAt } from '../../paths.ts'
import type { ValueAlong } from '../../places.ts'
import { type RuleSet, rulesFor } from '../../rules/rule-set.ts'
import type { Target } from '../../target.ts'
import type { DeviceView } from '../guest.ts'

type Value<Path extends string> = ValueAlong<'domain/devices/serial', Path>

interface PortKind {
  readonly chips: readonly Value<'target/model/@name'>[]
  /** The type of its address, where libvirt insists on one. */
  readonly address?: Value<'address/@type'> | 'none'
}

const PORT_KINDS: Partial<Record<Value<'target/@type'>, PortKind>> = {
  'isa-serial': { chips: ['isa-serial'], address: 'isa' },
  'isa-debug': { chips: ['isa-debugcon'], address: 'isa' },
  'usb-serial': { chips: ['usb-serial'], address: 'usb' },
  'pci-serial': { chips: ['pci-serial'], address: 'pci' },
  'spapr-vio-serial': { chips: ['spapr-vty'] },
  'system-serial': { chips: ['pl011', '16550a'], address: 'none' },
  'sclp-serial': { chips: ['sclpconsole', 'sclplmconsole'], address: 'none' },
}

function kindOf(serial: DeviceView<'serial'>): PortKind | undefined {
  const type = valueAt(serial, 'target/@type')
  return type && PORT_KINDS[type]
}

function isOfAnotherMachine(serial: DeviceView<'serial'>, { board, arch, isX86 }: Target): boolean {
  const type = valueAt(serial, 'target/@type')
  if (type === 'spapr-vio-serial') return !board.hasVio
  if (type === 'sclp-serial') return !arch.startsWith('s390')
  return type === 'isa-debug' && !isX86
}

function hasWrongChip(serial: DeviceView<'serial'>, { board }: Target): boolean {
  const [type, chip] = [valueAt(serial, 'target/@type'), valueAt(serial, 'target/model/@name')]
  if (type === 'system-serial') return chip !== board.systemSerial
  return type === undefined || kindOf(serial)?.chips.some((one) => one === chip) === false
}

function hasWrongAddress(serial: DeviceView<'serial'>): boolean {
  const wanted = kindOf(serial)?.address
  return wanted !== undefined && wanted !== valueAt(serial, 'address/@type')
}

export const serialPortRules: readonly RuleSet[] = [
  rulesFor(['domain/devices/serial', 'domain/devices/parallel', 'domain/devices/console'], {
    refusals: {
      'port-spicevmc': {
        code: 'conflicting-settings',
        asWritten: true,
        at: '@type',
        when: "@type = 'spicevmc'",
        message: "only a virtio <channel> can be of type 'spicevmc'; use 'spiceport' here",
      },
    },
  }),
  rulesFor('domain/devices/parallel', {
    read: (port) => dropAt(port, ['target/@type', 'target/model'], 'a parallel port has none'),
  }),
  rulesFor('domain/devices/parallel', {
    driver: 'qemu',
    refusals: {
      'parallel-board': {
        code: 'unsupported-setting',
        at: '.',
        when: "$board = ('pseries', 's390-ccw')",
        message: 'pSeries and s390 machines have no parallel ports; remove <parallel>',
      },
      'parallel-without-isa': {
        code: 'fails-to-start',
        at: '.',
        when: "$board = ('arm-virt', 'riscv-virt')",
        message: 'a parallel port needs an ISA bus, which this machine lacks; remove <parallel>',
      },
    },
  }),
  rulesFor('domain/devices/serial', {
    refusals: {
      'serial-console-type': {
        code: 'invalid-value',
        asWritten: true,
        at: 'target/@type',
        when: (serial) => !kindOf(serial),
        message: "'{$value}' is a type of console, not of serial port; use <console>, or leave out 'type'",
      },
    },
  }),
  rulesFor('domain/devices/serial', {
    driver: 'qemu',
    refusals: {
      'serial-board': {
        code: 'unsupported-setting',
        at: 'target/@type',
        when: isOfAnotherMachine,
        message: "this machine has no '{$value}' port; leave out 'type' to get the default",
      },
      'serial-not-built-in': {
        code: 'fails-to-start',
        at: 'target/@type',
        when: "target/@type = 'system-serial' and not(target/model) or target/@type = 'pci-serial' and $board = 's390-ccw'",
        message: "QEMU has no '{$value}' port for this machine; leave out 'type' to get the default",
      },
      'serial-chip': {
        code: 'conflicting-settings',
        at: 'target/model/@name',
        when: hasWrongChip,
        message: "the model '{$value}' does not fit this type of port on this machine; remove <model>",
      },
      'serial-address': {
        code: 'invalid-address',
        at: 'address/@type',
        when: hasWrongAddress,
        message: "a '{target/@type}' port cannot have an address of type '{$value}'; remove <address>",
      },
      'serial-interrupt': {
        code: 'fails-to-start',
        at: 'address/@irq',
        when: "target/@type = 'isa-serial' and address/@irq > 15",
        message: "the ISA bus has the interrupts 0 to 0xf, and 'irq' is {$value}; use a lower one",
      },
    },
  }),
]
