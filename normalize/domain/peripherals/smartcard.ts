import { nodesAt } from '../../paths.ts'
import { type RuleSet, rulesFor, type Step } from '../../rules/rule-set.ts'

/** A card without an address follows the last one on the first controller. */
const addressSmartcards: Step<'domain/devices'> = (devices) => {
  if (!devices.child('smartcard')) return
  const onFirst = nodesAt(devices, 'smartcard/address').filter((address) => !address.number('controller'))
  let slot = onFirst.reduce((next, address) => Math.max(next, (address.number('slot') ?? 0) + 1), 0)
  for (const card of devices.all('smartcard'))
    if (!card.child('address')) card.add('address', { type: 'ccid', controller: 0, slot: slot++ })
}

export const smartcardRules: readonly RuleSet[] = [
  rulesFor('domain/devices', { read: addressSmartcards }),
  rulesFor('domain/devices/smartcard', {
    refusals: {
      'smartcard-certificates': {
        code: 'missing-setting',
        at: '@mode',
        when: "@mode = 'host-certificates' and count(certificate) != 3",
        message:
          "a card of mode 'host-certificates' is made of three certificates; give it three <certificate> elements",
      },
      'smartcard-address': {
        code: 'invalid-address',
        at: 'address/@type',
        when: "address/@type != 'ccid'",
        message: "a smartcard's address is of type 'ccid', not '{$value}'; remove <address>",
      },
    },
  }),
  rulesFor('domain/devices/smartcard', {
    driver: 'qemu',
    refusals: {
      'smartcard-second': {
        code: 'unsupported-setting',
        atDefineSince: '9.0.0',
        at: 'address',
        when: "address[@type = 'ccid' and (@controller > 0 or @slot > 0)]",
        message: 'QEMU takes one smartcard, in slot 0 of controller 0; remove this card, or its <address>',
      },
    },
  }),
]
