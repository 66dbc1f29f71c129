import { conflict, where } from '../../legacy/checks.ts'
import { inOrder, type Rule } from '../../legacy/rule.ts'
import type { ModelNode } from '../../model.ts'
import { valueAt } from '../../paths.ts'
import { devicesOf, guestOf, isX86, osTypeOf } from '../guest.ts'

function defaultBus(input: ModelNode): string {
  if (input.is('type', 'passthrough')) return 'virtio'
  if (osTypeOf(input) === 'hvm')
    return input.is('type', 'mouse', 'keyboard') && isX86(input) && hasPs2(input) ? 'ps2' : 'usb'
  return guestOf(input).is('type', 'vz', 'parallels') ? 'parallels' : 'xen'
}

export function hasPs2(node: ModelNode): boolean {
  return valueAt(guestOf(node), 'features/ps2/@state') !== 'off'
}

export const readInput: Rule = inOrder(
  where('@type!=evdev', (input) => input.fill('bus', defaultBus(input))),
  conflict('@bus=ps2 and @type=tablet', 'a tablet cannot be on the PS/2 bus'),
  conflict((input) => input.is('bus', 'ps2') && !hasPs2(input), "the guest's <ps2> feature is off"),
  conflict('@bus!=virtio and @model', "only a virtio input device has a 'model'"),
)

export function addInput(domain: ModelNode, type: 'mouse' | 'keyboard', bus: 'ps2' | 'usb'): void {
  if (!devicesOf(domain, 'input').some((input) => input.is('type', type) && input.is('bus', bus))) {
    domain.ensure('devices').add('input', { type, bus })
  }
}
