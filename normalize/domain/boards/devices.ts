import { where } from '../../legacy/checks.ts'
import { defaultTo, each, inOrder, type Rule } from '../../legacy/rule.ts'
import { type ModelNode, TEXT } from '../../model.ts'
import { nodesAt, valueAt } from '../../paths.ts'
import { type Board, boardOf, isOn, isX86 } from '../guest.ts'
import { vcpuCount } from '../machine/vcpus.ts'
import { addInput, hasPs2 } from '../peripherals/input.ts'

const MOST_PLAIN_VCPUS = 255

const addPs2Devices: Rule = (domain) => {
  if (!isX86(domain) || !hasPs2(domain) || valueAt(domain, 'os/type/@machine') === 'microvm') return
  addInput(domain, 'mouse', 'ps2')
  addInput(domain, 'keyboard', 'ps2')
}

/** The last display that can carry sound decides; with SDL, the host's environment does. */
function defaultAudio(devices: ModelNode): string | undefined {
  const displays = devices.all('graphics')
  const last = displays.findLast((graphics) => graphics.is('type', 'vnc', 'spice', 'sdl'))
  if (last?.is('type', 'spice')) return 'spice'
  return last?.is('type', 'vnc') || displays.length === 0 ? 'none' : undefined
}

const addAudioBackend: Rule = each('devices', (devices) => {
  const type = defaultAudio(devices)
  if (type && !devices.child('audio')) devices.add('audio', { id: 1, type })
})

/** The destination of a migration adds these itself. */
export const leaveOutQemuDefaults: Rule = each('devices', (devices, { settings }) => {
  if (settings.driver !== 'qemu') return
  const [audio, otherAudio] = devices.all('audio')
  if (
    audio?.is('id', '1') &&
    !otherAudio &&
    audio.get('type') === defaultAudio(devices) &&
    audio.settings.length === 2 &&
    !audio.hasChildren
  )
    audio.dropQuietly()
  for (const target of nodesAt(devices, 'serial/target').filter((one) =>
    one.is('type', 'system-serial', 'spapr-vio-serial'),
  )) {
    target.dropSettingQuietly('type')
    target.child('model')?.dropQuietly()
  }
  for (const watchdog of devices.all('watchdog'))
    if (watchdog.is('model', 'itco') && watchdog.is('action', 'reset')) watchdog.dropQuietly()
  for (const disk of devices.all('disk'))
    if (disk.is('model', 'usb-storage')) disk.dropSettingQuietly('model')
})

const addChipsetWatchdog: Rule = each('devices', (devices) => {
  if (!devices.all('watchdog').some((watchdog) => watchdog.is('model', 'itco')))
    devices.add('watchdog', { model: 'itco', action: valueAt(devices, 'watchdog/@action') ?? 'reset' })
})

const addIommuForManyVcpus: Rule = (domain) => {
  if (vcpuCount(domain) <= MOST_PLAIN_VCPUS) return
  const iommu = domain.ensure('devices').ensure('iommu').fill('model', 'intel')
  if (!iommu.is('model', 'intel')) return
  iommu.ensure('driver').fill('intremap', 'on').fill('eim', 'on')
}

const splitIoapicForRemapping: Rule = where(
  'devices/iommu/driver/@intremap=on',
  defaultTo('features/ioapic/@driver', 'qemu'),
)

export const addQemuPeripherals: Rule = inOrder(
  addPs2Devices,
  where(
    isOn('i440fx', 'q35', 'pseries', 's390-ccw', 'riscv-virt', 'loongarch-virt'),
    defaultTo('devices/memballoon/@model', 'virtio'),
  ),
  where(isOn('q35'), addChipsetWatchdog, addIommuForManyVcpus),
  splitIoapicForRemapping,
  addAudioBackend,
)

const SERIAL_MODELS = new Map(
  Object.entries({
    'isa-serial': 'isa-serial',
    'usb-serial': 'usb-serial',
    'pci-serial': 'pci-serial',
    'spapr-vio-serial': 'spapr-vty',
    'sclp-serial': 'sclpconsole',
    'isa-debug': 'isa-debugcon',
  }),
)

const SERIAL_TYPES: Partial<Record<Board, string>> = {
  'arm-virt': 'system-serial',
  'riscv-virt': 'system-serial',
  'loongarch-virt': 'system-serial',
  pseries: 'spapr-vio-serial',
  's390-ccw': 'sclp-serial',
}

export const qemuSerialDefaults: Rule = (serial) => {
  const target = serial.ensure('target')
  const type = isX86(serial) ? 'isa-serial' : SERIAL_TYPES[boardOf(serial)]
  if (type) target.fill('type', type)
  const systemModel = boardOf(serial) === 'arm-virt' ? 'pl011' : '16550a'
  const model = target.is('type', 'system-serial') ? systemModel : SERIAL_MODELS.get(target.get('type') ?? '')
  if (model) target.ensure('model').fill('name', model)
}

const PANIC_MODELS: Partial<Record<Board, string>> = {
  pseries: 'pseries',
  's390-ccw': 's390',
  'arm-virt': 'pvpanic',
}

const nameVirtioDevice: Rule = each(
  'model',
  where('@type=virtio', (model) => {
    const kind = model.is('primary', 'yes') && isX86(model) ? 'vga' : 'gpu'
    const suffix = valueAt(model, 'acceleration/@accel3d') === 'yes' ? '-gl' : ''
    model.fill(
      'device',
      valueAt(model, '../driver/@name') === 'vhostuser' ? `vhost-user-${kind}` : `virtio-${kind}${suffix}`,
    )
  }),
)

export const qemuPeripheralDefaults: Rule = each(
  'devices',
  each('panic', (panic) => panic.fill('model', PANIC_MODELS[boardOf(panic)] ?? 'isa')),
  each('tpm', (tpm) => tpm.fill('model', boardOf(tpm) === 'pseries' ? 'tpm-spapr' : 'tpm-tis')),
  each('video', nameVirtioDevice),
  each('vsock', defaultTo('@model', 'virtio')),
  each(
    'shmem',
    where('model/@type=ivshmem-plain and !size', (shmem) => shmem.add('size', { unit: 'M', [TEXT]: 4 })),
    where('model/@type=ivshmem-doorbell and server', defaultTo('msi/@ioeventfd', 'on')),
  ),
)

export const qemuInterfaceDefaults: Rule = where('@type!=hostdev and !model/@type', (card) => {
  const isVirtio =
    card.is('type', 'vdpa', 'vhostuser') || isOn('arm-virt', 'riscv-virt', 'loongarch-virt', 's390-ccw')(card)
  if (isVirtio || isX86(card) || boardOf(card) === 'pseries')
    card.ensure('model').set('type', isVirtio ? 'virtio' : 'rtl8139')
})
