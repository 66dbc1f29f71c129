import type { NodeView } from '../../model.ts'
import { valueAt } from '../../paths.ts'
import { type RuleSet, rulesFor } from '../../rules/rule-set.ts'
import type { Target } from '../../target.ts'
import { isPowerOfTwo } from '../machine/amounts.ts'
import { hasVirtioVga } from './video.ts'

/** Why QEMU cannot provide a virtio card through the device that the guest names. */
function deviceMismatch(model: NodeView<'domain/devices/video/model'>, target: Target): string | undefined {
  const device = model.get('device') ?? ''
  if (device.includes('vga') && !hasVirtioVga(target)) return 'is not made for this architecture'
  if (device.includes('vga') && !model.is('primary', 'yes')) return 'can only be the primary card'
  if (device.endsWith('-gl') && valueAt(model, 'acceleration/@accel3d') !== 'yes')
    return "needs <acceleration accel3d='yes'/>"
  const isExternal = valueAt(model, '../driver/@name') === 'vhostuser'
  return device.startsWith('vhost-user') && !isExternal ? "needs <driver name='vhostuser'/>" : undefined
}

/** A raw argument can bring a display of its own. */
const HAS_OPENGL = [
  "/domain/devices/graphics[@type = 'egl-headless' or gl/@enable = 'yes']",
  "matches(/domain/qemu:commandline/qemu:arg/@value, 'gl=(on|es|core)|egl-headless')",
].join(' or ')

/** What QEMU's video cards cannot do. */
export const videoChecks: readonly RuleSet[] = [
  rulesFor('domain/devices/video/model', {
    driver: 'qemu',
    refusals: {
      'video-model': {
        code: 'unsupported-setting',
        at: '@type',
        when: "@type = ('xen', 'vbox', 'gop', 'parallels') or $board = 's390-ccw' and not(@type = ('virtio', 'none'))",
        message: "QEMU has no '{$value}' card for this machine; use 'virtio'",
        replacement: 'virtio',
      },
      'video-second-model': {
        code: 'unsupported-setting',
        at: '@type',
        when: "not(@primary = 'yes' or @type = ('qxl', 'virtio', 'none'))",
        message: "a second video card must be 'qxl' or 'virtio', not '{$value}'; change or remove it",
        replacement: 'virtio',
      },
      'video-heads-model': {
        code: 'unsupported-setting',
        since: '9.0.0',
        at: '@heads',
        when: "@heads > 1 and not(@type = ('qxl', 'virtio'))",
        message: "a '{@type}' card has one screen, not {$value}; use heads='1', or a 'virtio' card",
        replacement: '1',
      },
      'video-heads-limit': {
        code: 'fails-to-start',
        at: '@heads',
        when: "@heads > 16 and @type = ('virtio', 'qxl')",
        message: 'a video card has at most 16 screens, not {$value}; use fewer',
        replacement: '16',
      },
      'video-resolution-model': {
        code: 'unsupported-setting',
        at: 'resolution',
        when: "not(@type = ('vga', 'qxl', 'virtio', 'bochs'))",
        message: "a '{@type}' card has no preferred <resolution>; remove it, or use 'vga' or 'virtio'",
      },
      'video-2d': {
        code: 'unsupported-setting',
        at: 'acceleration/@accel2d',
        when: "acceleration/@accel2d = 'yes'",
        message: "QEMU has no 2D acceleration; remove 'accel2d'",
        replacement: 'no',
      },
      'video-3d-model': {
        code: 'unsupported-setting',
        removed: '11.4.0',
        at: 'acceleration/@accel3d',
        when: "acceleration/@accel3d = 'yes' and @type != 'virtio'",
        message: "only a 'virtio' card has 3D acceleration, and this one is '{@type}'; remove 'accel3d'",
        replacement: 'no',
      },
      'video-3d-without-opengl': {
        code: 'fails-to-start',
        since: '9.0.0',
        needsGuest: true,
        at: 'acceleration/@accel3d',
        when: `acceleration/@accel3d = 'yes' and @type = 'virtio' and not(../driver/@name = 'vhostuser' or @device = ('virtio-vga', 'virtio-gpu') or ${HAS_OPENGL})`,
        message:
          "3D acceleration needs a display with OpenGL; add <gl enable='yes'/> to a SPICE display, or <graphics type='egl-headless'/>",
        replacement: 'no',
      },
      'video-blob-memory': {
        code: 'missing-setting',
        at: '@blob',
        when: "@blob = 'on' and not(/domain/memoryBacking/source/@type = 'memfd')",
        message:
          "blob='on' shares the guest's memory; add <memoryBacking><source type='memfd'/></memoryBacking>",
      },
      'video-device': {
        code: 'conflicting-settings',
        at: '@device',
        when: (model, target) => deviceMismatch(model, target) !== undefined,
        message: (model, target) =>
          `device='${model.get('device')}' ${deviceMismatch(model, target)}; leave out 'device', and libvirt picks one`,
      },
      'video-memory-least': {
        code: 'invalid-value',
        at: '@vram',
        when: "@type = ('vga', 'vmvga') and @vram < 1024",
        message: "'vram' is in KiB, and a '{@type}' card needs at least 1024; use 16384",
        replacement: '16384',
      },
      'video-bochs-memory': {
        code: 'fails-to-start',
        at: '@vram',
        when: "@type = 'bochs' and (@vram < 4096 or @vram > 262144)",
        message: "a 'bochs' card has 4096 to 262144 KiB of 'vram', not {$value}; use 16384",
        replacement: '16384',
      },
      'video-qxl-ram-most': {
        code: 'invalid-value',
        at: '@ram',
        when: "@type = 'qxl' and @ram >= 4194304",
        message: "'ram' is in KiB, and a 'qxl' card has at most 2097152; use 65536",
        replacement: '65536',
      },
      'video-qxl-vram-most': {
        code: 'invalid-value',
        at: '@vram',
        when: "@type = 'qxl' and @vram >= 4194304",
        message: "'vram' is in KiB, and a 'qxl' card has at most 2097152; use 65536",
        replacement: '65536',
      },
      'video-frame-buffer': {
        code: 'invalid-value',
        at: '@vgamem',
        when: (model) => {
          const size = model.number('vgamem') ?? 0
          return model.is('type', 'qxl') && (size < 1024 || !isPowerOfTwo(size))
        },
        message: "'vgamem' is in KiB, and must be a power of two from 1024 up, not {$value}; use 16384",
        replacement: '16384',
      },
    },
  }),
]
