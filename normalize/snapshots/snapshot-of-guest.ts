import type { Context } from '../context.ts'
import { quoted } from '../describe.ts'
import type { NodeView } from '../model.ts'
import { nodeAt, valueAt } from '../paths.ts'
import { blame, Refusal, type RefusalFacts } from '../rules/refusal.ts'
import { isUnchanging, type Listed, nameOf } from './guest.ts'

type Entry = Listed<'domainsnapshot'>

const BY_QEMU: RefusalFacts = { code: 'unsupported-setting', driver: 'qemu' }
const OR_EXTERNAL = "use snapshot='external', or virsh's --disk-only"

const internalFormat = new Refusal('snapshot-internal-format', BY_QEMU)
const internalRemote = new Refusal('snapshot-internal-remote', BY_QEMU)
const internalPartial = new Refusal('snapshot-internal-partial', { ...BY_QEMU, code: 'conflicting-settings' })
const mixed = new Refusal('snapshot-mixed', { ...BY_QEMU, code: 'conflicting-settings' })
const nothing = new Refusal('snapshot-of-nothing', { ...BY_QEMU, code: 'missing-setting' })
const overlayUnasked = new Refusal('snapshot-overlay-unasked', { code: 'conflicting-settings' })
const overlayUnnamed = new Refusal('snapshot-overlay-unnamed', { ...BY_QEMU, code: 'missing-setting' })
const overlayFormat = new Refusal('snapshot-overlay-format', BY_QEMU)
const overlayIsImage = new Refusal('snapshot-overlay-is-image', { ...BY_QEMU, code: 'conflicting-settings' })
const overlayShared = new Refusal('snapshot-overlay-shared', BY_QEMU)

function checkInternal({ entry, disk }: Entry, context: Context): void {
  const [name, format] = [nameOf(disk), valueAt(disk, 'driver/@type')]
  const refuse = (refusal: Refusal, message: string): void =>
    context.refuse(refusal, { ...blame(entry, 'snapshot'), message })
  if (disk.is('type', 'network'))
    refuse(
      internalRemote,
      `the disk ${name} is on the network, and cannot hold an internal snapshot; ${OR_EXTERNAL}`,
    )
  else if (format !== undefined && format !== 'qcow2')
    refuse(
      internalFormat,
      `the disk ${name} is ${format}, and only qcow2 holds internal snapshots; ${OR_EXTERNAL}`,
    )
}

function checkExternal({ entry, disk }: Entry, context: Context): void {
  const [name, driver, overlay] = [nameOf(disk), entry.child('driver'), entry.child('source')]
  const path = overlay?.get('file')
  if (driver && !driver.is('type', '', 'qcow2', 'qed')) {
    const message = `QEMU makes an overlay only as qcow2 or qed, not as ${driver.get('type')}; use 'qcow2'`
    context.refuse(overlayFormat, { ...blame(driver, 'type'), message, replacement: 'qcow2' })
  } else if (disk.child('shareable') && !disk.child('readonly')) {
    const message = `the disk ${name} is <shareable/>, which an overlay cannot be; leave it out with snapshot='no'`
    context.refuse(overlayShared, { ...blame(entry, 'snapshot'), message })
  } else if (!overlay && !valueAt(disk, 'source/@file')) {
    const message = `the disk ${name} has no file after which to name its overlay; add a <disk> for it with <source file='…'/>`
    context.refuse(overlayUnnamed, { node: entry, message })
  } else if (overlay && path !== undefined && path === valueAt(disk, 'source/@file')) {
    const message = `${quoted(path)} is the image of the disk ${name} itself; name a new file for the overlay`
    context.refuse(overlayIsImage, { ...blame(overlay, 'file'), message })
  }
}

function checkModes(
  snapshot: NodeView<'domainsnapshot'>,
  listed: readonly Entry[],
  isExternal: boolean,
  context: Context,
): void {
  const having = (mode: 'internal' | 'external' | 'no'): Entry | undefined =>
    listed.find(({ entry, disk }) => entry.is('snapshot', mode) && (mode !== 'no' || !isUnchanging(disk)))
  const [internal, external, skipped] = [having('internal'), having('external'), having('no')]
  const memory = valueAt(snapshot, 'memory/@snapshot')
  if (internal && (external || isExternal)) {
    const message = `the disk ${nameOf(internal.disk)} gets an internal snapshot, and another part an external one; make all of them external`
    context.refuse(mixed, { ...blame(internal.entry, 'snapshot'), message })
  } else if (external && memory === 'internal') {
    const message =
      "memory is saved inside an image only if the disks are too; use <memory snapshot='external' file='…'/>"
    context.refuse(mixed, { node: nodeAt(snapshot, 'memory') ?? snapshot, message })
  } else if (internal && skipped) {
    const message = `an internal snapshot includes every writable disk, so ${nameOf(skipped.disk)} cannot be left out; ${OR_EXTERNAL}`
    context.refuse(internalPartial, { ...blame(skipped.entry, 'snapshot'), message })
  } else if (memory === 'no' && listed.every(({ entry }) => entry.is('snapshot', 'no'))) {
    // A running guest's memory would be saved inside a disk, so even then the snapshot needs one.
    context.refuse(nothing, {
      node: snapshot,
      message: 'this snapshot saves no disk of the guest; include a writable one',
    })
  } else for (const one of listed) if (one.entry.is('snapshot', 'internal')) checkInternal(one, context)
}

/**
 * What QEMU's driver refuses when it takes the snapshot. One with an external part is checked as if taken with
 * --disk-only, which older releases need for it. Any other is checked as if taken without flags.
 */
export function checkAgainstGuest(
  snapshot: NodeView<'domainsnapshot'>,
  listed: readonly Entry[],
  isExternal: boolean,
  context: Context,
): void {
  for (const one of listed) {
    const overlay = one.entry.child('source')
    if (one.entry.is('snapshot', 'external')) checkExternal(one, context)
    else if (overlay) {
      const message = `with snapshot='${one.entry.get('snapshot')}' no overlay is made; use 'external', or remove <source>`
      context.refuse(overlayUnasked, { node: overlay, message })
    }
  }
  checkModes(snapshot, listed, isExternal, context)
}
