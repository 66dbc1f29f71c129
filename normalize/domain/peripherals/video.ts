import type { Context } from '../../context.ts'
import { conflict, missing, refuseWhen, where } from '../../legacy/checks.ts'
import { each, inOrder, type Rule } from '../../legacy/rule.ts'
import type { ModelNode } from '../../model.ts'
import { valueAt } from '../../paths.ts'
import { archOf, devicesOf, isOn, osTypeOf } from '../guest.ts'
import { refuseVirtioOptions } from './virtio.ts'

const MIB = 1024

function defaultMemory(model: ModelNode): number {
  if (model.is('type', 'vga', 'cirrus', 'vmvga')) return 16 * MIB
  return (
    new Map(Object.entries({ bochs: 16, xen: 4, qxl: 64 }).map(([type, size]) => [type, size * MIB])).get(
      model.get('type') ?? '',
    ) ?? 0
  )
}

function defaultModel(video: ModelNode, { settings }: Context): string {
  if (settings.driver === 'qemu' && isOn('arm-virt', 'riscv-virt', 'loongarch-virt', 's390-ccw')(video))
    return 'virtio'
  if (settings.driver === 'generic' && ['xen', 'linux'].includes(osTypeOf(video) ?? '')) return 'xen'
  return archOf(video).startsWith('ppc64') ? 'vga' : 'cirrus'
}

export const completeModel: Rule = (video, context) => {
  const model = video.ensure('model').fill('type', defaultModel(video, context))
  if (model.is('type', 'none')) {
    for (const part of [video.child('address'), video.child('acpi'), ...model.children])
      part?.drop('there is no card')
    for (const name of ['ram', 'vram', 'vram64', 'vgamem', 'heads'])
      model.dropSetting(name, 'there is no card')
    return
  }
  model.fill('heads', 1)
  for (const name of model.is('type', 'qxl') ? ['ram', 'vram'] : ['vram']) {
    const size = model.number(name)
    if (size) model.set(name, 2 ** Math.ceil(Math.log2(size)), 'it is rounded up to a power of two')
    else model.respell(name, defaultMemory(model))
  }
  if (context.settings.driver === 'qemu' && model.is('type', 'qxl') && !model.number('vgamem'))
    model.respell('vgamem', 16 * MIB)
}

/** A display needs a card, and the primary card comes first. */
export const completeVideo: Rule = each('devices', (devices, context) => {
  if (devices.child('graphics') && !devices.child('video')) completeModel(devices.add('video'), context)
  const [primary = devices.child('video'), ...others] = devices
    .all('video')
    .filter((video) => valueAt(video, 'model/@primary') === 'yes')
  for (const other of others)
    context.legacyRefuse(
      'duplicate-setting',
      'only one video card can be primary',
      other.ensure('model'),
      'primary',
    )
  if (primary) devices.adopt(primary, 0).ensure('model').respell('primary', 'yes')
  if (valueAt(primary, 'model/@type') === 'none') primary?.child('model')?.dropSettingQuietly('primary')
})

export const checkVideo: Rule = inOrder(
  each(
    'model/acceleration',
    missing(
      (acceleration) => acceleration.settings.length === 0,
      "<acceleration> needs 'accel3d' or 'accel2d'",
    ),
  ),
  conflict('model/@type=qxl|cirrus|vmvga|none|ramfb|gop and model/@edid', "this card has no 'edid'"),
  conflict(
    (video) => valueAt(video, 'model/@type') === 'none' && devicesOf(video, 'video').length > 1,
    "a card of type 'none' must be the only one",
  ),
  refuseWhen('invalid-address', 'model/@type=ramfb and address', 'a ramfb display has no address'),
  conflict('model/@type!=virtio and driver/@name=vhostuser', 'only a virtio card can use vhost-user'),
  conflict(
    'driver/@name!=vhostuser and model/acceleration/@rendernode',
    "'rendernode' needs <driver name='vhostuser'/>",
  ),
  conflict('model/@type!=virtio and model/@blob', "only a virtio card has 'blob'"),
  ...['ram', 'vram64', 'vgamem'].map((name) =>
    conflict(`model/@type!=qxl and model/@${name}!=|0`, `only a QXL card has '${name}'`),
  ),
  where('model/@type!=virtio', each('driver', refuseVirtioOptions)),
)
