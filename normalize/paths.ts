import { type ModelNode, TEXT } from './model.ts'

interface Path {
  readonly steps: readonly string[]
  readonly setting: string
}

/** Paths come from the grammar and the rules, never from the input, so this stays small. */
const parsedPaths = new Map<string, Path>()

function parsePath(text: string): Path {
  let path = parsedPaths.get(text)
  if (!path) {
    const [elements = '', setting = TEXT] = text.split('@')
    path = { steps: elements.split('/').filter((step) => step !== '' && step !== '.'), setting }
    parsedPaths.set(text, path)
  }
  return path
}

/** The first element on a path such as `source/address` or `../model`. */
export function nodeAt(start: ModelNode | undefined, path: string): ModelNode | undefined {
  let node = start
  for (const step of parsePath(path).steps) node = step === '..' ? node?.parent : node?.child(step)
  return node
}

/** The attribute at `target/@dev`, or the text at `os/type`. */
export function valueAt(start: ModelNode | undefined, path: string): string | undefined {
  return nodeAt(start, path)?.get(parsePath(path).setting)
}

/** Whether the attribute at `target/@dev`, or the element at `os/type`, is there. */
export function isAt(start: ModelNode | undefined, path: string): boolean {
  return (path.includes('@') ? valueAt(start, path) : nodeAt(start, path)) !== undefined
}

export function numberAt(start: ModelNode | undefined, path: string): number | undefined {
  return nodeAt(start, path)?.number(parsePath(path).setting)
}

/** Every element on a path such as `devices/disk`; a `*` step is any child. */
export function nodesAt(start: ModelNode, path: string): readonly ModelNode[] {
  let nodes: readonly ModelNode[] = [start]
  for (const step of parsePath(path).steps) {
    const below = (node: ModelNode): readonly ModelNode[] => (step === '*' ? node.children : node.all(step))
    nodes = nodes.length === 1 && nodes[0] ? below(nodes[0]) : nodes.flatMap(below)
  }
  return nodes
}
