import { mention } from '../../rules/message.ts'
import { blame, type Offence } from '../../rules/refusal.ts'
import { type RuleSet, rulesFor } from '../../rules/rule-set.ts'
import { devicesOf, type GuestView } from '../guest.ts'

function* differingActions(guest: GuestView): Iterable<Offence> {
  const [first, ...others] = devicesOf(guest, 'watchdog')
  const other = others.find((watchdog) => watchdog.get('action') !== first?.get('action'))
  if (!first || !other) return
  const message = `all watchdogs need the same action, and ${mention(first)} has '${first.get('action')}'; use that here too`
  yield { ...blame(other, 'action'), message, other: first, replacement: first.get('action') }
}

export const watchdogRules: readonly RuleSet[] = [
  rulesFor('domain/devices/watchdog', {
    driver: 'qemu',
    refusals: {
      'watchdog-itco-board': {
        code: 'unsupported-setting',
        at: '@model',
        when: "@model = 'itco' and $board != 'q35'",
        message: "only a q35 machine has an 'itco' watchdog; use 'i6300esb'",
        replacement: 'i6300esb',
      },
      'watchdog-second-itco': {
        code: 'duplicate-setting',
        distinct: '.',
        when: "@model = 'itco'",
        message: "the chipset has one 'itco' watchdog, which is {$other}; remove this one",
      },
    },
  }),
  rulesFor('domain', {
    driver: 'qemu',
    refusals: { 'watchdog-actions-differ': { code: 'conflicting-settings', find: differingActions } },
  }),
]
