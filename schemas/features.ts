import { fullGrammar } from './load.ts'
import type { Notes } from './notes.ts'
import type { Lifetime } from './releases.ts'
import type { ValueShape } from './shape/values.ts'
import { documentShape, type Shape } from './shape.ts'
import type { DocumentType } from './types.ts'

/** One context in which the grammar allows an element, an attribute or a value. */
export interface FeatureUse extends Lifetime {
  /** From the root down to the feature itself. */
  readonly trail: readonly Notes[]
  /** For an element, its shape in this context. */
  readonly shape?: Shape
  /** For an attribute. */
  readonly value?: ValueShape
}

function deeper(use: FeatureUse, notes: Notes, more?: Pick<FeatureUse, 'shape' | 'value'>): FeatureUse {
  const since = Math.max(use.since, notes.since)
  return { since, removed: Math.min(use.removed, notes.removed), trail: [...use.trail, notes], ...more }
}

function step(uses: FeatureUse[], name: string): FeatureUse[] {
  if (name.startsWith('@')) {
    return uses.flatMap((use) => {
      const slot = use.shape?.attributes.get(name.slice(1))
      return slot ? [deeper(use, slot.notes, { value: slot.value })] : []
    })
  }
  // Contexts multiply with depth; of those that lead to one shape, only the oldest matters.
  const oldest = new Map<Shape, FeatureUse>()
  for (const use of uses) {
    for (const shape of use.shape?.children.get(name)?.allShapes ?? []) {
      const next = deeper(use, shape.notes, { shape })
      if (next.since < (oldest.get(shape)?.since ?? Number.POSITIVE_INFINITY)) oldest.set(shape, next)
    }
  }
  return [...oldest.values()]
}

/** Where a path such as `domain/devices/disk/driver/@io=io_uring` is allowed, oldest first. */
export function usesOf(type: DocumentType, path: string): FeatureUse[] {
  const [, names = '', value] = /^\/?([^=]*)(?:=(.*))?$/s.exec(path) ?? []
  const top = documentShape(fullGrammar(type))
  const start: FeatureUse = { since: top.notes.since, removed: top.notes.removed, trail: [], shape: top }
  const named = names.split('/').reduce(step, [start])
  const uses = value === undefined ? named : named.flatMap((use) => withValue(use, value))
  return uses.sort((first, second) => first.since - second.since)
}

function withValue(use: FeatureUse, value: string): FeatureUse[] {
  const values = use.value ?? use.shape?.text
  const notes = values?.listed.get(value)
  if (notes) return [deeper(use, notes)]
  return values?.free ? [use] : []
}
