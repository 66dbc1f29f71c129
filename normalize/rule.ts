import type { RefusalCode } from './codes.ts'
import type { Context } from './context.ts'
import type { ModelNode } from './model.ts'
import { nodesAt } from './paths.ts'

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

/** Calls back with each node whose key an earlier one has. Nodes without a key are passed over. */
export function forDuplicates(
  nodes: Iterable<ModelNode>,
  keyOf: (node: ModelNode) => string | undefined,
  onDuplicate: (node: ModelNode, key: string, first: ModelNode) => void,
): void {
  const seen = new Map<string, ModelNode>()
  for (const node of nodes) {
    const key = keyOf(node)
    if (key === undefined) continue
    const first = seen.get(key)
    if (first) onDuplicate(node, key, first)
    else seen.set(key, node)
  }
}

/** Refuses two elements on a path that have the same value for an attribute. */
export function unique(path: string, attribute: string, code: RefusalCode = 'duplicate-setting'): Rule {
  return (start, context) =>
    forDuplicates(
      nodesAt(start, path),
      (node) => node.get(attribute),
      (node, key) =>
        context.refuse(code, `another <${node.name}> has ${attribute}='${key}'`, node, attribute),
    )
}
