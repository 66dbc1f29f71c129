import { fillAt } from '../../paths.ts'
import { type RuleSet, rulesFor } from '../../rules/rule-set.ts'

export const redirectionRules: readonly RuleSet[] = [
  rulesFor('domain/devices/redirdev', {
    read(device) {
      if (device.is('type', 'dbus')) fillAt(device, 'source/@channel', 'org.qemu.usbredir')
    },
  }),
  rulesFor('domain/devices/redirfilter', {
    refusals: {
      'redirection-second-filter': {
        code: 'duplicate-setting',
        distinct: '.',
        message: 'a guest has one <redirfilter>; move these rules into {$other}',
      },
    },
  }),
]
