import { likelyMeant } from '../../../validate/spelling.ts'
import { type RuleSet, rulesFor } from '../../rules/rule-set.ts'
import { byteLength } from '../../values/byte-length.ts'
import type { DeviceView } from '../guest.ts'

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

export const graphicsChecks: readonly RuleSet[] = [
  rulesFor('domain/devices/graphics', {
    refusals: {
      'graphics-direct-with-bus': {
        code: 'conflicting-settings',
        asWritten: true,
        at: '@address',
        when: "@p2p = 'yes'",
        message: "a display with p2p='yes' uses no bus, so it has no 'address'; remove one of them",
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
      'graphics-rdp': {
        code: 'unsupported-setting',
        removed: '11.1.0',
        at: '@type',
        when: "@type = 'rdp'",
        message: "QEMU guests have 'rdp' displays only from libvirt 11.1.0; use 'vnc' or 'spice'",
        replacement: 'vnc',
      },
      'graphics-rdp-without-bus': {
        code: 'fails-to-start',
        since: '11.1.0',
        source: "libvirt's manual; the tested hosts lack qemu-rdp, and refuse every RDP display",
        at: '@type',
        when: "@type = 'rdp' and not(../graphics[@type = 'dbus' and not(@p2p = 'yes')])",
        message: "an 'rdp' display gets the screen over D-Bus; add <graphics type='dbus'/>, without 'p2p'",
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
      'graphics-vnc-password': {
        code: 'invalid-value',
        since: '9.0.0',
        at: '@passwd',
        when: (vnc) => vnc.is('type', 'vnc') && byteLength(vnc.get('passwd')) > LONGEST_VNC_PASSWORD,
        message: `a VNC password has at most ${LONGEST_VNC_PASSWORD} bytes; shorten 'passwd'`,
      },
      'graphics-keymap': {
        code: 'fails-to-start',
        at: '@keymap',
        when: hasUnknownKeymap,
        message: (graphics) =>
          `QEMU has no keyboard layout of this name; use one such as '${nearestKeymap(graphics)}', or leave out 'keymap'`,
        replacement: nearestKeymap,
      },
    },
  }),
]
