import { groupBy } from '../normalize/group.ts'
import { type ModelNode, TEXT } from '../normalize/model.ts'
import { valueAt } from '../normalize/paths.ts'
import { keysOf, keyValue } from './identity.ts'

const stepsByGroup = new WeakMap<readonly ModelNode[], Map<ModelNode, string>>()

/** An XPath that names repeats by their identity where they have one: /domain/devices/disk[target/@dev='vda']. */
export function pathTo(node: ModelNode, setting: string = TEXT): string {
  const path = `${node.parent ? pathTo(node.parent) : ''}/${stepTo(node)}`
  return setting === TEXT ? path : `${path}/@${setting}`
}

export function stepTo(node: ModelNode): string {
  const namesakes = node.parent?.all(node.name) ?? [node]
  let steps = stepsByGroup.get(namesakes)
  if (!steps) {
    steps = stepsAmong(namesakes)
    stepsByGroup.set(namesakes, steps)
  }
  return steps.get(node) ?? node.name
}

function stepsAmong(namesakes: readonly ModelNode[]): Map<ModelNode, string> {
  const steps = new Map<ModelNode, string>()
  const keys = namesakes[0] ? keysOf(namesakes[0]) : []
  // The shortest key that is enough, and of those the best.
  for (const key of keys.toSorted((first, second) => first.length - second.length)) {
    for (const [only, twin] of groupBy(namesakes, (node) => keyValue(node, key)).values()) {
      const predicates = only && !twin && !steps.has(only) ? predicatesFor(only, key) : undefined
      if (only && predicates) steps.set(only, `${only.name}${predicates}`)
    }
  }
  namesakes.forEach((node, index) => {
    if (!steps.has(node) && namesakes.length > 1) steps.set(node, `${node.name}[${index + 1}]`)
  })
  return steps
}

const QUOTABLE = /^[^'\n\r]{0,80}$/

function predicatesFor(node: ModelNode, key: readonly string[]): string | undefined {
  const tests = key.map((path) => ({ path, value: valueAt(node, path) ?? '' }))
  if (!tests.every(({ value }) => QUOTABLE.test(value))) return undefined
  return tests.map(({ path, value }) => `[${path}='${value}']`).join('')
}
