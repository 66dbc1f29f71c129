import { expect, it } from 'vitest'
import { fullGrammar } from '../../schemas/load.ts'
import { documentShape } from '../../schemas/shape.ts'

it.each(['domain', 'network', 'domainsnapshot'])('describes every element and attribute of a %s', (type) => {
  const paths = new Map([[documentShape(fullGrammar(type)), '']])
  const bare = []
  for (const [shape, path] of paths) {
    for (const slot of shape.attributes.values())
      if (!slot.notes.documentation) bare.push(`${path}/@${slot.name}`)
    for (const slot of shape.children.values()) {
      if (!slot.notes.documentation) bare.push(`${path}/${slot.name}`)
      if (!paths.has(slot.widestShape)) paths.set(slot.widestShape, `${path}/${slot.name}`)
    }
  }
  expect(paths.size).toBeGreaterThan(20)
  expect(bare).toEqual([])
})
