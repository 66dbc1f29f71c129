import { where } from '../../checks.ts'
import { valueAt } from '../../paths.ts'
import { defaultTo, each, inOrder, type Rule } from '../../rule.ts'
import { type Board, boardOf, isOn, isX86 } from '../guest.ts'
import { MOST_PLAIN_VCPUS } from '../machine/qemu.ts'
import { vcpuCount } from '../machine/vcpus.ts'
import { addInput, hasPs2 } from './input.ts'

const addPs2Devices: Rule = (domain) => {
  if (!isX86(domain) || !hasPs2(domain) || valueAt(domain, 'os/type/@machine') === 'microvm') return
  addInput(domain, 'mouse', 'ps2')
  addInput(domain, 'keyboard', 'ps2')
}

const addAudioBackend: Rule = each('devices', (devices) => {
  if (devices.child('audio')) return
  const displays = devices.all('graphics')
  const last = displays.findLast((graphics) => graphics.is('type', 'vnc', 'spice', 'sdl'))
  if (last || displays.length === 0)
    devices.add('audio', { id: 1, type: last?.is('type', 'spice', 'sdl') ? last.get('type') : 'none' })
})

const addChipsetWatchdog: Rule = each('devices', (devices) => {
  if (!devices.all('watchdog').some((watchdog) => watchdog.is('model', 'itco')))
    devices.add('watchdog', { model: 'itco', action: 'reset' })
})

const addIommuForManyVcpus: Rule = (domain) => {
  if (vcpuCount(domain) <= MOST_PLAIN_VCPUS) return
  const iommu = domain.ensure('devices').ensure('iommu').fill('model', 'intel')
  if (!iommu.is('model', 'intel')) return
  iommu.ensure('driver').fill('intremap', 'on').fill('eim', 'on')
  domain.ensure('features').ensure('ioapic').fill('driver', 'qemu')
}

export const addQemuPeripherals: Rule = inOrder(
  addPs2Devices,
  where(
    (domain) => isX86(domain) || isOn('pseries', 's390-ccw', 'riscv-virt', 'loongarch-virt')(domain),
    defaultTo('devices/memballoon/@model', 'virtio'),
  ),
  where(isOn('q35'), addChipsetWatchdog, addIommuForManyVcpus),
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

const tpmDefaults: Rule = inOrder(
  (tpm) => tpm.fill('model', boardOf(tpm) === 'pseries' ? 'tpm-spapr' : 'tpm-tis'),
  where('backend/@type=emulator', defaultTo('backend/@version', '2.0')),
)

/** A socket that libvirt made for an earlier run of the guest is made anew. */
const forgetGeneratedSocket: Rule = where('@type=unix and target/@type=virtio', (channel) => {
  if (/\/channel\/(target\/)?(domain-[^/]+|\d+-[^/]+)\/[^/]+$/.test(valueAt(channel, 'source/@path') ?? ''))
    channel.child('source')?.absorb()
})

export const qemuPeripheralDefaults: Rule = each(
  'devices',
  each('panic', (panic) => panic.fill('model', PANIC_MODELS[boardOf(panic)] ?? 'isa')),
  each('tpm', tpmDefaults),
  each('vsock', defaultTo('@model', 'virtio')),
  each('channel', (channel, context) => context.settings.inactive && forgetGeneratedSocket(channel, context)),
  each(
    'shmem',
    where('model/@type=ivshmem-doorbell', (shmem) => {
      shmem.ensure('server')
      shmem.ensure('msi').fill('ioeventfd', 'on')
    }),
  ),
)
