import type { Architecture } from '../../hosts/architecture.ts'
import type { Host } from '../../hosts/host.ts'
import { groupsOf, sortedNames } from '../../hosts/lists.ts'
import { type Firmware, machineFamily } from '../../hosts/profile.ts'
import { printable } from '../output.ts'

const MOST_LISTED = 12

/** One line about a host. */
export function hostHeadline({ driver, profile: { libvirt, qemu, arch } }: Host): string {
  if (driver === 'generic') return "libvirt's test driver (test:///default)"
  return [`libvirt ${libvirt ?? 'unknown'}`, `QEMU ${qemu ?? 'unknown'}`, ...(arch ? [arch] : [])].join(', ')
}

function listed(items: readonly (string | number)[] | undefined): string {
  if (!items) return 'unknown'
  const more = items.length > MOST_LISTED ? ` and ${items.length - MOST_LISTED} more` : ''
  return items.slice(0, MOST_LISTED).join(', ') + more || 'none'
}

function counted(items: readonly unknown[] | undefined): string {
  return String(items?.length ?? 'unknown')
}

/** The oldest and the newest of each family that has several versions, and a count of the other boards. */
function machineLines({ machines }: Architecture): string[] {
  if (!machines) return ['unknown']
  const families = groupsOf(sortedNames(machines.keys()), machineFamily)
  const ranges = families
    .filter((names) => names.length > 1)
    .map((names) => {
      const deprecated = names.filter((name) => machines.get(name)?.deprecated).length
      return `${names[0]} to ${names.at(-1)}${deprecated > 0 ? ` (${deprecated} deprecated)` : ''}`
    })
  const single = families.filter((names) => names.length === 1).flat()
  return single.length === 0 ? ranges : [...ranges, listed(single)]
}

function firmwareLine({ loader, features }: Firmware): string {
  const told = features.filter((feature) => /secure-boot|enrolled-keys|sev-snp|tdx/.test(feature))
  return told.length > 0 ? `${loader} (${told.join(', ')})` : loader
}

/** The host as a whole, and what it has for guests of one architecture. */
export function hostReport(host: Host, arch: string | undefined): string {
  const headline = `${printable(`${host.name}: ${hostHeadline(host)}`)}\n`
  if (host.driver === 'generic') return headline
  const architecture = host.architecture(arch)
  const firmware = host.firmware?.filter(({ targets }) => targets.some((target) => target.arch === arch))
  const offered = (path: string): string => {
    const groups = (arch && host.profile.architectures?.[arch]?.offers) || []
    const lists = groups.map(({ values }) => values[path]).filter((value) => Array.isArray(value))
    return listed(lists.length > 0 ? [...new Set(lists.flat())] : undefined)
  }
  const ofHost = rows({
    Architectures: listed(host.architectures),
    CPUs: counted(host.cpus),
    'NUMA nodes': counted(host.numaNodes),
    'Page sizes': listed(host.pageSizesKiB?.map((size) => `${size} KiB`)),
    Networks: listed(host.networks),
    Pools: listed(host.pools),
    Bridges: listed(host.bridges),
    'Node devices': counted(host.nodeDevices),
    'Not captured': host.profile.unknown ?? [],
  })
  if (!architecture) return headline + ofHost
  const ofGuests = rows({
    Emulator: architecture.emulator ?? 'unknown',
    KVM: architecture.domainTypes ? (architecture.domainTypes.includes('kvm') ? 'yes' : 'no') : 'unknown',
    Machines: machineLines(architecture),
    Default: architecture.defaultMachine ?? 'unknown',
    Aliases: [...architecture.aliases].map(([alias, name]) => `${alias} is ${name}`),
    'CPU models': counted(architecture.cpuModels),
    Firmware: firmware?.length ? firmware.map(firmwareLine) : listed(firmware && []),
    Video: offered('devices/video/modelType'),
    Graphics: offered('devices/graphics/type'),
    'Disk buses': offered('devices/disk/bus'),
    TPM: offered('devices/tpm/backendModel'),
  })
  return `${headline}${ofHost}For ${printable(arch ?? '')} guests\n${ofGuests}`
}

function rows(table: Record<string, string | readonly string[]>): string {
  return Object.entries(table)
    .flatMap(([name, lines]) =>
      [lines]
        .flat()
        .map((line, index) => `  ${(index === 0 ? `${name}:` : '').padEnd(15)}${printable(line)}\n`),
    )
    .join('')
}
