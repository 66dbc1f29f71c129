import type { Pattern } from '../../relaxng/pattern.ts'
import type { ValueShape } from '../../schemas/shape/values.ts'
import { documentShape, type Shape } from '../../schemas/shape.ts'

/** The shape of each document's root, by its name. Lone devices are covered by the guest's. */
export function rootShapes(documents: ReadonlyMap<string, Pattern>): Map<string, Shape> {
  const slots = [...documents].flatMap(([type, pattern]) =>
    type === 'device' ? [] : [...documentShape(pattern).children.values()],
  )
  return new Map(slots.map((slot) => [slot.name, slot.widestShape]))
}

function valueType({ free, listed }: ValueShape): string {
  return free || listed.size === 0
    ? 'string'
    : [...listed.keys()].map((value) => JSON.stringify(value)).join(' | ')
}

/** The module in which normalize/places.ts looks names up: one interface for each kind of element. */
export function placeTypes(roots: ReadonlyMap<string, Shape>): string {
  const shapes = new Set(roots.values())
  const member = (name: string, type: string): string => `${JSON.stringify(name)}: ${type}`
  const lines = [
    `export interface Roots { ${[...roots].map(([name, { id }]) => member(name, `E${id}`)).join('; ')} }`,
  ]
  for (const { id, attributes, children, text } of shapes) {
    for (const child of children.values()) shapes.add(child.widestShape)
    const members = [
      ...[...attributes].map(([name, { value }]) => member(`@${name}`, valueType(value))),
      ...(text ? [member('#text', valueType(text))] : []),
      ...[...children].map(([name, child]) => member(name, `E${child.widestShape.id}`)),
    ]
    lines.push(`interface E${id} { ${members.join('; ')} }`)
  }
  return `// Written by \`npm run grammar\` from the .rnc files.\n${lines.join('\n')}\n`
}
