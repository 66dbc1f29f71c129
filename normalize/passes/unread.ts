import type { Notes } from '../../schemas/notes.ts'
import { existsIn, formatRelease, NEWEST_RELEASE, type Release } from '../../schemas/releases.ts'
import { type ElementSlot, perShape, type Shape } from '../../schemas/shape.ts'
import type { Settings } from '../context.ts'
import { quoted } from '../describe.ts'
import { type ModelNode, TEXT } from '../model.ts'
import type { Source } from '../source.ts'
import { walk } from './walk.ts'

const IGNORED = 'its schema allows it, but its parser does not read it'

const isRead = ({ is, removed }: Notes): boolean =>
  !Number.isFinite(removed) && !is.has('live') && !is.has('ignored')

const readInFull = perShape(({ notes, attributes, text }) => {
  const values = [...attributes.values()].flatMap((slot) => [slot.notes, ...slot.value.listed.values()])
  return { byNewest: [notes, ...values, ...(text?.listed.values() ?? [])].every(isRead) }
})

/** Removes what the target's parser passes over: newer features, ignored settings and, if asked, live state. */
export function dropUnread(start: ModelNode, slot: ElementSlot, { release, inactive }: Settings): void {
  walk(start, slot, (node, shape, own) => {
    if (release >= NEWEST_RELEASE && readInFull(shape).byNewest) return
    if (node !== start) {
      if (!existsIn(shape.notes, release)) node.drop(unsupported(node.source, 'it', shape.notes, release))
      else if (inactive && shape.notes.is.has('live')) node.dropQuietly()
      else if (shape.notes.is.has('ignored')) node.drop(IGNORED)
    }
    for (const { name } of node.settings) {
      const notes = shape.attributes.get(name)?.notes
      if (notes && !existsIn(notes, release)) dropUnknownAttribute(node, name, own, release)
      else if (inactive && notes?.is.has('live')) node.dropSettingQuietly(name)
      else if (notes?.is.has('ignored')) node.dropSetting(name, IGNORED)
      else dropUnknownValue(node, name, shape, release)
    }
  })
}

/** An attribute that every alternative needs is dated by the value that picks its alternative, and takes the element along. */
function dropUnknownAttribute(node: ModelNode, name: string, own: ElementSlot, release: Release): void {
  const [slot, setting] = [node.shapeIn(own).attributes.get(name), node.setting(name)]
  if (!slot || !setting) return
  if (own.widestShape.attributes.get(name)?.required && node.parent && slot.value.listed.has(setting.value))
    node.drop(unsupported(node.source, `${name}=${quoted(setting.value)}`, slot.notes, release))
  else node.dropSetting(name, unsupported(setting.source, 'it', slot.notes, release))
}

/** An element goes with a value that it cannot do without, such as its type. */
function dropUnknownValue(node: ModelNode, name: string, shape: Shape, release: Release): void {
  const slot = shape.attributes.get(name)
  const value = node.get(name) ?? ''
  const notes = (name === TEXT ? shape.text : slot?.value)?.listed.get(value)
  if (!notes || existsIn(notes, release)) return
  const isEssential = name === TEXT || slot?.required
  if (isEssential && node.parent) {
    node.drop(unsupported(node.source, slot ? `${name}=${quoted(value)}` : quoted(value), notes, release))
  } else node.dropSetting(name, unsupported(node.setting(name)?.source, quoted(value), notes, release))
}

function unsupported(source: Source | undefined, subject: string, notes: Notes, release: Release): string {
  if (source) source.unsupported = true
  return release < notes.since
    ? `${subject} needs libvirt ${formatRelease(notes.since)}`
    : `${subject} was removed in libvirt ${formatRelease(notes.removed)}`
}
