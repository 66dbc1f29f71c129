import { parseRelease, type Release } from '../schemas/releases.ts'
import { likelyMeant } from '../validate/spelling.ts'
import type { Architecture, Machine } from './architecture.ts'
import { sortedNames } from './lists.ts'
import { machineFamily } from './profile.ts'

/** The QEMU version that brought a machine type such as 'pc-q35-8.2'. A distribution's own types name none. */
export function qemuVersionOf(machine: string): Release | undefined {
  const version = /-(\d+\.\d+)(?:-|$)/.exec(machine)?.[1]
  return version === undefined || machineFamily(machine) === machine ? undefined : parseRelease(version)
}

export interface Substitute {
  readonly name: string
  /** 'oldest' and 'newest' are of the same family, which the host has only in newer or in older versions. */
  readonly kind: 'oldest' | 'newest' | 'nearest'
}

/** What comes closest, among a host's machine types, to one that it lacks. */
export function substituteFor(
  machine: string,
  { machines, aliases }: Architecture,
  isFit: (other: Machine) => boolean = () => true,
): Substitute | undefined {
  const names = sortedNames([...(machines?.values() ?? [])].filter(isFit).map(({ name }) => name))
  const family = names.filter((name) => machineFamily(name) === machineFamily(machine))
  const version = qemuVersionOf(machine)
  const versioned = family.filter((name) => qemuVersionOf(name) !== undefined)
  if (version !== undefined) {
    const next = versioned.find((name) => (qemuVersionOf(name) ?? 0) > version)
    if (next !== undefined) return { name: next, kind: next === versioned[0] ? 'oldest' : 'nearest' }
  }
  const newest = versioned.at(-1) ?? family.at(-1)
  if (newest !== undefined) return { name: newest, kind: 'newest' }
  const [meant] = likelyMeant(machine, [...aliases.keys(), ...names])
  return meant === undefined ? undefined : { name: meant, kind: 'nearest' }
}

/** For the end of a message. */
export function substituteWords({ name, kind }: Substitute): string {
  return `the ${kind} that it has is '${name}'`
}

/** Whether a machine type fits a firmware descriptor's pattern, in which `*` stands for anything. */
export function machineMatches(machine: string, pattern: string): boolean {
  const [first = '', ...rest] = pattern.split('*')
  const last = rest.pop()
  if (last === undefined || !machine.startsWith(first)) return machine === pattern
  let at = first.length
  for (const part of rest) {
    if (!machine.includes(part, at)) return false
    at = machine.indexOf(part, at) + part.length
  }
  return machine.slice(at).endsWith(last)
}
