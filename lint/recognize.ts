import { fullGrammar } from '../schemas/load.ts'
import { usualName } from '../schemas/names.ts'
import { documentShape } from '../schemas/shape.ts'
import { detectType } from '../schemas/types.ts'
import { guessType } from '../validate/messages/root.ts'
import type { XmlDocument } from '../xml/document.ts'
import { childElements } from '../xml/tree.ts'

/** Other formats have roots called <interface>, <device> or <filter> too; what is inside tells them apart. */
export function isLibvirtDocument({ root }: XmlDocument): boolean {
  if (root?.namespace !== '') return false
  const type = detectType(root)
  const meant = type ?? guessType(root)
  const slots = meant ? [...documentShape(fullGrammar(meant)).children.values()] : []
  const shape = (slots.find(({ name }) => name === root.name) ?? slots[0])?.widestShape
  if (!shape) return false
  const known = [
    ...root.attributes.map(({ name }) => shape.attributes.has(name)),
    ...childElements(root).map((child) => shape.children.has(usualName(child))),
  ]
  const count = known.filter(Boolean).length
  if (known.length === 0) return type !== undefined && type !== 'device'
  return count >= 3 || (type !== undefined && count * 2 >= known.length)
}

/** Jinja's and ERB's marks. */
export function hasTemplateMarks({ text }: XmlDocument): boolean {
  return /\{[{%#]|<%/.test(text)
}
