import { conflict, forDuplicates, invalid, unique, where } from '../legacy/checks.ts'
import { each, type Rule } from '../legacy/rule.ts'

/** `dev` is the older way to write the first <interface>. */
const readPool: Rule = (forward, context) => {
  const first = forward.child('interface')
  if (forward.has('dev') && !first && !forward.child('pf') && !forward.child('address'))
    forward.copyTo(forward.add('interface'), 'dev')
  else if (forward.has('dev') && forward.get('dev') !== first?.get('dev')) {
    context.legacyRefuse(
      'conflicting-settings',
      "'dev' must be that of the first <interface>",
      forward,
      'dev',
    )
  } else if (!forward.has('dev')) first?.copyTo(forward, 'dev')
  forDuplicates(
    forward.all('address'),
    (address) => ['domain', 'bus', 'slot', 'function'].map((name) => address.get(name)).join(),
    (address) => context.legacyRefuse('duplicate-address', 'this function is listed twice', address),
  )
}

export const readForwarding: Rule = each(
  'forward',
  readPool,
  unique('interface', 'dev'),
  conflict(
    (forward) => ['interface', 'address', 'pf'].filter((name) => forward.child(name)).length > 1,
    'give <interface>, <address> or <pf>, not several of them',
  ),
  conflict('@mode=open and @dev', "an open network has no 'dev'"),
  conflict(
    (forward) => forward.is('mode', 'nat', 'route') && forward.all('interface').length > 1,
    'this mode forwards to one interface',
  ),
  each(
    'nat/port',
    invalid(
      (ports) => Number(ports.get('start')) > Number(ports.get('end')),
      'the range ends before it starts',
    ),
  ),
  where('@mode=none', (forward) => forward.dropSettingQuietly('mode')),
)
