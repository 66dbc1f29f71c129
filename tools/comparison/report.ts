import { stepOf } from '../generator/places.ts'
import { isSample, type Sample, toXml } from '../generator/sample.ts'
import type { Disagreement } from './behaviour.ts'

const MAX_EXAMPLES = 3

const subjects = { name: 'this name', value: 'a value', content: 'this content' } as const

/** A heading and the shortest examples. Unless `whole`, an example shows only the element at fault. */
export function describeDisagreement(
  { path, to, rejectedBy, examples, alsoAt }: Disagreement,
  whole = false,
): string {
  const more =
    alsoAt.length > 0
      ? ` (also at ${alsoAt[0]}${alsoAt.length > 1 ? ` and ${alsoAt.length - 1} more` : ''})`
      : ''
  const heading = `${path}: ${rejectedBy === 'ours' ? 'ours is too strict, rejects' : 'ours is too loose, accepts'} ${subjects[to]}${more}`
  const shown = examples.map((root) =>
    whole ? toXml(root) : abridge(toXml(elementAt(root, '', path) ?? root)),
  )
  const shortest = [...new Set(shown)].sort((one, other) => one.length - other.length).slice(0, MAX_EXAMPLES)
  return [heading, ...shortest].join('\n    ')
}

/** The element at a path or that has the attribute at it, unless there are several. */
function elementAt(element: Sample, parentPath: string, path: string): Sample | undefined {
  const own = `${parentPath}/${stepOf('element', element)}`
  if (!`${path}/`.startsWith(`${own}/`)) return undefined
  const inner = element.children.filter(isSample).flatMap((child) => elementAt(child, own, path) ?? [])
  return inner.length === 1 ? inner[0] : element
}

function abridge(xml: string): string {
  return xml.replace(/([^<>']{110})[^<>']{20,}/g, '$1…')
}
