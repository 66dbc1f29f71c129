import type { XmlElement } from '../xml/tree.ts'
import type { Machine } from './architecture.ts'
import { attributeOf, elementsAt, textAt, textOf } from './elements.ts'
import { byVersion, groupsOf, known, sortedNames } from './lists.ts'
import type { ArchitectureProfile, HostProfile, MachineGroup } from './profile.ts'

/** What `virsh capabilities` tells. The host's UUID, and what changes as it runs, are left out. */
export function readCapabilities(root: XmlElement): HostProfile {
  const architectures = elementsAt(root, 'guest')
    .filter((guest) => textAt(guest, 'os_type') === 'hvm')
    .flatMap((guest) => elementsAt(guest, 'arch'))
    .map((arch) => [attributeOf(arch, 'name') ?? '', readArchitecture(arch)] as const)
    .sort(([a], [b]) => byVersion(a, b))
  const numbers = (path: string, name: string): number[] | undefined => {
    const found = sortedNames(elementsAt(root, path).flatMap((element) => attributeOf(element, name) ?? []))
    return found.length > 0 ? found.map(Number) : undefined
  }
  return {
    formatVersion: 1,
    ...known({
      arch: textAt(root, 'host/cpu/arch'),
      architectures: Object.fromEntries(architectures),
      cpus: numbers('host/topology/cells/cell/cpus/cpu', 'id'),
      numaNodes: numbers('host/topology/cells/cell', 'id'),
      pageSizesKiB: numbers('host/cpu/pages', 'size'),
    }),
  }
}

function readArchitecture(arch: XmlElement): ArchitectureProfile {
  // Old releases list some machine types under <domain type='kvm'>.
  const listed = [...elementsAt(arch, 'machine'), ...elementsAt(arch, 'domain/machine')]
  const nameOf = (machine: XmlElement): string => attributeOf(machine, 'canonical') ?? textOf(machine)
  const machines = listed.map((machine) => ({
    name: nameOf(machine),
    ...known({
      maxCpus: Number(attributeOf(machine, 'maxCpus')) || undefined,
      deprecated: attributeOf(machine, 'deprecated') === 'yes' || undefined,
    }),
  }))
  // Where two machine types claim an alias, libvirt takes the first, as the last entry of an object does.
  const aliases = listed
    .toReversed()
    .map((machine) => [textOf(machine), nameOf(machine)] as const)
    .filter(([alias, name]) => alias !== name)
    .sort(([a], [b]) => byVersion(a, b))
  return known({
    emulator: textAt(arch, 'emulator') ?? textAt(arch, 'domain/emulator'),
    domainTypes: sortedNames(
      elementsAt(arch, 'domain').flatMap((domain) => attributeOf(domain, 'type') ?? []),
    ),
    // libvirt lists its default first, and the rest in no fixed order.
    defaultMachine: machines[0]?.name,
    aliases: aliases.length > 0 ? Object.fromEntries(aliases) : undefined,
    machines: machines.length > 0 ? groupMachines(machines) : undefined,
  })
}

/** Machine types that differ only in name share an entry, which keeps a profile short. */
export function groupMachines(machines: readonly Machine[]): MachineGroup[] {
  const distinct = groupsOf(machines, ({ name }) => name).map(([first]) => first)
  distinct.sort((a, b) => byVersion(a.name, b.name))
  return groupsOf(distinct, ({ name, ...traits }) => traits).map((group) => {
    const { name, ...traits } = group[0]
    return { names: group.map((machine) => machine.name), ...traits }
  })
}
