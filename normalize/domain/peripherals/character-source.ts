import { conflict, missing, where } from '../../legacy/checks.ts'
import { defaultTo, each, inOrder, type Rule } from '../../legacy/rule.ts'
import type { ModelNode } from '../../model.ts'
import { isAt, valueAt } from '../../paths.ts'
import { readDeviceLabels } from '../machine/security.ts'

/** UDP has a <source> for each end; libvirt keeps the parts of an end together. */
const readEnds: Rule = (device, context) => {
  const sources = device.all('source')
  const most = device.is('type', 'udp') ? 2 : 1
  for (const extra of sources.slice(most)) {
    context.legacyRefuse(
      'duplicate-setting',
      `this device takes ${most === 1 ? 'one <source>' : 'two <source> elements'}`,
      extra,
    )
  }
  for (const source of sources) {
    if (device.is('type', 'unix', 'tcp', 'udp') && !source.is('mode', '', 'connect', 'bind'))
      context.legacyRefuse('invalid-value', "'mode' must be 'connect' or 'bind'", source, 'mode')
    if (device.is('type', 'udp') && source.get('host') === '') source.dropSettingQuietly('host')
  }
}

function hasRemoteService(device: ModelNode): boolean {
  return device.all('source').some((source) => source.is('mode', 'connect') && source.has('service'))
}

/** For whatever has the host's side of a character device: its `type` and <source>. */
export const readCharacterSource: Rule = inOrder(
  defaultTo('@type', 'pty'),
  readEnds,
  where(
    (device) => device.name === 'redirdev' && device.is('type', 'dbus'),
    defaultTo('source/@channel', 'org.qemu.usbredir'),
  ),
  each('source', readDeviceLabels),
  missing('@type=dev|file|pipe and !source/@path', "this device needs <source path='…'/>"),
  missing(
    (device) => device.is('type', 'nmdm') && isAt(device, 'source/@master') !== isAt(device, 'source/@slave'),
    "'master' and 'slave' go together",
  ),
  missing(
    '@type=tcp and !source/@host or !source/@service',
    "this device's <source> needs 'host' and 'service'",
  ),
  missing('@type=spiceport|dbus and !source/@channel', "this device needs <source channel='…'/>"),
  missing(
    (device) => device.is('type', 'udp') && !hasRemoteService(device),
    "this device needs <source mode='connect' service='…'/>",
  ),
  // libvirt makes up the socket of a guest agent's channel.
  missing(
    (device) =>
      device.is('type', 'unix') &&
      !isAt(device, 'source/@path') &&
      !(device.name === 'channel' && valueAt(device, 'target/@type') !== 'guestfwd'),
    "this device needs <source path='…'/>",
  ),
  conflict(
    '@type=tcp|unix and source/@mode=bind and source/reconnect/@enabled=yes',
    "only mode='connect' can reconnect",
  ),
  where(
    '@type=unix and !source/@path',
    each('source', (source) => source.dropQuietly()),
  ),
  each(
    'log',
    where('!@file', (log) => log.drop("it names no 'file'")),
  ),
)

/** The path of a pty is chosen when the guest starts. */
export const forgetTerminal: Rule = where(
  '@type=pty',
  each('source', (source) => source.dropQuietly()),
)
