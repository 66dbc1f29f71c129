import { interned } from '../xml/intern.ts'
import { type ModelNode, TEXT } from './model.ts'

/** Such as `source/address`, `../model/@type` or `devices/*`. Rules that run often make theirs once. */
export class Path {
  readonly #steps: readonly string[]
  readonly #setting: string

  constructor(text: string) {
    const [elements = '', setting = TEXT] = text.split('@')
    this.#steps = elements
      .split('/')
      .filter((step) => step !== '' && step !== '.')
      .map(interned)
    this.#setting = interned(setting)
  }

  /** The first element on the path. */
  node(start: ModelNode | undefined): ModelNode | undefined {
    const steps = this.#steps
    let node = start
    for (let at = 0; node && at < steps.length; at++) {
      const step = steps[at] ?? ''
      node = step === '..' ? node.parent : node.child(step)
    }
    return node
  }

  /** The attribute at `target/@dev`, or the text at `os/type`. */
  value(start: ModelNode | undefined): string | undefined {
    return this.node(start)?.get(this.#setting)
  }

  /** Whether the attribute at `target/@dev`, or the element at `os/type`, is there. */
  exists(start: ModelNode | undefined): boolean {
    return (this.#setting === TEXT ? this.node(start) : this.value(start)) !== undefined
  }

  /** Every element on the path; a `*` step is any child. */
  nodes(start: ModelNode): readonly ModelNode[] {
    const steps = this.#steps
    let nodes = steps[0] === undefined ? [start] : below(start, steps[0])
    for (let at = 1; nodes.length > 0 && at < steps.length; at++) nodes = belowAll(nodes, steps[at] ?? '')
    return nodes
  }
}

function below(node: ModelNode, step: string): readonly ModelNode[] {
  return step === '*' ? node.children : node.all(step)
}

function belowAll(nodes: readonly ModelNode[], step: string): readonly ModelNode[] {
  if (nodes.length === 1 && nodes[0]) return below(nodes[0], step)
  const found: ModelNode[] = []
  for (const node of nodes) for (const child of below(node, step)) found.push(child)
  return found
}

/** Paths come from the grammar and the rules, never from the input, so this stays small. */
const paths = new Map<string, Path>()

function pathFrom(text: string): Path {
  let path = paths.get(text)
  if (!path) {
    path = new Path(text)
    paths.set(text, path)
  }
  return path
}

export function nodeAt(start: ModelNode | undefined, path: string): ModelNode | undefined {
  return pathFrom(path).node(start)
}

export function valueAt(start: ModelNode | undefined, path: string): string | undefined {
  return pathFrom(path).value(start)
}

export function isAt(start: ModelNode | undefined, path: string): boolean {
  return pathFrom(path).exists(start)
}

export function numberAt(start: ModelNode | undefined, path: string): number | undefined {
  const value = valueAt(start, path)
  return value === undefined ? undefined : Number(value)
}

export function nodesAt(start: ModelNode, path: string): readonly ModelNode[] {
  return pathFrom(path).nodes(start)
}
