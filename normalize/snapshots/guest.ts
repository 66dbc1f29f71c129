import type { Context } from '../context.ts'
import { devicesOf } from '../domain/guest.ts'
import type { ModelNode } from '../model.ts'
import { valueAt } from '../paths.ts'

/**
 * Lists every disk of the guest, in its order and by its target, as libvirt does when it creates a snapshot,
 * checkpoint or backup. `complete` gets each entry with its disk.
 */
export function alignDisks(
  moment: ModelNode,
  guest: ModelNode,
  context: Context,
  complete: (entry: ModelNode, disk: ModelNode) => void,
): void {
  const list = moment.ensure('disks')
  const disks = devicesOf(guest, 'disk')
  const byName = new Map<string | undefined, ModelNode>()
  for (const path of ['source/@file', 'source/@dev', 'target/@dev'] as const)
    for (const disk of disks) byName.set(valueAt(disk, path), disk)
  const entries = new Map<ModelNode, ModelNode>()
  for (const entry of list.all('disk')) {
    const disk = byName.get(entry.get('name') ?? '')
    if (!disk || entries.has(disk)) entry.dropQuietly()
    if (!disk) context.legacyRefuse('unknown-reference', 'the guest has no such disk', entry, 'name')
    else if (entries.has(disk))
      context.legacyRefuse('duplicate-setting', 'this disk is listed twice', entry, 'name')
    else entries.set(disk, entry)
  }
  const aligned = disks.map((disk) => {
    const entry = (entries.get(disk) ?? list.add('disk')).respell('name', valueAt(disk, 'target/@dev') ?? '')
    complete(entry, disk)
    return entry
  })
  list.reorder('disk', aligned)
}

/** The guest given with `domain`, unless the document is a record that holds its own. */
export function owningGuestOf(moment: ModelNode, { settings }: Context): ModelNode | undefined {
  return moment.child('domain') ? undefined : settings.guest
}
