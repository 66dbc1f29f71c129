import type { NameClass } from '../relaxng/pattern.ts'

export interface ExpandedName {
  readonly namespace: string
  readonly localName: string
}

/** The prefix that libvirt prints for one of its namespaces: `qemu` for …/domain/qemu/1.0. */
export function usualPrefix(namespace: string): string {
  return namespace.split('/').at(-2) ?? 'ns'
}

/** A name as libvirt prints it, whatever prefix the document chose: `disk`, `qemu:commandline`. */
export function usualName({ namespace, localName }: ExpandedName): string {
  return namespace === '' ? localName : `${usualPrefix(namespace)}:${localName}`
}

/** The names that a name class spells out; `undefined` stands for a wildcard. */
export function namesIn(names: NameClass): (ExpandedName | undefined)[] {
  if (names.kind === 'choice') return names.members.flatMap(namesIn)
  return [names.kind === 'name' ? names : undefined]
}
