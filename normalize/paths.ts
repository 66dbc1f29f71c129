import { interned } from '../xml/intern.ts'
import { type ModelNode, type NodeView, TEXT } from './model.ts'
import type { Along, NewValue, PathFrom, ValueAlong } from './places.ts'
import { numberFrom } from './values/numbers.ts'

/** Such as `source/address`, `../model/@type` or `devices/*`. */
export class Path {
  readonly steps: readonly string[]
  /** The attribute at its end, or else TEXT. */
  readonly setting: string

  constructor(text: string) {
    const [elements = '', setting = TEXT] = text.split('@')
    this.steps = elements
      .split('/')
      .filter((step) => step !== '' && step !== '.')
      .map(interned)
    this.setting = interned(setting)
  }

  /** The first element on the path. */
  node<Access>(start: ModelNode<string, Access> | undefined): ModelNode<string, Access> | undefined {
    const { steps } = this
    let node = start
    for (let at = 0; node && at < steps.length; at++) {
      const step = steps[at] ?? ''
      node = step === '..' ? node.parent : node.child(step)
    }
    return node
  }

  /** The attribute at `target/@dev`, or the text at `os/type`. */
  value(start: NodeView | undefined): string | undefined {
    return this.node(start)?.get(this.setting)
  }

  /** Whether the attribute at `target/@dev`, or the element at `os/type`, is there. */
  exists(start: NodeView | undefined): boolean {
    return (this.setting === TEXT ? this.node(start) : this.value(start)) !== undefined
  }

  /** Every element on the path; a `*` step is any child. */
  nodes<Access>(start: ModelNode<string, Access>): readonly ModelNode<string, Access>[] {
    const { steps } = this
    let nodes = steps[0] === undefined ? [start] : oneStep(start, steps[0])
    for (let at = 1; nodes.length > 0 && at < steps.length; at++)
      nodes = oneStepFromAll(nodes, steps[at] ?? '')
    return nodes
  }
}

export function oneStep<Access>(
  node: ModelNode<string, Access>,
  step: string,
): readonly ModelNode<string, Access>[] {
  if (step === '..') return node.parent ? [node.parent] : []
  return step === '*' ? node.children : node.all(step)
}

function oneStepFromAll<Access>(
  nodes: readonly ModelNode<string, Access>[],
  step: string,
): readonly ModelNode<string, Access>[] {
  if (nodes.length === 1 && nodes[0]) return oneStep(nodes[0], step)
  const found: ModelNode<string, Access>[] = []
  for (const node of nodes) for (const child of oneStep(node, step)) found.push(child)
  return found
}

/** Paths come from the grammar and the rules, never from the input, so this stays small. */
const paths = new Map<string, Path>()

export function pathFrom(text: string): Path {
  let path = paths.get(text)
  if (!path) {
    path = new Path(text)
    paths.set(text, path)
  }
  return path
}

export function nodeAt<P extends string, A, T extends string>(
  start: ModelNode<P, A> | undefined,
  path: PathFrom<P, T>,
): ModelNode<Along<P, T> & string, A> | undefined {
  return pathFrom(path).node(start) as ModelNode<never, A> | undefined
}

export function nodesAt<P extends string, A, T extends string>(
  start: ModelNode<P, A>,
  path: PathFrom<P, T>,
): readonly ModelNode<Along<P, T> & string, A>[] {
  return pathFrom(path).nodes(start) as never[]
}

export function valueAt<P extends string, T extends string>(
  start: NodeView<P> | undefined,
  path: PathFrom<P, T>,
): ValueAlong<P, T> | undefined {
  return pathFrom(path).value(start) as ValueAlong<P, T> | undefined
}

export function isAt<P extends string, T extends string>(
  start: NodeView<P> | undefined,
  path: PathFrom<P, T>,
): boolean {
  return pathFrom(path).exists(start)
}

export function numberAt<P extends string, T extends string>(
  start: NodeView<P> | undefined,
  path: PathFrom<P, T>,
): number | undefined {
  const value = pathFrom(path).value(start)
  return value === undefined ? undefined : numberFrom(value)
}

/** Gives the setting at a path a value if it has none, adding the elements on the way. */
export function fillAt<P extends string, T extends string>(
  start: ModelNode<P>,
  path: PathFrom<P, T>,
  value: NoInfer<NewValue<Along<P, T>, T extends `${string}@${infer Name}` ? Name : typeof TEXT>>,
): void {
  const { steps, setting } = pathFrom(path)
  let node: ModelNode = start
  for (const step of steps) node = node.ensure(step)
  node.fill(setting, String(value))
}

/** Drops the elements and attributes at these paths; the user is told, with the reason. */
export function dropAt<P extends string, T extends string>(
  start: ModelNode<P>,
  all: readonly PathFrom<P, T>[],
  reason: string,
): void {
  for (const text of all) {
    const path = pathFrom(text)
    for (const node of path.nodes<'writable'>(start)) {
      if (path.setting === TEXT) node.drop(reason)
      else node.dropSetting(path.setting, reason)
    }
  }
}
