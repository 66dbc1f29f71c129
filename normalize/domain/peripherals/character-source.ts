import type { NodeView } from '../../model.ts'
import { valueAt } from '../../paths.ts'
import type { Offence } from '../../rules/refusal.ts'
import { below, type RuleSet, rulesFor } from '../../rules/rule-set.ts'

/** Whatever has the host's side of a character device: a `type` and its <source>. */
export const CHARACTER_PLACES = [
  'domain/devices/serial',
  'domain/devices/parallel',
  'domain/devices/console',
  'domain/devices/channel',
  'domain/devices/redirdev',
  'domain/devices/smartcard',
  'domain/devices/rng/backend',
] as const

export type CharacterView = NodeView<(typeof CHARACTER_PLACES)[number]>

function extraSources(device: CharacterView): Offence[] {
  if (device.all('source').length < 2) return []
  const most = device.is('type', 'udp') ? 2 : 1
  const allowed = most === 1 ? 'one <source>' : 'one <source> for each of its two ends'
  return device
    .all('source')
    .slice(most)
    .map((node) => ({ node, message: `a '${device.get('type')}' device has ${allowed}; remove this one` }))
}

/** libvirt makes up the socket of a guest agent's channel. */
function lacksPath(device: CharacterView): boolean {
  const channel = device.is('type', 'unix') ? device.ifNamed('channel') : undefined
  return !channel || valueAt(channel, 'target/@type') === 'guestfwd'
}

export const characterSourceRules: readonly RuleSet[] = [
  rulesFor(CHARACTER_PLACES, {
    // The path of a pty is chosen when the guest starts.
    deactivate(device) {
      if (device.is('type', 'pty')) for (const source of device.all('source')) source.dropQuietly()
    },
    read(device) {
      for (const source of device.all('source')) {
        if (device.is('type', 'udp') && source.get('host') === '') source.dropSettingQuietly('host')
        if (device.is('type', 'unix') && !source.has('path')) source.dropQuietly()
      }
      const [log, protocol] = [device.child('log'), device.child('protocol')]
      if (log && !log.has('file')) log.drop("it names no 'file'")
      if (protocol?.is('type', 'raw') && !device.is('type', 'tcp')) protocol.dropQuietly()
    },
    refusals: {
      'character-extra-source': { code: 'duplicate-setting', asWritten: true, find: extraSources },
      'character-path': {
        code: 'missing-setting',
        at: '@type',
        provided: "@type = ('dev', 'file', 'pipe', 'unix') and not(source/@path)",
        when: lacksPath,
        message: "a '{@type}' device needs its path on the host; add <source path='…'/>",
      },
      'character-tcp-end': {
        code: 'missing-setting',
        at: '@type',
        when: "@type = 'tcp' and not(source[@host and @service])",
        message: "a 'tcp' device needs an address and a port; give its <source> both 'host' and 'service'",
      },
      'character-udp-end': {
        code: 'missing-setting',
        at: '@type',
        when: "@type = 'udp' and not(source[@mode != 'bind' and @service])",
        message: "a 'udp' device needs a port to send to; add <source mode='connect' service='…'/>",
      },
      'character-channel': {
        code: 'missing-setting',
        at: '@type',
        when: "@type = ('spiceport', 'dbus') and not(source)",
        message: "a '{@type}' device needs the name of its channel; add <source channel='…'/>",
      },
      'character-channel-name': {
        code: 'invalid-value',
        at: 'source/@channel',
        when: "@type = ('spiceport', 'dbus') and matches(source/@channel, '[^\\w.-]')",
        message: "'channel' cannot be '{$value}'; use only letters, digits, '_', '-' and '.'",
      },
      'character-modem-ends': {
        code: 'missing-setting',
        at: ['source/@master', 'source/@slave'],
        when: "@type = 'nmdm' and not(source[@master and @slave])",
        message: "a null modem has two ends; give its <source> both 'master' and 'slave'",
      },
      'character-modem-source': {
        code: 'missing-setting',
        removed: '7.1.0',
        at: '@type',
        when: "@type = 'nmdm' and not(source[@master or @slave])",
        message: "a null modem needs its two ends; add <source master='…' slave='…'/>",
      },
      'character-listener-reconnects': {
        code: 'conflicting-settings',
        at: 'source/reconnect/@enabled',
        when: "@type = ('tcp', 'unix') and source/@mode = 'bind'",
        message: "a source with mode='bind' listens, and cannot reconnect; remove <reconnect>",
      },
    },
  }),
  rulesFor(below(CHARACTER_PLACES, 'source'), {
    refusals: {
      'character-mode': {
        code: 'invalid-value',
        asWritten: true,
        at: '@mode',
        when: "../@type = ('unix', 'tcp', 'udp') and not(@mode = ('connect', 'bind'))",
        message: "'mode' cannot be '{$value}'; use 'bind' to listen, or 'connect'",
      },
    },
  }),
  rulesFor(['domain/devices/redirdev', 'domain/devices/smartcard', 'domain/devices/rng/backend'], {
    refusals: {
      'character-type': {
        code: 'missing-setting',
        asWritten: true,
        at: '@type',
        // Only ports and channels may leave it to the default.
        when: (device) => device.source !== undefined && device.setting('type')?.source === undefined,
        message: (device) =>
          `<${device.name}> must say what it is connected to on the host; add a 'type', such as 'spicevmc' or 'unix'`,
      },
    },
  }),
]
