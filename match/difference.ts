import type { ModelNode } from '../normalize/model.ts'
import type { XmlElement } from '../xml/tree.ts'

/** `missing` is in the desired document only, and `extra` in the actual one only. */
export type ChangeKind = 'changed' | 'missing' | 'extra' | 'reordered'

/** Two elements that stand for the same thing. */
export interface Pair<Place extends string = string> {
  readonly desired: ModelNode<Place>
  readonly actual: ModelNode<Place>
}

/** Which part of a pair differs. */
export type Part =
  | { readonly setting: string }
  /** A child that only one side has. */
  | { readonly child: ModelNode }
  /** The order of these children. */
  | { readonly sequences: { readonly desired: readonly ModelNode[]; readonly actual: readonly ModelNode[] } }
  /** An element that is not libvirt's own, as in <metadata>. */
  | { readonly foreign: { readonly desired?: XmlElement; readonly actual?: XmlElement } }

export interface Difference extends Pair {
  readonly kind: ChangeKind
  readonly part: Part
}

/** `@cache` for an attribute, `@#text` for the text, and `driver` for a child. */
export function partName({ part }: Difference): string | undefined {
  if ('setting' in part) return `@${part.setting}`
  return 'child' in part ? part.child.name : undefined
}

/** libvirt prints some settings twice, as a serial port's are in its console. One edit is one change. */
export function withoutEchoes(differences: readonly Difference[]): Difference[] {
  const seen = new Set<object>()
  return differences.filter(({ desired, kind, part }) => {
    const source =
      'setting' in part
        ? desired.setting(part.setting)?.source
        : kind === 'missing' && 'child' in part
          ? part.child.source
          : undefined
    return !source || (!seen.has(source) && seen.add(source))
  })
}
