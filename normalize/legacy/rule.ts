import type { Context } from '../context.ts'
import type { ModelNode } from '../model.ts'
import { nodesAt, Path } from '../paths.ts'

/** One thing that libvirt does to a document, or refuses in it, which the grammar cannot say. */
export type Rule = (node: ModelNode, context: Context) => void

export function inOrder(...rules: Rule[]): Rule {
  return (node, context) => {
    for (const rule of rules) rule(node, context)
  }
}

/** Runs rules on every element on a path, such as `devices/disk`, until one of them removes it. */
export function each(path: string, ...rules: Rule[]): Rule {
  const route = new Path(path)
  return (start, context) => {
    for (const node of route.nodes(start)) {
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
  const targets = paths.split(' ').map((path) => ({ route: new Path(path), attribute: path.split('@')[1] }))
  return (start) => {
    for (const { route, attribute } of targets) {
      if (attribute) route.node(start)?.dropSetting(attribute, reason)
      else for (const node of route.nodes(start)) node.drop(reason)
    }
  }
}

/** Keeps, of the elements on a path that share an attribute's value, only the first or only the last. */
export function keepOnly(which: 'first' | 'last', path: string, attribute: string): Rule {
  return (start) => {
    const nodes = nodesAt(start, path)
    if (nodes.length < 2) return
    const seen = new Map<string | undefined, ModelNode | undefined>()
    for (const node of which === 'first' ? nodes : nodes.toReversed()) {
      const key = node.get(attribute)
      if (seen.get(key) === node.parent) node.drop(`of several with one '${attribute}', the ${which} counts`)
      else seen.set(key, node.parent)
    }
  }
}
