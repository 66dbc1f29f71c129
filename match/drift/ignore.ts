import { quoted } from '../../normalize/describe.ts'
import type { ModelNode } from '../../normalize/model.ts'
import { VirXmlError } from '../../xml/diagnostic.ts'

/** `name`, `*` or `@name`, then any number of `[2]` and `[target/@dev='vda']`. */
const STEP = /(\/{0,2})(@?[\w.:-]+|\*)((?:\[(?:\d+|[\w:/@-]+=(?:'[^']*'|"[^"]*"))\])*)/y
const PREDICATE = /\[(?:(\d+)|([\w:/@-]+)=(?:'([^']*)'|"([^"]*)"))\]/g

interface Step {
  /** True after `//`, and at the start of a relative path. */
  readonly atAnyDepth: boolean
  readonly name: string
  readonly tests: readonly ((node: ModelNode, position: number) => boolean)[]
}

/** Not `valueAt`, which remembers its paths; these come from users. */
function hasValue(node: ModelNode, path: string, value: string): boolean {
  const [step = '', ...rest] = path.split('/')
  if (step === '') return node.text === value
  if (step.startsWith('@')) return node.get(step.slice(1)) === value
  return node.all(step).some((child) => hasValue(child, rest.join('/'), value))
}

function testsIn(predicates: string): Step['tests'] {
  return [...predicates.matchAll(PREDICATE)].map(([, index, path = '', single, double]) =>
    index
      ? (_, position) => position === Number(index)
      : (node) => hasValue(node, path, single ?? double ?? ''),
  )
}

function parsePath(path: string): Step[] {
  const steps: Step[] = []
  for (let done = 0; done < path.length || steps.length === 0; done = STEP.lastIndex) {
    STEP.lastIndex = done
    const [, slashes, name, predicates = ''] = STEP.exec(path) ?? []
    if (name === undefined || (done > 0 && slashes === '') || steps.at(-1)?.name.startsWith('@')) {
      const example = "/domain/metadata, //alias or devices/disk[target/@dev='sda']/source/@file"
      throw new VirXmlError('invalid-option', `cannot ignore ${quoted(path)}; give a path such as ${example}`)
    }
    steps.push({ atAnyDepth: slashes !== '/', name, tests: testsIn(predicates) })
  }
  return steps
}

function withDescendants(nodes: readonly ModelNode[]): ModelNode[] {
  // A set that grows while it is read visits each node once, even if the given ones are nested.
  const all = new Set(nodes)
  for (const node of all) for (const child of node.children) all.add(child)
  return [...all]
}

function selected(namesakes: readonly ModelNode[], { name, tests }: Step): ModelNode[] {
  return namesakes.filter(
    (node, index) => (name === '*' || node.name === name) && tests.every((test) => test(node, index + 1)),
  )
}

function leaveOutPath(root: ModelNode, steps: readonly Step[]): () => void {
  let nodes: readonly ModelNode[] = []
  let holders: readonly ModelNode[] = []
  for (const [index, step] of steps.entries()) {
    const from = index === 0 && step.atAnyDepth ? [root] : nodes
    holders = step.atAnyDepth ? withDescendants(from) : from
    const below = holders.flatMap((holder) =>
      holder.childGroups.flatMap(({ nodes }) => selected(nodes, step)),
    )
    nodes = index === 0 ? [...selected([root], step), ...below] : below
  }
  const last = steps.at(-1)?.name ?? ''
  return () => {
    for (const node of nodes) node.drop()
    for (const holder of holders) {
      if (last.startsWith('@')) holder.dropSettingQuietly(last.slice(1))
      holder.verbatim = holder.verbatim?.filter(({ name }) => last !== '*' && name !== last)
    }
  }
}

/** Takes out of the models what the paths select. Throws for a path that cannot be read. */
export function leaveOut(paths: readonly string[], models: readonly ModelNode[]): void {
  // All are selected first, since one path may test what another removes.
  const removals = paths.map(parsePath).flatMap((steps) => models.map((model) => leaveOutPath(model, steps)))
  for (const remove of removals) remove()
}
