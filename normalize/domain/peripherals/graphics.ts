import { findAttribute } from '../../../xml/tree.ts'
import { valueAt } from '../../paths.ts'
import { type RuleSet, rulesFor, type Step } from '../../rules/rule-set.ts'
import { type Device, guestOf } from '../guest.ts'

type GraphicsStep = Step<'domain/devices/graphics'>

/** `listen` and `socket` are the older way to write the first <listen>. */
function readListeners(graphics: Device<'graphics'>): void {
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
    if (value !== '' && !first.is('type', current))
      graphics.dropSetting(old, 'the first <listen> is of another type')
    else if (value !== '' && !first.has(current)) graphics.move(old, first, current)
    else graphics.dropSettingQuietly(old)
  }
}

function isAutomatic(graphics: Device<'graphics'>): boolean {
  if (graphics.is('type', 'spice'))
    return graphics.is('autoport', 'yes') || (graphics.is('port', '-1') && graphics.is('tlsPort', '-1'))
  if (graphics.has('autoport')) return graphics.is('autoport', 'yes')
  return graphics.is('port', '', '-1')
}

function readPortNumbers(graphics: Device<'graphics'>, isInactive: boolean): void {
  const automatic = isAutomatic(graphics)
  const isSpice = graphics.is('type', 'spice')
  for (const name of ['port', 'tlsPort'] as const) {
    const isUnset = graphics.is(name, '0') || (graphics.is(name, '-1') && automatic)
    if (isUnset || (automatic && isInactive)) graphics.dropSettingQuietly(name)
  }
  const listener = graphics.ensure('listen')
  const hasNoPort = !automatic && !graphics.has('port') && !graphics.has('tlsPort')
  if (isSpice && hasNoPort && listener.is('type', 'address'))
    listener.respell('type', 'none').dropSetting('address', 'SPICE has no port to listen on')
  if (!listener.is('type', 'address', 'network')) {
    if (graphics.is('autoport', 'no') || !graphics.has('port')) graphics.dropSettingQuietly('autoport')
    for (const name of ['port', 'tlsPort', 'autoport', 'websocket'] as const)
      graphics.dropSetting(name, 'the display does not listen on the network')
    return
  }
  if (automatic && !isSpice) graphics.fill('port', graphics.is('type', 'rdp') ? 0 : -1)
  if (automatic || !graphics.is('type', 'rdp')) graphics.respell('autoport', automatic ? 'yes' : 'no')
  else graphics.dropSettingQuietly('autoport')
}

/** The QEMU driver assumes that it made up any VNC socket in its own folder, so it drops it and listens on TCP. */
function forgetOwnSocket(graphics: Device<'graphics'>, folder: string): void {
  const listener = graphics.child('listen')
  const path = listener?.get('socket')
  if (!listener || !path?.startsWith(folder) || !graphics.is('type', 'vnc')) return
  // A running guest's dump must still compare equal to a definition with a bare <listen type='socket'/>.
  const root = guestOf(graphics).source?.xml
  const id = root?.kind === 'element' ? findAttribute(root, 'id')?.value : undefined
  if (path.startsWith(`${folder}/domain-${id}-`)) return
  listener.dropSetting('socket', `libvirt keeps ${folder} for itself, and listens on TCP instead`)
  listener.respell('type', 'address')
}

function keepLastOfEachChannel(graphics: Device<'graphics'>): void {
  const channels = graphics.all('channel')
  const lastByName = new Map(channels.map((channel) => [channel.get('name'), channel]))
  for (const channel of channels) {
    if (lastByName.get(channel.get('name')) !== channel) channel.drop('a later one overrules it')
    else if (channel.is('mode', 'any')) channel.dropQuietly()
  }
}

const readGraphics: GraphicsStep = (graphics, { settings }) => {
  if (!graphics.is('type', 'vnc', 'spice', 'rdp')) return
  readListeners(graphics)
  const folder = settings.host?.stateFolder
  if (folder && settings.inactive && settings.driver === 'qemu') forgetOwnSocket(graphics, folder)
  readPortNumbers(graphics, settings.inactive)
  const first = graphics.child('listen')
  first?.copyTo(graphics, 'address', 'listen')
  if (graphics.is('type', 'vnc')) first?.copyTo(graphics, 'socket')
  if (graphics.child('channel')) keepLastOfEachChannel(graphics)
}

/** For a destination that predates the <listen> types 'none' and 'socket'. */
const spellOutOlderForms: GraphicsStep = (graphics) => {
  const listener = graphics.child('listen')
  if (graphics.is('type', 'spice') && listener?.is('type', 'none')) {
    listener.dropQuietly()
    graphics.set('autoport', 'no')
  }
  if (graphics.is('type', 'vnc') && listener?.is('type', 'socket') && listener.has('socket'))
    listener.dropQuietly()
}

export const graphicsRules: readonly RuleSet[] = [
  rulesFor('domain/devices/graphics', { read: readGraphics, migrate: spellOutOlderForms }),
]
