import type { NodeView } from '../../model.ts'
import { nodesAt, valueAt } from '../../paths.ts'
import { mention } from '../../rules/message.ts'
import { blame, type Offence } from '../../rules/refusal.ts'
import { type RuleSet, rulesFor } from '../../rules/rule-set.ts'
import type { Target } from '../../target.ts'
import { pciAddressOf } from '../buses/pci/devices.ts'
import { guestOf } from '../guest.ts'
import { rootBusOf } from './buses.ts'
import { deviceIds } from './libvirt-ids.ts'
import { chipsetOf, devicesOnBus, placeInWords, placeOf } from './slots.ts'

type Overrides = NodeView<'domain/qemu:override'>

const PROPERTIES = 'qemu:device/qemu:frontend/qemu:property'

function* slotsTaken(overrides: Overrides, target: Target): Iterable<Offence> {
  const moves = nodesAt(overrides, PROPERTIES).filter((property) => property.is('name', 'addr', 'bus'))
  // Several moves may make room for each other.
  const [move] = moves.length === 1 && rootBusOf(target) ? moves : []
  if (!move?.is('name', 'addr')) return
  const guest = guestOf(overrides)
  const device = deviceIds(guest).get(valueAt(move, '../../@alias') ?? '')
  const bus = device && pciAddressOf(device)?.bus
  const place = placeOf(move.get('value') ?? '', move.is('type', 'signed', 'unsigned'))
  if (bus === undefined || place === undefined) return
  const occupants = new Map([...(bus === 0 ? chipsetOf(guest, target) : []), ...devicesOnBus(guest, bus)])
  const other = occupants.get(place)
  const message = `PCI ${placeInWords(place)} is taken by ${other ? mention(other) : 'the chipset'}; remove this, and give the device an <address>`
  if (occupants.has(place) && other !== device) yield { ...blame(move, 'value'), message, other }
}

export const overrideRules: readonly RuleSet[] = [
  rulesFor('domain/qemu:override', {
    driver: 'qemu',
    refusals: {
      'override-slot-taken': { code: 'bad-qemu-argument', find: slotsTaken },
    },
  }),
  rulesFor(`domain/qemu:override/${PROPERTIES}`, {
    driver: 'qemu',
    refusals: {
      'override-id': {
        code: 'unsupported-setting',
        at: '@name',
        when: "@name = 'id'",
        message:
          "libvirt finds its devices by 'id', so that cannot be overridden; give the device an <alias>",
      },
      'override-not-boolean': {
        code: 'invalid-value',
        at: '@value',
        when: "@type = 'bool' and not(@value = ('true', 'false'))",
        message: "a property of type 'bool' cannot be '{$value}'; use 'true' or 'false'",
        replacement: (property) =>
          /^(on|yes|1|true)$/i.test(property.get('value') ?? '') ? 'true' : 'false',
      },
      'override-not-number': {
        code: 'invalid-value',
        at: '@value',
        when: "@type = 'unsigned' and not(matches(@value, '^ *[+]?[0-9]+$')) or @type = 'signed' and not(matches(@value, '^ *[-+]?[0-9]+$'))",
        message: "a property of type '{@type}' cannot be '{$value}'; use a decimal number, or another type",
      },
      'override-removed-with-value': {
        code: 'conflicting-settings',
        at: '@value',
        when: "@type = 'remove'",
        message: "a property that is removed has no 'value'; remove that",
      },
    },
  }),
]
