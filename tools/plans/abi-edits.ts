import { inspect } from '../../normalize/inspect.ts'
import { type ModelNode, TEXT } from '../../normalize/model.ts'
import { Draft, elementOf, type Piece } from '../../plan/draft.ts'
import type { ValueShape } from '../../schemas/shape/values.ts'
import type { ElementSlot } from '../../schemas/shape.ts'
import { applyEdits } from '../../xml/edit.ts'
import { pathOf } from '../../xml/locate.ts'
import { parseXml } from '../../xml/parse.ts'
import { findAttribute, type Span } from '../../xml/tree.ts'
import type { Random } from '../generator/random.ts'

export interface EditedGuest {
  readonly name: string
  readonly xml: string
}

function withDescendants(node: ModelNode): ModelNode[] {
  return [node, ...node.children.flatMap(withDescendants)]
}

function anotherValue(values: ValueShape | undefined, old: string | undefined, random: Random): string {
  const listed = random.pick([...(values?.listed.keys() ?? [])].filter((value) => value !== old))
  if (listed !== undefined) return listed
  if (old === undefined) return random.pick(['1', '2', '4', '512', '1024']) ?? ''
  if (/^\d+$/.test(old)) return String(random.pick([Number(old) + 1, Number(old) * 2 + 2]))
  return old.replace(/.$/, (last) =>
    /\d/.test(last) ? String((Number(last) + 1) % 8) : last === 'e' ? 'f' : 'e',
  )
}

/** An element with the attributes that it must have, and some that it may. */
function sampleOf(slot: ElementSlot, random: Random): Piece {
  const { attributes, text } = slot.widestShape
  const given = [...attributes.values()].filter(
    ({ required }) => required || random.chance(1.5 / (attributes.size + 1)),
  )
  const settings = Object.fromEntries(
    given.map(({ name, value }) => [name, anotherValue(value, undefined, random)]),
  )
  return {
    name: slot.name,
    settings: text ? { ...settings, [TEXT]: anotherValue(text, undefined, random) } : settings,
  }
}

/** Single edits anywhere in a guest's XML, taken from the grammar: a value or an element changed, added or removed. */
export function editsOf(xml: string, count: number, random: Random): EditedGuest[] {
  const document = parseXml(xml)
  const { model } = inspect(document, { secure: true, inactive: true })
  const nodes = (model ? withDescendants(model) : []).filter(elementOf)
  const without = (span: Span | undefined): string | undefined =>
    span && applyEdits(document.text, [{ ...span, text: '' }])
  const drafted = (change: (draft: Draft) => void): string => {
    const draft = new Draft(document)
    change(draft)
    return draft.toString()
  }
  const set = (node: ModelNode, name: string | undefined): [string, string | undefined] => {
    if (name === undefined) return ['', undefined]
    const values = name === TEXT ? node.shape?.text : node.shape?.attributes.get(name)?.value
    const value = anotherValue(values, node.get(name), random)
    return [`set ${name}='${value}'`, drafted((draft) => draft.set(node, name, value))]
  }
  const edits: ((node: ModelNode) => [string, string | undefined])[] = [
    (node) => set(node, random.pick(node.settings)?.name),
    (node) => set(node, random.pick([...(node.shape?.attributes.keys() ?? [])])),
    (node) => {
      const [name = '', element] = [random.pick(node.settings)?.name, elementOf(node)]
      return [`unset ${name}`, without(element && findAttribute(element, name))]
    },
    (node) => ['remove', node.parent && without(elementOf(node))],
    (node) => {
      const slot = random.pick(
        [...(node.shape?.children.values() ?? [])].filter(({ namespace }) => !namespace),
      )
      const piece = slot && (slot.repeats || !node.child(slot.name)) ? sampleOf(slot, random) : undefined
      return [
        `add ${piece?.name} ${JSON.stringify(piece?.settings)}`,
        piece && drafted((draft) => draft.add(node, piece)),
      ]
    },
  ]
  const edited: EditedGuest[] = []
  while (nodes.length > 0 && edited.length < count) {
    const node = random.pick(nodes)
    const element = elementOf(node)
    const [what, text] = (node && random.pick(edits)?.(node)) ?? []
    if (element && text) edited.push({ name: `${pathOf(element)}: ${what}`, xml: text })
  }
  return edited
}
