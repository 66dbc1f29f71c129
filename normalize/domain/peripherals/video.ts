import { dropAt, valueAt } from '../../paths.ts'
import type { ValueAlong } from '../../places.ts'
import { type RuleSet, rulesFor, type Step } from '../../rules/rule-set.ts'
import type { Target } from '../../target.ts'
import { type DeviceView, osTypeOf } from '../guest.ts'

type Card = ValueAlong<'domain/devices/video', 'model/@type'>

const MIB = 1024

/** A larger size overflows when libvirt rounds it, and then counts as none. */
const MOST_MEMORY = 2 ** 31

const DEFAULT_MEMORY: Partial<Record<Card, number>> = {
  vga: 16 * MIB,
  cirrus: 16 * MIB,
  vmvga: 16 * MIB,
  bochs: 16 * MIB,
  xen: 4 * MIB,
  qxl: 64 * MIB,
}

function defaultCard(video: DeviceView<'video'>, { driver, board, arch }: Target): Card {
  if (driver === 'qemu') return board.video
  if (osTypeOf(video) === 'xen' || osTypeOf(video) === 'linux') return 'xen'
  return arch.startsWith('ppc64') ? 'vga' : 'cirrus'
}

const completeModel: Step<'domain/devices/video'> = (video, { target }) => {
  const model = video.ensure('model')
  const card = model.get('type') ?? defaultCard(video, target)
  model.fill('type', card)
  if (card === 'none') {
    if (model.is('heads', '1')) model.dropSettingQuietly('heads')
    dropAt(video, ['address', 'acpi', 'model/*'], "the video model is 'none'")
    dropAt(
      model,
      ['@ram', '@vram', '@vram64', '@vgamem', '@heads', '@blob', '@edid'],
      "the video model is 'none'",
    )
    return
  }
  model.fill('heads', 1)
  for (const name of card === 'qxl' ? (['ram', 'vram'] as const) : (['vram'] as const)) {
    const size = model.number(name) ?? 0
    const usual = DEFAULT_MEMORY[card] ?? 0
    if (size > MOST_MEMORY) model.set(name, usual, 'it is too large')
    else model.respell(name, size ? 2 ** Math.ceil(Math.log2(size)) : usual)
  }
  if (target.driver === 'qemu' && card === 'qxl' && !model.number('vgamem')) model.respell('vgamem', 16 * MIB)
}

/** A display needs a card, and the primary card comes first. */
const choosePrimaryCard: Step<'domain/devices'> = (devices, context) => {
  if (devices.child('graphics') && !devices.child('video')) completeModel(devices.add('video'), context)
  const cards = devices.all('video')
  const primary = cards.find((video) => valueAt(video, 'model/@primary') === 'yes') ?? cards[0]
  const model = primary && devices.adopt(primary, 0).ensure('model').respell('primary', 'yes')
  if (model?.is('type', 'none')) model.dropSettingQuietly('primary')
}

/** Whether QEMU has a virtio card that is a VGA card too. */
export function hasVirtioVga({ isX86, arch }: Target): boolean {
  return isX86 || arch.startsWith('riscv')
}

const nameVirtioDevice: Step<'domain/devices/video/model'> = (model, { target }) => {
  if (!model.is('type', 'virtio') || !target.isAtLeast('12.5.0')) return
  const kind = model.is('primary', 'yes') && hasVirtioVga(target) ? 'vga' : 'gpu'
  const suffix = valueAt(model, 'acceleration/@accel3d') === 'yes' ? '-gl' : ''
  const isExternal = valueAt(model, '../driver/@name') === 'vhostuser'
  model.fill('device', isExternal ? `vhost-user-${kind}` : `virtio-${kind}${suffix}`)
}

export const videoRules: readonly RuleSet[] = [
  rulesFor('domain/devices/video', {
    completeDevice: completeModel,
    refusals: {
      'video-second-primary': {
        code: 'duplicate-setting',
        asWritten: true,
        distinct: 'model/@primary',
        when: "model/@primary = 'yes'",
        message: "only one video card can be primary, and {$other} is; remove 'primary' here",
        replacement: 'no',
      },
      'video-none-among-cards': {
        code: 'conflicting-settings',
        at: 'model/@type',
        when: (video) =>
          valueAt(video, 'model/@type') === 'none' && (video.parent?.all(video.name).length ?? 0) > 1,
        message: "a card of type 'none' says that the guest has no video; remove it, or the other cards",
      },
      'video-ramfb-address': {
        code: 'invalid-address',
        at: 'address',
        when: "model/@type = 'ramfb'",
        message: "a 'ramfb' card is on no bus; remove <address>",
      },
      'video-empty-acceleration': {
        code: 'missing-setting',
        asWritten: true,
        at: 'model/acceleration',
        when: 'not(model/acceleration[@accel2d or @accel3d or @rendernode])',
        message: "<acceleration> sets nothing; add 'accel3d', or remove it",
      },
      'video-qxl-memory': {
        code: 'conflicting-settings',
        at: ['model/@ram', 'model/@vram64', 'model/@vgamem'],
        when: "model[@type != 'qxl' and (@ram > 0 or @vram64 > 0 or @vgamem > 0)]",
        message: "only a 'qxl' card has {$setting}, and this one is '{model/@type}'; remove it",
      },
      'video-blob-model': {
        code: 'conflicting-settings',
        at: 'model/@blob',
        when: "model/@type != 'virtio'",
        message: "only a 'virtio' card has 'blob', and this one is '{model/@type}'; remove it",
      },
      'video-edid-model': {
        code: 'conflicting-settings',
        at: 'model/@edid',
        when: "not(model/@type = ('vga', 'bochs', 'virtio'))",
        message:
          "only 'vga', 'bochs' and 'virtio' cards have 'edid', and this one is '{model/@type}'; remove it",
      },
      'video-vhost-user-model': {
        code: 'conflicting-settings',
        at: 'driver/@name',
        when: "driver/@name = 'vhostuser' and model/@type != 'virtio'",
        message: "only a 'virtio' card can use vhost-user, and this one is '{model/@type}'; remove 'name'",
      },
      'video-render-node': {
        code: 'conflicting-settings',
        at: 'model/acceleration/@rendernode',
        when: "not(driver/@name = 'vhostuser')",
        message:
          "a card has its own 'rendernode' only with <driver name='vhostuser'/>; move it to the display's <gl>",
      },
      'video-virtio-options': {
        code: 'conflicting-settings',
        since: '9.0.0',
        marked: 'virtio-only',
        when: "driver and model/@type != 'virtio'",
        message: "only a 'virtio' card has {$setting}, and this one is '{model/@type}'; remove it",
      },
    },
  }),
  rulesFor('domain/devices', { complete: choosePrimaryCard }),
  rulesFor('domain/devices/video/model', { driver: 'qemu', defaults: nameVirtioDevice }),
]
