import { NO_ITEMS } from '../../../xml/no-items.ts'
import type { NodeView } from '../../model.ts'
import { nodeAt, nodesAt, valueAt } from '../../paths.ts'
import type { Along } from '../../places.ts'
import { duplicates } from '../../rules/duplicates.ts'
import { mention } from '../../rules/message.ts'
import { blame, type Offence } from '../../rules/refusal.ts'
import { below, type RuleSet, rulesFor } from '../../rules/rule-set.ts'
import { type Guest, type GuestView, osTypeOf } from '../guest.ts'

const KINDS_TRIED = 4
const BOOTABLE = ['domain/devices/disk', 'domain/devices/interface', 'domain/devices/hostdev'] as const

/** A guest boots from its first disk unless something else is named. */
function completeBootOrder(guest: Guest): void {
  if (osTypeOf(guest) !== 'hvm') return
  const kinds = guest.child('os')?.all('boot') ?? []
  if (kinds.length === 0 && nodesAt(guest, 'devices/*/boot').length === 0 && !valueAt(guest, 'bootloader'))
    guest.ensure('os').add('boot', { dev: 'hd' })
  for (const extra of kinds.slice(KINDS_TRIED)) extra.drop('only four kinds of device are tried')
}

/** The devices' own boot orders. If libvirt had to add a <boot> to <os> itself, there are none. */
function ownOrdersOf(guest: GuestView): readonly NodeView<Along<'domain', 'devices/*/boot'>>[] {
  const kind = nodeAt(guest, 'os/boot')
  return (kind && !kind.source) || osTypeOf(guest) !== 'hvm' ? NO_ITEMS : nodesAt(guest, 'devices/*/boot')
}

function repeatedOrders(guest: GuestView): Offence[] {
  const orders = ownOrdersOf(guest)
  if (orders.length < 2) return NO_ITEMS
  return [...duplicates(orders, (one) => one.get('order'))].map(([boot, other]) => {
    const device = mention(other, `<${other.parent?.name}>`)
    const message = `boot order ${boot.get('order')} is taken by ${device}; give each device its own number`
    return { ...blame(boot, 'order'), message, other }
  })
}

function bothKindsOfOrder(guest: GuestView): Offence[] {
  const node = nodeAt(guest, 'os/boot')
  const other = node && ownOrdersOf(guest)[0]
  if (!node || !other) return NO_ITEMS
  const message = `<boot> in <os> cannot be combined with a device's own order, such as ${mention(other)}; remove one kind`
  return [{ node, message, other }]
}

export const bootOrderRules: readonly RuleSet[] = [
  rulesFor('domain', {
    complete: completeBootOrder,
    refusals: {
      'boot-order-twice': { code: 'duplicate-setting', ifThere: 'devices/*/boot', find: repeatedOrders },
      'boot-order-two-kinds': {
        code: 'conflicting-settings',
        ifThere: 'devices/*/boot',
        find: bothKindsOfOrder,
      },
    },
  }),
  rulesFor(below(BOOTABLE, 'boot'), {
    driver: 'qemu',
    refusals: {
      'boot-order-size': {
        code: 'fails-to-start',
        at: '@order',
        when: '@order > 2147483647',
        message: 'QEMU takes a boot order of at most 2147483647; use a smaller number',
      },
    },
  }),
]
