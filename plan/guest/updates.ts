import { stepTo } from '../../match/path.ts'
import { devicesOf, isX86 } from '../../normalize/domain/guest.ts'
import type { ModelNode } from '../../normalize/model.ts'
import { nodesAt, numberAt, valueAt } from '../../normalize/paths.ts'
import { FROM_STDIN } from '../commands.ts'
import { Draft, pieceOf } from '../draft.ts'
import type { Outcome } from '../planner.ts'
import type { LiveGuest } from './live.ts'

const MEDIUM = /^(@type|source|backingStore|driver\/@type)(\/|$)/

/** The devices of a kind that stay in the running guest, and differ in some places. */
function changedDevices({ running }: LiveGuest, name: string, places: RegExp): [ModelNode, ModelNode][] {
  return devicesOf(running.live.desired, name).flatMap((wanted) => {
    const present = running.live.counterpartOf(wanted)
    return present && running.live.touches(wanted, places) ? [[wanted, present]] : []
  })
}

/** libvirt refuses an update in which anything but the medium differs, so this starts from the running drive. */
function driveWithMedium(drive: ModelNode, wanted: ModelNode, draft: Draft): string {
  const [driver, format] = [drive.child('driver'), valueAt(wanted, 'driver/@type')]
  draft.set(drive, 'type', wanted.get('type') ?? 'file')
  if (driver && format) draft.set(driver, 'type', format)
  for (const name of ['source', 'backingStore']) {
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

function onlineVcpus(guest: ModelNode): number {
  return numberAt(guest, 'vcpu/@current') ?? numberAt(guest, 'vcpu') ?? 1
}

function obstacleToVcpus({ running: { live }, isPaused }: LiveGuest, count: number): string | undefined {
  const most = numberAt(live.actual, 'vcpu') ?? 1
  if (count > most) return `the running guest can have at most ${most}`
  if (!isX86(live.actual) || live.desired.child('vcpus'))
    return 'vCPUs are plugged only on x86, and without a <vcpus> list'
  if (count > onlineVcpus(live.actual)) return undefined
  const removable = nodesAt(live.actual, 'vcpus/vcpu').filter(
    (one) => one.is('enabled', 'yes') && one.is('hotpluggable', 'yes'),
  )
  if (onlineVcpus(live.actual) - removable.length > count)
    return 'the vCPUs that the guest booted with cannot be unplugged'
  return isPaused ? 'a paused guest cannot let go of a vCPU' : undefined
}

function vcpus(guest: LiveGuest): Outcome[] {
  const { running, virsh } = guest
  const count = onlineVcpus(running.live.desired)
  if (count === onlineVcpus(running.live.actual)) return []
  const differences = running.within(running.live.desired, /^vcpu\/@current$/)
  const obstacle = obstacleToVcpus(guest, count)
  const argv = virsh.callOnObject('setvcpus', `--count=${count}`, '--live')
  return [
    {
      ...differences,
      obstacle,
      commands: obstacle ? [] : [{ description: `Set ${count} vCPUs online`, argv }],
    },
  ]
}

/** A dump shows where the balloon is and not where it was asked to be, so only the stored size is compared. */
function balloon({ running, virsh }: LiveGuest): Outcome[] {
  const { desired, actual } = running.live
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
