import { formatRelease, parseRelease, type Release } from '../schemas/releases.ts'
import { VirXmlError } from '../xml/diagnostic.ts'
import { Architecture } from './architecture.ts'
import { builtInProfiles } from './built-in/profiles.ts'
import { checkedProfile } from './check-profile.ts'
import { NodeDevices } from './inventory.ts'
import { type Firmware, type HostProfile, isX86, type Offers } from './profile.ts'

/** What the `host` option takes: the name of a built-in host, or a profile. */
export type HostOption = string | HostProfile

/** The attributes of a guest on which a host's answer depends. The host's defaults stand in for missing ones. */
export interface GuestKind {
  readonly arch?: string | undefined
  readonly machine?: string | undefined
  /** The `type` of <domain>: 'kvm' or 'qemu'. */
  readonly domainType?: string | undefined
}

/** What rules can ask about a host. A fact that is undefined is unknown, and nothing is invented for it. */
export class Host {
  readonly profile: HostProfile
  readonly name: string
  readonly release: Release | undefined
  /** QEMU's version, in the encoding of a release: 7.2.0 is 7002000. */
  readonly qemu: Release | undefined
  /** 'generic' for libvirt's test driver. */
  readonly driver: 'qemu' | 'generic'
  /** The architecture of a guest that does not name one. */
  readonly arch: string | undefined
  /** The size of every pool, on the test driver's simulated host. */
  readonly poolBytes: number | undefined
  /** Every architecture that it runs. */
  readonly architectures: readonly string[] | undefined
  readonly firmware: readonly Firmware[] | undefined
  /** The folder that holds libvirt's nvram and varstore folders. */
  readonly stateFolder: string | undefined
  readonly cpus: readonly number[] | undefined
  readonly numaNodes: readonly number[] | undefined
  readonly pageSizesKiB: readonly number[] | undefined
  readonly networks: readonly string[] | undefined
  readonly pools: readonly string[] | undefined
  readonly bridges: readonly string[] | undefined
  /** As `virsh nodedev-list` names them, such as 'pci_0000_03_00_0'. */
  readonly nodeDevices: readonly string[] | undefined
  readonly #indexed = new Map<string, Architecture>()
  #devices: NodeDevices | undefined

  constructor(profile: HostProfile, driver: Host['driver'] = 'qemu') {
    this.profile = profile
    this.name = profile.name ?? 'the host'
    this.release = parseRelease(profile.libvirt ?? '')
    this.qemu = parseRelease(profile.qemu ?? '')
    this.driver = driver
    this.arch = profile.arch
    this.poolBytes = driver === 'generic' ? 100 * 2 ** 30 : undefined
    this.architectures = profile.partial
      ? undefined
      : profile.architectures && Object.keys(profile.architectures)
    this.firmware = profile.firmware
    this.stateFolder = profile.stateFolder
    this.cpus = profile.cpus
    this.numaNodes = profile.numaNodes
    this.pageSizesKiB = profile.pageSizesKiB
    this.networks = profile.networks
    this.pools = profile.pools
    this.bridges = profile.bridges
    this.nodeDevices = profile.nodeDevices
  }

  /** The emulator, machine types and CPU models for an architecture. */
  architecture(arch = this.arch): Architecture | undefined {
    const { architectures = {}, partial } = this.profile
    if (arch === undefined || !Object.hasOwn(architectures, arch)) return undefined
    if (!this.#indexed.has(arch))
      this.#indexed.set(arch, new Architecture(architectures[arch] ?? {}, partial))
    return this.#indexed.get(arch)
  }

  /**
   * The values of an <enum> of `virsh domcapabilities`, by its path: 'devices/video/modelType',
   * 'devices/tpm/backendVersion', 'features/gic/version'. 'cpu/mode' lists the CPU modes.
   */
  offers(path: string, guest: GuestKind = {}): readonly string[] | undefined {
    const offer = this.#offer(path, guest)
    return Array.isArray(offer) ? offer : undefined
  }

  /** The `supported` attribute of an element of `virsh domcapabilities`: 'devices/crypto', 'features/genid'. */
  supports(path: string, guest: GuestKind = {}): boolean | undefined {
    const offer = this.#offer(path, guest)
    return typeof offer === 'boolean' ? offer : undefined
  }

  /** The file that a firmware's path leads to, if that is known to be a symbolic link. */
  realPathOf(path: string): string {
    const { firmwareLinks = {} } = this.profile
    return (Object.hasOwn(firmwareLinks, path) && firmwareLinks[path]) || path
  }

  /** Whether a guest can name this CPU model. Only on x86 are the models the same with and without KVM. */
  hasCpuModel(model: string, guest: GuestKind = {}): boolean | undefined {
    const { cpuModels, translatedCpuModels = [] } = this.architecture(guest.arch) ?? {}
    if (cpuModels?.includes(model) || translatedCpuModels.includes(model)) return true
    const arch = guest.arch ?? this.arch
    // On POWER, libvirt lists only the generations, and passes QEMU's other names on.
    if (arch?.startsWith('ppc') && !/^POWER\d+$/.test(model)) return undefined
    const isWhole = isX86(arch) || this.offers('cpu/mode', guest) !== undefined
    return cpuModels && isWhole ? false : undefined
  }

  /** True only if its devices are known, and this is not one of them. */
  lacksDevice(name: string): boolean {
    this.#devices ??= this.nodeDevices && new NodeDevices(this.nodeDevices)
    return this.#devices?.lack(name) ?? false
  }

  #offer(path: string, { arch, machine, domainType }: GuestKind): Offers[string] | undefined {
    return this.architecture(arch)?.offer(path, machine, domainType)
  }
}

export const builtInHostNames: readonly string[] = [...builtInProfiles.keys(), 'test']

const builtInHosts = new Map<string, Host>()
const hostsOfProfiles = new WeakMap<HostProfile, Host>()

function builtInHost(name: string): Host {
  if (name === 'test') return new Host({ formatVersion: 1, name, arch: 'i686' }, 'generic')
  const json = builtInProfiles.get(name)
  if (json !== undefined) return new Host(JSON.parse(json))
  const names = builtInHostNames.join(', ')
  throw new VirXmlError('invalid-option', `'${name}' is not a built-in host; those are ${names}`)
}

/** A profile is read once, so it must not change between calls. */
export function resolveHost(option: HostOption): Host
export function resolveHost(option: HostOption | undefined): Host | undefined
export function resolveHost(option: HostOption | undefined): Host | undefined {
  if (option === undefined) return undefined
  if (typeof option === 'string') {
    if (!builtInHosts.has(option)) builtInHosts.set(option, builtInHost(option))
    return builtInHosts.get(option)
  }
  if (!hostsOfProfiles.has(option)) hostsOfProfiles.set(option, new Host(checkedProfile(option)))
  return hostsOfProfiles.get(option)
}

/** The newest built-in host whose libvirt is no newer than a release. Its QEMU is assumed for that release. */
export function hostOfItsTime(release: Release): Host | undefined {
  return resolveHost(
    [...builtInProfiles.keys()].findLast((name) => (resolveHost(name).release ?? 0) <= release),
  )
}

/** The `libvirt` option where it is given, and otherwise the host's release. */
export function releaseAskedFor(libvirt: string | undefined, host: Host | undefined): string | undefined {
  return libvirt ?? (host?.release === undefined ? undefined : formatRelease(host.release))
}
