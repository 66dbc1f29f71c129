import { describe, expect, it } from 'vitest'
import { hasReference } from '../../tools/reference.ts'
import { measureTemplates } from '../../tools/templates/measure.ts'
import { measureNearMisses } from '../../tools/templates/near-misses.ts'

it('finds nothing new in a near miss of a rule when a part of it becomes unknown', () => {
  const { total, misses } = measureNearMisses(4)
  expect(total).toBeGreaterThan(500)
  expect(misses).toEqual([])
})

describe.skipIf(!hasReference)('templates made from the corpus', () => {
  it.each([
    ['jinja', 1],
    ['erb', 2],
  ])('render back with the real %s, get no error, and have their mistakes pinpointed', (engine, seed) => {
    const [rendersBack, clean, pinpointing] = measureTemplates(engine, seed, 4)
    expect(clean.total).toBeGreaterThan(300)
    expect([...rendersBack.misses, ...clean.misses].map(({ path, note }) => `${path}: ${note}`)).toEqual([])
    expect(pinpointing.total).toBeGreaterThan(200)
    expect(1 - pinpointing.misses.length / pinpointing.total).toBeGreaterThanOrEqual(0.95)
  })
})
