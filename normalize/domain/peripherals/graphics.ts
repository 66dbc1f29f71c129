import { conflict, unsupported, where } from '../../legacy/checks.ts'
import { each, inOrder, keepOnly, type Rule } from '../../legacy/rule.ts'
import type { ModelNode } from '../../model.ts'
import { valueAt } from '../../paths.ts'

/** `listen` and `socket` are the older way to write the first <listen>. */
const readListeners: Rule = (graphics, context) => {
  if (graphics.has('socket') && valueAt(graphics, 'listen/@type') === 'address')
    graphics.child('listen')?.drop("'socket' overrules it")
  const first =
    graphics.child('listen') ??
    graphics.add('listen', { type: graphics.has('socket') ? 'socket' : 'address' })
  for (const [old, current] of [
    ['listen', 'address'],
    ['socket', 'socket'],
  ] as const) {
    const value = graphics.get(old)
    if (value === undefined) continue
    if (value === '') graphics.dropSettingQuietly(old)
    else if (!first.is('type', current)) graphics.dropSetting(old, 'the first <listen> is of another type')
    else if (!first.has(current)) graphics.move(old, first, current)
    else if (first.is(current, value)) graphics.dropSettingQuietly(old)
    else
      context.legacyRefuse(
        'conflicting-settings',
        `'${old}' must be the same as '${current}' of the first <listen>`,
        graphics,
        old,
      )
  }
}

function isAutomatic(graphics: ModelNode): boolean {
  if (graphics.is('type', 'spice'))
    return graphics.is('autoport', 'yes') || (graphics.is('port', '-1') && graphics.is('tlsPort', '-1'))
  if (graphics.has('autoport')) return graphics.is('autoport', 'yes')
  return graphics.is('port', '', '-1')
}

const readPortNumbers: Rule = (graphics, { settings }) => {
  const automatic = isAutomatic(graphics)
  const isSpice = graphics.is('type', 'spice')
  for (const name of ['port', 'tlsPort']) {
    const isUnset = graphics.is(name, '0') || (graphics.is(name, '-1') && automatic)
    if (isUnset || (automatic && settings.inactive)) graphics.dropSettingQuietly(name)
  }
  if (
    isSpice &&
    !automatic &&
    !graphics.has('port') &&
    !graphics.has('tlsPort') &&
    valueAt(graphics, 'listen/@type') === 'address'
  ) {
    const listener = graphics.ensure('listen').respell('type', 'none')
    listener.dropSetting('address', 'SPICE has no port to listen on')
  }
  if (!['address', 'network'].includes(valueAt(graphics, 'listen/@type') ?? '')) {
    if (graphics.is('autoport', 'no') || !graphics.has('port')) graphics.dropSettingQuietly('autoport')
    for (const name of ['port', 'tlsPort', 'autoport', 'websocket'])
      graphics.dropSetting(name, 'the display does not listen on the network')
    return
  }
  if (automatic && !isSpice) graphics.fill('port', graphics.is('type', 'rdp') ? 0 : -1)
  if (automatic || !graphics.is('type', 'rdp')) graphics.respell('autoport', automatic ? 'yes' : 'no')
  else graphics.dropSettingQuietly('autoport')
}

const repeatFirstListener: Rule = (graphics) => {
  const first = graphics.child('listen')
  first?.copyTo(graphics, 'address', 'listen')
  if (graphics.is('type', 'vnc')) first?.copyTo(graphics, 'socket')
}

/** For a destination that predates the <listen> types 'none' and 'socket'. */
export const spellOutOlderForms: Rule = inOrder(
  where('@type=spice and listen/@type=none', (graphics) => {
    graphics.child('listen')?.dropQuietly()
    graphics.set('autoport', 'no')
  }),
  where('@type=vnc and listen/@type=socket and listen/@socket', (graphics) =>
    graphics.child('listen')?.dropQuietly(),
  ),
)

export const readGraphics: Rule = inOrder(
  conflict('@p2p=yes and @address', "a direct connection has no 'address'"),
  where(
    '@type=vnc|spice|rdp',
    readListeners,
    readPortNumbers,
    repeatFirstListener,
    where(
      '@type=rdp',
      each('listen', unsupported('@type=socket|none', 'RDP listens on an address or a network')),
    ),
  ),
  where(
    '@type=spice',
    keepOnly('last', 'channel', 'name'),
    each(
      'channel',
      where('@mode=any', (channel) => channel.dropQuietly()),
    ),
  ),
  conflict('@type=dbus and @p2p=yes and @address', "a display without a bus has no 'address'"),
)
