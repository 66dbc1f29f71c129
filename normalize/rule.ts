import type { Context } from './context.ts'
import type { ModelNode } from './model.ts'
import { nodeAt, nodesAt } from './paths.ts'

/** One thing that libvirt does to a document, or refuses in it, which the grammar cannot say. */
export type Rule = (node: ModelNode, context: Context) => void

export function inOrder(...rules: Rule[]): Rule {
  return (node, context) => {
    for (const rule of rules) rule(node, context)
  }
}

/** Runs rules on every element on a path, such as `devices/disk`, until one of them removes it. */
export function each(path: string, ...rules: Rule[]): Rule {
  return (start, context) => {
    for (const node of nodesAt(start, path)) {
      for (const rule of rules) if (node.parent) rule(node, context)
    }
  }
}

/** Gives the attribute at a path such as `driver/@name` a value if it has none, adding the elements on the way. */
export function defaultTo(path: string, value: string | number): Rule {
  const [elements = '', attribute = ''] = path.split('@')
  const steps = elements.split('/').filter(Boolean)
  return (start) => steps.reduce((node, step) => node.ensure(step), start).fill(attribute, value)
}

/** Drops the elements and attributes at these paths; the user is told, with the reason. */
export function drop(paths: string, reason: string): Rule {
  return (start) => {
    for (const path of paths.split(' ')) {
      const attribute = path.split('@')[1]
      if (attribute) nodeAt(start, path)?.unset(attribute, reason)
      else for (const node of nodesAt(start, path)) node.remove(reason)
    }
  }
}

/** Keeps, of the elements on a path that share an attribute's value, only the first or only the last. */
export function keepOnly(which: 'first' | 'last', path: string, attribute: string): Rule {
  return (start) => {
    const nodes = nodesAt(start, path)
    const seen = new Map<string | undefined, ModelNode | undefined>()
    for (const node of which === 'first' ? nodes : nodes.toReversed()) {
      const key = node.get(attribute)
      if (seen.get(key) === node.parent)
        node.remove(`of several with one '${attribute}', the ${which} counts`)
      else seen.set(key, node.parent)
    }
  }
}
