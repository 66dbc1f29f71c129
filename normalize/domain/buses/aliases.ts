import { quoted } from '../../describe.ts'
import { nodeAt, nodesAt, valueAt } from '../../paths.ts'
import { duplicates } from '../../rules/duplicates.ts'
import { mention } from '../../rules/message.ts'
import { blame, type Offence } from '../../rules/refusal.ts'
import { type RuleSet, rulesFor } from '../../rules/rule-set.ts'
import type { DeviceView, GuestView } from '../guest.ts'

const USER_ALIAS = /^ua-[\w-]*$/

function userAliasOf(device: DeviceView): string | undefined {
  // The first console repeats its serial port.
  const console = device.ifNamed('console')
  if (console && valueAt(console, 'target/@type') !== 'virtio') return undefined
  return USER_ALIAS.exec(valueAt(device, 'alias/@name') ?? '')?.[0]
}

function* sharedAliases(guest: GuestView): Iterable<Offence> {
  for (const [device, other] of duplicates(nodesAt(guest, 'devices/*'), userAliasOf)) {
    const alias = nodeAt(device, 'alias')
    const message = `the alias ${quoted(userAliasOf(device) ?? '')} is taken by ${mention(other)}; use another`
    if (alias) yield { ...blame(alias, 'name'), message, other }
  }
}

export const aliasRules: readonly RuleSet[] = [
  rulesFor('domain/devices/*/alias', {
    // Only an alias that starts with 'ua-' is the user's; the others are given when the guest starts.
    deactivate(alias) {
      const name = alias.get('name') ?? ''
      if (USER_ALIAS.test(name)) return
      if (/\d$/.test(name) || ['usb', 'ide', 'sata'].includes(name)) alias.dropQuietly()
      else alias.drop("an alias of your own starts with 'ua-', and holds only letters, digits, '_' and '-'")
    },
  }),
  rulesFor('domain', {
    refusals: {
      'alias-taken': { code: 'duplicate-setting', ifThere: 'devices/*/alias', find: sharedAliases },
    },
  }),
]
