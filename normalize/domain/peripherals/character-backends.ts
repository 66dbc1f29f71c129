import { nodesAt, valueAt } from '../../paths.ts'
import { duplicates } from '../../rules/duplicates.ts'
import { mention } from '../../rules/message.ts'
import { blame, type Offence } from '../../rules/refusal.ts'
import { type RuleSet, rulesFor } from '../../rules/rule-set.ts'
import { byteLength } from '../../values/byte-length.ts'
import { devicesOf, type GuestView } from '../guest.ts'
import { CHARACTER_PLACES, type CharacterView } from './character-source.ts'

/** Linux's limit on the path of a socket, in bytes. */
export const LONGEST_SOCKET_PATH = 107

const CHARACTER_DEVICES = ['serial', 'parallel', 'console', 'channel', 'redirdev', 'smartcard'] as const

export function characterDevicesOf(guest: GuestView): CharacterView[] {
  const found: CharacterView[] = []
  for (const name of CHARACTER_DEVICES) for (const device of devicesOf(guest, name)) found.push(device)
  for (const backend of nodesAt(guest, 'devices/rng/backend')) found.push(backend)
  return found
}

function sharedStandardStreams(guest: GuestView): Offence[] {
  return duplicates(characterDevicesOf(guest), (device) =>
    device.is('type', 'stdio') ? 'stdio' : undefined,
  ).map(([device, other]) => {
    const message = `only one device can use 'stdio', and ${mention(other)} does; use 'pty'`
    return { ...blame(device, 'type'), message, other, replacement: 'pty' }
  })
}

/** What QEMU cannot connect a character device to. */
export const characterBackendRules: readonly RuleSet[] = [
  rulesFor(CHARACTER_PLACES, {
    driver: 'qemu',
    refusals: {
      'character-without-spice': {
        code: 'missing-setting',
        since: '9.0.0',
        at: '@type',
        when: "@type = ('spicevmc', 'spiceport') and not(/domain/devices/graphics/@type = 'spice')",
        message:
          "a '{@type}' device talks through a SPICE display, and the guest has none; add <graphics type='spice'/>, or remove the device",
      },
      'character-null-modem': {
        code: 'fails-to-start',
        at: '@type',
        when: "@type = 'nmdm'",
        message: "QEMU has no 'nmdm' devices, which are bhyve's; use 'pty'",
        replacement: 'pty',
      },
      'character-protocol': {
        code: 'unsupported-setting',
        since: '11.3.0',
        at: 'protocol/@type',
        when: "@type = 'tcp' and protocol/@type = ('telnets', 'tls')",
        message:
          "QEMU does not speak the protocol '{$value}'; use 'raw' or 'telnet', with tls='yes' on the <source>",
      },
      'character-reconnect-timeout': {
        code: 'invalid-value',
        at: 'source/reconnect/@timeout',
        when: "@type = ('tcp', 'unix') and source/reconnect[@enabled = 'yes' and @timeout = 0]",
        message: "the 'timeout' between attempts to reconnect cannot be 0; use 1 second or more",
        replacement: '1',
      },
      'character-socket-path': {
        code: 'fails-to-start',
        at: 'source/@path',
        when: (device) =>
          device.is('type', 'unix') && byteLength(valueAt(device, 'source/@path')) > LONGEST_SOCKET_PATH,
        message: `the path of a socket has at most ${LONGEST_SOCKET_PATH} bytes; use a shorter 'path'`,
      },
    },
  }),
  rulesFor('domain', {
    driver: 'qemu',
    refusals: { 'character-stdio-twice': { code: 'resource-used-twice', find: sharedStandardStreams } },
  }),
]
