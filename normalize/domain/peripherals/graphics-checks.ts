import { likelyMeant } from '../../../validate/spelling.ts'
import { valueAt } from '../../paths.ts'
import { type RuleSet, rulesFor } from '../../rules/rule-set.ts'
import type { Target } from '../../target.ts'
import type { DeviceView } from '../guest.ts'
import { byteLength } from './character-backends.ts'

const LONGEST_VNC_PASSWORD = 8

/** The layouts that come with QEMU. Another name must be the path of a file. */
const KEYMAPS =
  'ar bepo cz da de de-ch en-gb en-us es et fi fo fr fr-be fr-ca fr-ch hr hu is it ja lt lv mk nl no pl pt pt-br ru sl sv th tr'.split(
    ' ',
  )

function hasUnknownKeymap(graphics: DeviceView<'graphics'>): boolean {
  const keymap = graphics.get('keymap') ?? ''
  return graphics.is('type', 'vnc') && !KEYMAPS.includes(keymap) && !keymap.includes('/')
}

function nearestKeymap(graphics: DeviceView<'graphics'>): string {
  const written = graphics.get('keymap')?.toLowerCase() ?? ''
  const byPart = KEYMAPS.find((known) => known.endsWith(`-${written}`) || written.startsWith(`${known}-`))
  return KEYMAPS.find((known) => known === written) ?? byPart ?? likelyMeant(written, KEYMAPS)[0] ?? 'en-us'
}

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

export const graphicsChecks: readonly RuleSet[] = [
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
      'graphics-direct-with-bus': {
        code: 'conflicting-settings',
        asWritten: true,
        at: '@address',
        when: "@p2p = 'yes'",
        message: "a display with p2p='yes' uses no bus, so it has no 'address'; remove one of them",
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
        message: 'a QEMU display listens in one place, which {$other} gives; remove this one',
      },
      'graphics-network-not-on-host': {
        code: 'missing-on-host',
        at: '@network',
        when: (listen, { host }) => host?.networks?.includes(listen.get('network') ?? '') === false,
        message:
          "the host has no network '{$value}' for the display to listen on; define it, or name another",
      },
    },
  }),
  rulesFor('domain/devices/graphics', {
    driver: 'qemu',
    refusals: {
      'graphics-desktop': {
        code: 'unsupported-setting',
        at: '@type',
        when: "@type = 'desktop'",
        message: "QEMU has no 'desktop' display; use 'vnc' or 'spice'",
        replacement: 'vnc',
      },
      'graphics-type-twice': {
        code: 'fails-to-start',
        distinct: '@type',
        message: "QEMU runs one '{$value}' display, and {$other} is one already; remove this one",
      },
      'graphics-headless-companion': {
        code: 'conflicting-settings',
        at: '@type',
        when: "@type = ('sdl', 'dbus') and ../graphics/@type = 'egl-headless'",
        message: "an 'egl-headless' display draws only for VNC and SPICE, not '{$value}'; remove one of them",
      },
      'graphics-opengl-twice': {
        code: 'conflicting-settings',
        at: 'gl/@enable',
        when: "@type = 'spice' and gl/@enable = 'yes' and ../graphics/@type = 'egl-headless'",
        message: "only one display can use OpenGL, and the 'egl-headless' one does; use enable='no' here",
        replacement: 'no',
      },
      'graphics-opengl-over-tcp': {
        code: 'fails-to-start',
        at: 'gl/@enable',
        when: needsRemoteOpenGl,
        message:
          "before QEMU 10.1, a SPICE display with OpenGL cannot listen on the network; use <listen type='none'/> or a socket, or leave OpenGL to <graphics type='egl-headless'/>",
      },
      'graphics-vnc-password': {
        code: 'invalid-value',
        since: '9.0.0',
        at: '@passwd',
        when: (vnc) => vnc.is('type', 'vnc') && byteLength(vnc.get('passwd')) > LONGEST_VNC_PASSWORD,
        message: `a VNC password has at most ${LONGEST_VNC_PASSWORD} bytes; shorten 'passwd'`,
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
      'graphics-keymap': {
        code: 'fails-to-start',
        at: '@keymap',
        when: hasUnknownKeymap,
        message: (graphics) =>
          `QEMU has no keyboard layout of this name; use one such as '${nearestKeymap(graphics)}', or leave out 'keymap'`,
        replacement: nearestKeymap,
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
