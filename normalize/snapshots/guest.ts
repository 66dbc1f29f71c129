import type { Context } from '../context.ts'
import { listOf, quoted } from '../describe.ts'
import { type DeviceView, devicesOf, type Guest } from '../domain/guest.ts'
import { isEmptyDrive } from '../domain/storage/disk.ts'
import type { ModelNode, NodeView } from '../model.ts'
import { valueAt } from '../paths.ts'
import { mention } from '../rules/message.ts'
import { blame, Refusal } from '../rules/refusal.ts'

type Root = 'domainsnapshot' | 'domaincheckpoint' | 'domainbackup'

/** What a snapshot, checkpoint or backup says of a disk, and that disk in the guest. */
export interface Listed<Place extends Root> {
  readonly entry: ModelNode<`${Place}/disks/disk`>
  readonly disk: DeviceView<'disk'>
}

const MOST_NAMED = 8

const unknownDisk = new Refusal('listed-disk-unknown', { code: 'unknown-reference' })
const diskTwice = new Refusal('listed-disk-twice', { code: 'duplicate-setting' })

export function nameOf(disk: DeviceView<'disk'>): string {
  return valueAt(disk, 'target/@dev') ?? ''
}

/** Such a disk never changes, so it is left out unless the document lists it. */
export function isUnchanging(disk: DeviceView<'disk'>): boolean {
  return isEmptyDrive(disk) || disk.child('readonly') !== undefined
}

/** Lists every disk of the guest, in its order and by its target, as libvirt does. */
export function alignDisks<Place extends Root>(
  document: ModelNode<Place>,
  guest: Guest,
  context: Context,
): Listed<Place>[] {
  const list = (document as ModelNode<Root>).ensure('disks')
  const disks = devicesOf(guest, 'disk')
  const byName = new Map<string | undefined, DeviceView<'disk'>>()
  for (const path of ['source/@file', 'source/@dev', 'target/@dev'] as const)
    for (const disk of disks) byName.set(valueAt(disk, path), disk)
  const remedy =
    disks.length > 0 && disks.length <= MOST_NAMED
      ? `use ${listOf(disks.map(nameOf), 'or')}`
      : 'use the name in its <target>'
  const entries = new Map<DeviceView<'disk'>, Listed<Root>['entry']>()
  for (const entry of list.all('disk')) {
    const disk = byName.get(entry.get('name') ?? '')
    const other = disk && entries.get(disk)
    if (!disk) {
      const message = `the guest has no disk ${quoted(entry.get('name') ?? '')}; ${remedy}`
      context.refuse(unknownDisk, { ...blame(entry, 'name'), message })
    } else if (other) {
      const message = `${mention(other)} names the same disk; remove one of them`
      context.refuse(diskTwice, { ...blame(entry, 'name'), message, other })
    } else entries.set(disk, entry)
    if (!disk || other) entry.dropQuietly()
  }
  const aligned = disks.map((disk) => ({
    disk,
    entry: (entries.get(disk) ?? list.add('disk')).respell('name', nameOf(disk)),
  }))
  list.reorder(
    'disk',
    aligned.map(({ entry }) => entry),
  )
  return aligned as Listed<Root>[] as Listed<Place>[]
}

/** The guest given with `domain`, unless the document is a record that holds its own. A bare <uuid> only names one. */
export function owningGuestOf(
  document: NodeView<'domainsnapshot' | 'domaincheckpoint'>,
  { settings }: Context,
): Guest | undefined {
  return document.child('domain')?.settings.length ? undefined : settings.guest
}

/** Puts a copy of the guest into the record. */
export function recordGuest(document: ModelNode<'domainsnapshot' | 'domaincheckpoint'>, guest: Guest): void {
  document.child('domain')?.dropQuietly()
  document.adopt(guest.copyWithoutSources())
}
