import { isListed } from '../../../hosts/inventory.ts'
import { valueAt } from '../../paths.ts'
import { type RuleSet, rulesFor } from '../../rules/rule-set.ts'
import type { Target } from '../../target.ts'
import type { DeviceView } from '../guest.ts'

/** Whether the older attribute names another place than the first <listen> does. */
function contradicts(graphics: DeviceView<'graphics'>, old: 'listen' | 'socket'): boolean {
  const [first, type] = [graphics.child('listen'), old === 'listen' ? 'address' : 'socket'] as const
  if (!graphics.get(old) || !first?.is('type', type) || (old === 'listen' && graphics.has('socket')))
    return false
  return first.has(type) && first.get(type) !== graphics.get(old)
}

const QEMU_WITH_REMOTE_OPENGL = 10_001_000

function needsRemoteOpenGl(spice: DeviceView<'graphics'>, target: Target): boolean {
  const qemu = target.host?.qemu
  if (qemu === undefined ? target.isAtLeast('11.4.0') : qemu >= QEMU_WITH_REMOTE_OPENGL) return false
  const isOnTcp = spice.child('listen')?.is('type', 'address', 'network') === true
  return spice.is('type', 'spice') && valueAt(spice, 'gl/@enable') === 'yes' && isOnTcp
}

const ON_TCP = "listen/@type = ('address', 'network')"

/** Where a display cannot listen. */
export const listenerChecks: readonly RuleSet[] = [
  rulesFor('domain/devices/graphics', {
    refusals: {
      'graphics-two-addresses': {
        code: 'conflicting-settings',
        asWritten: true,
        at: '@listen',
        when: (graphics) => contradicts(graphics, 'listen'),
        message:
          "'listen' is '{@listen}', but the first <listen> has '{listen/@address}'; remove one of them",
      },
      'graphics-two-sockets': {
        code: 'conflicting-settings',
        asWritten: true,
        at: '@socket',
        when: (graphics) => contradicts(graphics, 'socket'),
        message: "'socket' is '{@socket}', but the first <listen> has '{listen/@socket}'; remove one of them",
      },
    },
  }),
  rulesFor('domain/devices/graphics/listen', {
    refusals: {
      'graphics-rdp-listener': {
        code: 'unsupported-setting',
        at: '@type',
        when: "../@type = 'rdp' and @type = ('socket', 'none')",
        message: "an RDP display cannot have a <listen> of type '{$value}'; use 'address' or 'network'",
      },
      'graphics-network-unnamed': {
        code: 'missing-setting',
        since: '9.0.0',
        at: '@type',
        when: "@type = 'network' and not(@network)",
        message: "a <listen> of type 'network' must name the network; add network='…'",
      },
    },
  }),
  rulesFor('domain/devices/graphics/listen', {
    driver: 'qemu',
    refusals: {
      'graphics-second-listener': {
        code: 'duplicate-setting',
        atDefineSince: '12.8.0',
        distinct: '.',
        message: 'a QEMU display takes only one <listen>, and already has {$other}; remove this one',
      },
      'graphics-network-not-on-host': {
        code: 'missing-on-host',
        at: '@network',
        when: (listen, { host }) =>
          host?.networks !== undefined && !isListed(host.networks, listen.get('network') ?? ''),
        message:
          "the host has no network '{$value}' for the display to listen on; define it, or name another",
      },
    },
  }),
  rulesFor('domain/devices/graphics', {
    driver: 'qemu',
    refusals: {
      'graphics-opengl-over-tcp': {
        code: 'fails-to-start',
        at: 'gl/@enable',
        when: needsRemoteOpenGl,
        message:
          "before QEMU 10.1, a SPICE display with OpenGL cannot listen on the network; use <listen type='none'/> or a socket, or leave OpenGL to <graphics type='egl-headless'/>",
      },
      'graphics-port-range': {
        code: 'fails-to-start',
        at: '@port',
        when: `@autoport = 'no' and ${ON_TCP} and (@type = 'vnc' and @port < 5900 or @type = ('vnc', 'spice') and @port > 65535)`,
        message: (graphics) =>
          `'port' must be from ${graphics.is('type', 'vnc') ? '5900 to 65535 for VNC' : '1 to 65535'}, not ${valueAt(graphics, '@port')}; change it, or use autoport='yes'`,
      },
      'graphics-vnc-without-port': {
        code: 'fails-to-start',
        at: '@autoport',
        when: `@type = 'vnc' and @autoport = 'no' and not(@port) and ${ON_TCP}`,
        message:
          "a VNC display with autoport='no' needs a 'port'; add one from 5900 up, or use autoport='yes'",
        replacement: 'yes',
      },
      'graphics-secure-without-tls': {
        code: 'fails-to-start',
        at: '@defaultMode',
        when: "@defaultMode = 'secure' and not(@tlsPort or @autoport = 'yes')",
        message: "defaultMode='secure' needs a port for TLS; add 'tlsPort', or use autoport='yes'",
      },
    },
  }),
  rulesFor('domain/devices/graphics/channel', {
    driver: 'qemu',
    refusals: {
      'graphics-channel-without-tls': {
        code: 'fails-to-start',
        at: '@mode',
        when: "@mode = 'secure' and not(../@tlsPort or ../@autoport = 'yes' or ../@defaultMode = 'secure')",
        message: "a secure channel needs a port for TLS; give the display a 'tlsPort', or autoport='yes'",
      },
    },
  }),
]
