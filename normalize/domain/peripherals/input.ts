import type { NodeView } from '../../model.ts'
import { valueAt } from '../../paths.ts'
import type { ValueAlong } from '../../places.ts'
import { type RuleSet, rulesFor, type Step } from '../../rules/rule-set.ts'
import type { Target } from '../../target.ts'
import { type DeviceView, guestOf, osTypeOf } from '../guest.ts'

export function hasPs2(node: NodeView): boolean {
  return valueAt(guestOf(node), 'features/ps2/@state') !== 'off'
}

function defaultBus(input: DeviceView<'input'>, target: Target): ValueAlong<'domain/devices/input', '@bus'> {
  if (input.is('type', 'passthrough')) return 'virtio'
  if (osTypeOf(input) !== 'hvm') return guestOf(input).is('type', 'vz', 'parallels') ? 'parallels' : 'xen'
  if (input.is('type', 'mouse', 'keyboard') && target.isX86 && hasPs2(input)) return 'ps2'
  return target.arch.startsWith('s390') ? 'virtio' : 'usb'
}

const fillBus: Step<'domain/devices/input'> = (input, { target }) => {
  if (!input.has('bus') && !input.is('type', 'evdev')) input.set('bus', defaultBus(input, target))
}

/** Older releases ask only whether QEMU has the chip for any machine, which it has on POWER. */
function lacksPs2Chip(target: Target): boolean {
  if (target.isX86) return !target.board.adds.includes('ps2')
  return target.isAtLeast('10.7.0') || /^(aarch64|arm|s390|riscv)/.test(target.arch)
}

export const inputRules: readonly RuleSet[] = [
  rulesFor('domain/devices/input', {
    // From 10.7.0 on, an input's default bus is filled in too late for it to replace the board's own mouse or
    // keyboard.
    read(input, context) {
      if (!context.target.isAtLeast('10.7.0')) fillBus(input, context)
    },
    completeDevice: fillBus,
    migrate(input) {
      if (input.is('type', 'keyboard') && input.is('bus', 'ps2', 'xen', 'parallels')) input.dropQuietly()
    },
    refusals: {
      'input-ps2-tablet': {
        code: 'conflicting-settings',
        at: '@bus',
        when: "@bus = 'ps2' and @type = 'tablet'",
        message: "a tablet cannot be on the PS/2 bus; use 'usb' or 'virtio'",
        replacement: 'usb',
      },
      'input-ps2-off': {
        code: 'conflicting-settings',
        at: '@bus',
        when: "@bus = 'ps2' and /domain/features/ps2/@state = 'off'",
        message: "the guest's <ps2> feature is off, so it has no PS/2 bus; use 'usb' or 'virtio'",
        replacement: 'virtio',
      },
      'input-xen-bus': {
        code: 'unsupported-setting',
        needsGuest: true,
        at: '@bus',
        when: "@bus = 'xen' and /domain/os/type = 'hvm'",
        message: "a fully virtualized guest has no 'xen' input bus; use 'usb' or 'virtio'",
        replacement: 'usb',
      },
      'input-model-bus': {
        code: 'conflicting-settings',
        since: '9.0.0',
        at: '@model',
        when: "not(@bus = 'virtio')",
        message: "only an input device on the virtio bus has a 'model'; remove it, or use bus='virtio'",
      },
    },
  }),
  rulesFor('domain/devices/input', {
    driver: 'qemu',
    refusals: {
      'input-ps2-board': {
        code: 'unsupported-setting',
        at: '@bus',
        provided: "@bus = 'ps2'",
        when: (_, target) => lacksPs2Chip(target),
        message: "this machine has no PS/2 bus; use 'virtio' or 'usb'",
        replacement: 'virtio',
      },
      'input-transitional': {
        code: 'unsupported-setting',
        at: '@model',
        when: (input, target) =>
          input.is('bus', 'virtio') &&
          !input.is('model', 'virtio') &&
          (!input.is('type', 'passthrough') || target.isAtLeast('9.0.0')),
        message: "a virtio input device has no '{$value}' variant; use 'virtio'",
        replacement: 'virtio',
      },
    },
  }),
]
