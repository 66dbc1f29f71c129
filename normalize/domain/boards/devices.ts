import { nodesAt, valueAt } from '../../paths.ts'
import type { ValueAlong } from '../../places.ts'
import { type RuleSet, rulesFor, type Step } from '../../rules/rule-set.ts'
import { devicesOf, type Guest, type GuestView } from '../guest.ts'
import { vcpuCount } from '../machine/vcpus.ts'
import { hasPs2 } from '../peripherals/input.ts'

/** Beyond this many vCPUs, x86 needs an IOMMU that remaps interrupts. */
const MOST_PLAIN_VCPUS = 255

function addInput(guest: Guest, type: 'mouse' | 'keyboard', bus: 'ps2' | 'usb'): void {
  if (!devicesOf(guest, 'input').some((input) => input.is('type', type) && input.is('bus', bus)))
    guest.ensure('devices').add('input', { type, bus })
}

const addBoardDevices: Step<'domain'> = (guest, { target: { board } }) => {
  const devices = guest.ensure('devices')
  if (board.adds.includes('ps2') && hasPs2(guest)) {
    addInput(guest, 'mouse', 'ps2')
    addInput(guest, 'keyboard', 'ps2')
  }
  if (board.adds.includes('usb-input') && devices.child('graphics')) {
    addInput(guest, 'keyboard', 'usb')
    if (!devices.all('input').some((input) => input.is('type', 'tablet') && input.is('bus', 'usb')))
      addInput(guest, 'mouse', 'usb')
  }
  if (board.adds.includes('balloon')) devices.ensure('memballoon').fill('model', 'virtio')
  if (
    board.adds.includes('panic') &&
    !devices.all('panic').some((panic) => panic.is('model', '', board.panic ?? ''))
  )
    devices.add('panic', { model: board.panic })
  if (
    board.adds.includes('itco') &&
    !devices.all('watchdog').some((watchdog) => watchdog.is('model', 'itco'))
  )
    devices.add('watchdog', { model: 'itco', action: valueAt(devices, 'watchdog/@action') ?? 'reset' })
}

const addIommuForManyVcpus: Step<'domain'> = (guest, { target }) => {
  if (target.board.name !== 'q35' || !target.isAtLeast('10.10.0') || vcpuCount(guest) <= MOST_PLAIN_VCPUS)
    return
  const iommu = guest.ensure('devices').ensure('iommu').fill('model', 'intel')
  if (!iommu.is('model', 'intel')) return
  iommu.ensure('driver').fill('intremap', 'on').fill('eim', 'on')
  guest.ensure('features').ensure('ioapic').fill('driver', 'qemu')
}

/**
 * The default audio backend. The last display that can carry sound decides; with SDL, the host's environment does.
 */
function defaultAudio(guest: GuestView): ValueAlong<'domain/devices', 'audio/@type'> | undefined {
  const displays = devicesOf(guest, 'graphics')
  const last = displays.findLast((graphics) => graphics.is('type', 'vnc', 'spice', 'sdl'))
  if (last?.is('type', 'spice')) return 'spice'
  return last?.is('type', 'vnc') || displays.length === 0 ? 'none' : undefined
}

const addAudioBackend: Step<'domain'> = (guest, { target }) => {
  const type = defaultAudio(guest)
  if (type && target.isAtLeast('7.2.0') && devicesOf(guest, 'audio').length === 0)
    guest.ensure('devices').add('audio', { id: 1, type })
}

/** The destination of a migration adds these itself. */
const leaveOutAddedDevices: Step<'domain'> = (guest, { target: { board } }) => {
  const [audio, otherAudio] = devicesOf(guest, 'audio')
  const isDefault = audio?.is('id', '1') && audio.get('type') === defaultAudio(guest)
  if (audio && isDefault && !otherAudio && audio.settings.length === 2 && !audio.hasChildren)
    audio.dropQuietly()
  for (const target of nodesAt(guest, 'devices/serial/target')) {
    if (!target.is('type', 'system-serial', 'spapr-vio-serial')) continue
    target.dropSettingQuietly('type')
    target.child('model')?.dropQuietly()
  }
  for (const watchdog of devicesOf(guest, 'watchdog'))
    if (watchdog.is('model', 'itco') && watchdog.is('action', 'reset')) watchdog.dropQuietly()
  for (const disk of devicesOf(guest, 'disk'))
    if (disk.is('model', 'usb-storage')) disk.dropSettingQuietly('model')
  for (const panic of devicesOf(guest, 'panic'))
    if (board.adds.includes('panic') && panic.is('model', 'pseries')) panic.dropQuietly()
}

/** The devices that a guest gets without asking. */
export const addedDeviceRules: RuleSet = rulesFor('domain', {
  driver: 'qemu',
  furnish: [addBoardDevices, addIommuForManyVcpus, addAudioBackend],
  migrate: leaveOutAddedDevices,
})
