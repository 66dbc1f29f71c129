import { type ModelNode, TEXT } from '../normalize/model.ts'
import { nodeAt, valueAt } from '../normalize/paths.ts'
import { type Notes, type Trait, words } from '../schemas/notes.ts'

/** What the grammar says of a setting of an element; of its text, that is what it says of the element. */
export function settingNotes(node: ModelNode, setting: string): Notes | undefined {
  return setting === TEXT ? node.shape?.notes : node.shape?.attributes.get(setting)?.notes
}

export function hasTrait(notes: Notes | undefined, traits: readonly Trait[]): boolean {
  return notes !== undefined && traits.some((trait) => notes.is.has(trait))
}

/** The ways to tell an element from others of its name, best first; each is a list of paths. */
export function keysOf(node: ModelNode): string[][] {
  return node.shape?.notes.key?.split(',').map(words) ?? []
}

/** An element's values for a key, if it has them all. */
export function keyValue(node: ModelNode, key: readonly string[]): string | undefined {
  const values = key.map((path) => valueAt(node, path))
  return values.includes(undefined) ? undefined : JSON.stringify(values)
}

/** True if the document itself, and not libvirt, gave the value at a path. */
export function isWritten(node: ModelNode, path: string): boolean {
  return nodeAt(node, path)?.setting(path.split('@')[1] ?? TEXT)?.source !== undefined
}

/** A setting as the document gave it, before libvirt or a host made something else of it. */
export function writtenValue(node: ModelNode, setting: string): string | undefined {
  const xml = node.setting(setting)?.source?.xml
  return xml?.kind === 'attribute' ? xml.value : node.get(setting)
}

/** Equal for elements that hold the same, apart from what has one of these traits. */
export function signatureOf(node: ModelNode, without: readonly Trait[] = []): string {
  const settings = node.settings
    .filter(({ name }) => name === TEXT || !hasTrait(settingNotes(node, name), without))
    .map(({ name, value }) => `${name}=${JSON.stringify(value)}`)
  const children = node.children
    .filter((child) => !hasTrait(child.shape?.notes, without))
    .map((child) => signatureOf(child, without))
  return `${node.name}(${[...settings, ...children].sort().join()})`
}
