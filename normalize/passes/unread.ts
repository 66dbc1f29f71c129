import type { Notes } from '../../schemas/notes.ts'
import { existsIn, formatRelease, type Release } from '../../schemas/releases.ts'
import { type ElementSlot, perShape, type Shape } from '../../schemas/shape.ts'
import type { Settings } from '../context.ts'
import { quoted } from '../describe.ts'
import { type ModelNode, TEXT } from '../model.ts'
import type { Setting } from '../model-parts.ts'
import type { Source } from '../source.ts'

const IGNORED = 'its schema allows it, but its parser does not read it'

const isRead = ({ is, removed }: Notes): boolean =>
  !Number.isFinite(removed) && !is.has('live') && !is.has('ignored')

/** The first release whose parser reads an element and all its settings. */
const readInFull = perShape(({ notes, attributes, text }) => {
  const values = [...attributes.values()].flatMap((slot) => [slot.notes, ...slot.value.listed.values()])
  const all = [notes, ...values, ...(text?.listed.values() ?? [])]
  return { since: all.every(isRead) ? Math.max(...all.map(({ since }) => since)) : Number.POSITIVE_INFINITY }
})

function isReadIn(notes: Notes, release: Release): boolean {
  return existsIn(notes, release) || notes.is.has('read-earlier')
}

/** Removes what the target's parser passes over: newer features, ignored settings and, if asked, live state. */
export function dropUnread(node: ModelNode, slot: ElementSlot, settings: Settings): void {
  const first = node.shapeIn(slot)
  if (settings.release < readInFull(first).since) dropUnreadSettings(node, first, slot, settings)
  const shape = node.shapeIn(slot)
  for (let group = node.firstGroup; group; group = group.next) {
    const childSlot = group.slotIn(shape)
    if (childSlot) for (const child of group.nodes) dropUnread(child, childSlot, settings)
  }
}

function dropUnreadSettings(node: ModelNode, shape: Shape, own: ElementSlot, settings: Settings): void {
  const { release, inactive } = settings
  if (!isReadIn(shape.notes, release)) dropElement(node, 'it', shape.notes, release)
  else if (inactive && node.parent && shape.notes.is.has('live')) node.dropQuietly()
  else if (node.parent && shape.notes.is.has('ignored')) node.drop(IGNORED)
  for (const setting of node.settings) {
    const notes = setting.slotIn(shape)?.notes
    if (notes && !isReadIn(notes, release)) dropTooNew(node, setting, own.widestShape, notes, release)
    else if (inactive && notes?.is.has('live')) node.dropSettingQuietly(setting.name)
    else if (notes?.is.has('ignored')) node.dropSetting(setting.name, IGNORED)
    else {
      const value = listedValue(shape, setting)
      if (value && !isReadIn(value, release)) dropTooNew(node, setting, shape, value, release, true)
    }
  }
}

function listedValue(shape: Shape, setting: Setting): Notes | undefined {
  return (setting.name === TEXT ? shape.text : setting.slotIn(shape)?.value)?.listed.get(setting.value)
}

/** Drops a setting that is too new. If the element needs it, as it needs its `type`, the element is dropped too. */
function dropTooNew(
  node: ModelNode,
  setting: Setting,
  shape: Shape,
  notes: Notes,
  release: Release,
  isOnlyTheValue = false,
): void {
  const { name, value, source } = setting
  const isEssential = listedValue(shape, setting) && (name === TEXT || shape.attributes.get(name)?.required)
  if (isEssential && node.parent)
    dropElement(node, name === TEXT ? quoted(value) : `${name}=${quoted(value)}`, notes, release)
  else node.dropSetting(name, unsupported(source, isOnlyTheValue ? quoted(value) : 'it', notes, release))
}

function dropElement(node: ModelNode, subject: string, notes: Notes, release: Release): void {
  if (node.parent) node.drop(unsupported(node.source, subject, notes, release))
}

function unsupported(source: Source | undefined, subject: string, notes: Notes, release: Release): string {
  if (source) source.unsupported = true
  return release < notes.since
    ? `${subject} needs libvirt ${formatRelease(notes.since)}`
    : `${subject} was removed in libvirt ${formatRelease(notes.removed)}`
}
