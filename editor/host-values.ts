import type { Architecture } from '../hosts/architecture.ts'
import type { Host } from '../hosts/host.ts'
import { isListed } from '../hosts/inventory.ts'
import { childElements, findAttribute, type XmlElement } from '../xml/tree.ts'

type Names = readonly string[] | undefined

/** Aliases first, then the rest with the newest first. A deprecated type is not worth suggesting. */
function machinesOf({ aliases, machines }: Architecture): Names {
  if (!machines) return undefined
  const current = [...machines.values()].filter(({ deprecated }) => !deprecated).map(({ name }) => name)
  return [
    ...aliases.keys(),
    ...current.sort((one, other) => other.localeCompare(one, 'en', { numeric: true })),
  ]
}

/** By the last steps of the setting's path. */
const NAMES_AT = new Map<string, (host: Host, architecture: Architecture | undefined) => Names>([
  ['os/type/@arch', (host) => host.architectures],
  ['os/type/@machine', (_, architecture) => architecture && machinesOf(architecture)],
  ['cpu/model', (_, architecture) => architecture?.cpuModels],
  ['interface/source/@network', (host) => host.networks],
  ['interface/source/@bridge', (host) => host.bridges],
  ['disk/source/@pool', (host) => host.pools],
])

/** The architecture that the guest around an element names. */
export function archAround(element: XmlElement | undefined): string | undefined {
  if (element?.name !== 'domain') return element && archAround(element.parent)
  const child = (parent: XmlElement | undefined, wanted: string): XmlElement | undefined =>
    parent && childElements(parent).find(({ name }) => name === wanted)
  const type = child(child(element, 'os'), 'type')
  return type && findAttribute(type, 'arch')?.value
}

/** The names that suit all the hosts at a place such as 'os/type/@machine'; undefined where no host knows. */
export function hostValues(hosts: readonly Host[], place: string, arch: string | undefined): Names {
  const [first, ...others] = hosts
    .map((host) => NAMES_AT.get(place)?.(host, host.architecture(arch?.trim() || undefined)))
    .filter((names) => names !== undefined)
  return first && [...new Set(first)].filter((name) => others.every((names) => isListed(names, name)))
}
