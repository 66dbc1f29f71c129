import { stepTo } from '../../match/path.ts'
import { type Device, type DeviceName, devicesOf, type Guest, guestOf } from '../../normalize/domain/guest.ts'

import { nodesAt, numberAt, valueAt } from '../../normalize/paths.ts'
import { FROM_STDIN } from '../commands.ts'
import { Draft, pieceOf } from '../draft.ts'
import type { Outcome } from '../planner.ts'
import type { LiveGuest } from './live.ts'

const MEDIUM = /^(@type|source|backingStore|driver\/@type)(\/|$)/

/** The devices of a kind that stay in the running guest, and differ in some places. */
function changedDevices<Name extends DeviceName>(
  { running }: LiveGuest,
  name: Name,
  places: RegExp,
): [Device<Name>, Device<Name>][] {
  return devicesOf(running.live.desired, name).flatMap((wanted) => {
    const present = running.live.counterpartOf(wanted)
    return present && running.live.touches(wanted, places) ? [[wanted, present]] : []
  })
}

/** libvirt refuses an update in which anything but the medium differs, so this starts from the running drive. */
function driveWithMedium(drive: Device<'disk'>, wanted: Device<'disk'>, draft: Draft): string {
  const [driver, format] = [drive.child('driver'), valueAt(wanted, 'driver/@type')]
  draft.set(drive, 'type', wanted.get('type') ?? 'file')
  if (driver && format) draft.set(driver, 'type', format)
  for (const name of ['source', 'backingStore'] as const) {
    const part = wanted.child(name)
    draft.removeChildren(drive, name)
    if (part) draft.add(drive, pieceOf(part))
  }
  return draft.excerpt(drive)
}

function media(guest: LiveGuest): Outcome[] {
  return changedDevices(guest, 'disk', MEDIUM)
    .filter((drives) => drives.every((drive) => drive.is('device', 'cdrom', 'floppy')))
    .map(([wanted, present]) => ({
      ...guest.running.within(wanted, MEDIUM),
      commands: [
        {
          description: `Change the medium of ${stepTo(present)}`,
          argv: guest.virsh.callOnObject('update-device', FROM_STDIN, '--live'),
          stdin: driveWithMedium(present, wanted, new Draft(guest.liveDocument)),
        },
      ],
    }))
}

function links(guest: LiveGuest): Outcome[] {
  return changedDevices(guest, 'interface', /^link/).map(([wanted, present]) => {
    const state = valueAt(wanted, 'link/@state') ?? 'up'
    const options = [`--interface=${valueAt(present, 'mac/@address')}`, `--state=${state}`]
    const argv = guest.virsh.callOnObject('domif-setlink', ...options)
    const description = `Set the link of ${stepTo(present)} ${state}`
    return { ...guest.running.within(wanted, /^link/), commands: [{ description, argv }] }
  })
}

function onlineVcpus(guest: Guest): number {
  return numberAt(guest, 'vcpu/@current') ?? numberAt(guest, 'vcpu') ?? 1
}

function obstacleToVcpus(desired: Guest, live: Guest, { target, isPaused }: LiveGuest): string | undefined {
  const [count, most] = [onlineVcpus(desired), numberAt(live, 'vcpu') ?? 1]
  if (count > most) return `the running guest can have at most ${most}`
  if (!target.isX86 || desired.child('vcpus'))
    return 'a plan plugs vCPUs only on x86, and without a <vcpus> list'
  if (count > onlineVcpus(live)) return undefined
  const removable = nodesAt(live, 'vcpus/vcpu').filter(
    (one) => one.is('enabled', 'yes') && one.is('hotpluggable', 'yes'),
  )
  if (onlineVcpus(live) - removable.length > count)
    return 'the vCPUs that the guest booted with cannot be unplugged'
  return isPaused ? 'a paused guest cannot let go of a vCPU' : undefined
}

function vcpus(guest: LiveGuest): Outcome[] {
  const { running, virsh } = guest
  const [desired, live] = [guestOf(running.live.desired), guestOf(running.live.actual)]
  const count = onlineVcpus(desired)
  if (count === onlineVcpus(live)) return []
  const differences = running.within(desired, /^vcpu\/@current$/)
  const obstacle = obstacleToVcpus(desired, live, guest)
  if (obstacle) return [{ ...differences, commands: [], obstacle }]
  const argv = virsh.callOnObject('setvcpus', `--count=${count}`, '--live')
  return [{ ...differences, commands: [{ description: `Set the number of online vCPUs to ${count}`, argv }] }]
}

/** A dump shows where the balloon is and not where it was asked to be, so only the stored size is compared. */
function balloon({ running, virsh }: LiveGuest): Outcome[] {
  const [desired, actual] = [guestOf(running.live.desired), guestOf(running.live.actual)]
  const differences = running.within(desired, /^currentMemory/)
  const size = numberAt(desired, 'currentMemory') ?? 0
  if (differences.stored.length === 0) return []
  if (!valueAt(actual, 'devices/memballoon/@model')?.startsWith('virtio'))
    return [{ ...differences, commands: [], obstacle: 'the running guest has no balloon' }]
  if (size > (numberAt(actual, 'memory') ?? 0))
    return [{ ...differences, commands: [], obstacle: 'it is more than the <memory> of the running guest' }]
  const argv = virsh.callOnObject('setmem', `--size=${size}KiB`, '--live')
  return [{ ...differences, commands: [{ description: 'Move the balloon', argv }] }]
}

/** The changes that need no device to come or go. */
export function updates(guest: LiveGuest): Outcome[] {
  return [...media(guest), ...links(guest), ...vcpus(guest), ...balloon(guest)]
}
