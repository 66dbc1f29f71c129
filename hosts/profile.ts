/** The stored form of a host. Whatever it leaves out is unknown. hosts/profile-schema.ts describes each field. */
export interface HostProfile {
  $schema?: string
  formatVersion: 1
  name?: string
  libvirt?: string
  qemu?: string
  arch?: string
  /** True where the host may have architectures and machine types that the profile does not list. */
  partial?: boolean
  architectures?: Record<string, ArchitectureProfile>
  firmware?: Firmware[]
  firmwareLinks?: Record<string, string>
  stateFolder?: string
  cpus?: number[]
  numaNodes?: number[]
  pageSizesKiB?: number[]
  networks?: string[]
  pools?: string[]
  bridges?: string[]
  nodeDevices?: string[]
  /** For people: what could not be captured, and why. */
  unknown?: string[]
}

export interface ArchitectureProfile {
  emulator?: string
  /** Such as 'qemu' and 'kvm'. */
  domainTypes?: string[]
  defaultMachine?: string
  aliases?: Record<string, string>
  machines?: MachineGroup[]
  cpuModels?: string[]
  translatedCpuModels?: string[]
  offers?: OfferGroup[]
}

export interface MachineTraits {
  maxCpus?: number
  deprecated?: boolean
  /** Under emulation. With KVM, POWER and s390x guests get the host's own CPU. */
  defaultCpu?: string
  acpi?: boolean
}

export interface MachineGroup extends MachineTraits {
  names: string[]
}

/** By their path in domcapabilities: the values of an <enum>, or whether an element is supported. */
export type Offers = Record<string, string[] | boolean>

export interface OfferGroup {
  domainType: string
  /** Machine types without their version, such as 'pc-q35'. */
  families: string[]
  values: Offers
}

/** One of QEMU's firmware descriptors. A host lists them in the order in which libvirt tries them. */
export interface Firmware {
  name: string
  /** Such as 'uefi' and 'bios'. */
  interfaces: string[]
  /** 'flash', 'memory' or 'kernel'. */
  device: string
  /** Of a flash: 'split', 'combined' or 'stateless'. */
  mode?: string
  loader: string
  format?: string
  nvramTemplate?: string
  nvramFormat?: string
  varstoreTemplate?: string
  /** The machines are shell patterns, such as 'pc-q35-*'. */
  targets: { arch: string; machines: string[] }[]
  features: string[]
}

/** Where the system's libvirt keeps guests' firmware variables. A user's own session has another. */
export const SYSTEM_STATE_FOLDER = '/var/lib/libvirt/qemu'

export function isX86(arch: string | undefined): boolean {
  return arch === 'x86_64' || arch === 'i686'
}

/** 'pc-q35' for 'pc-q35-8.2', and for a distribution's own 'pc-q35-rhel9.4.0' or 'pc-q35-noble'. */
export function machineFamily(machine: string): string {
  if (/^pc($|-\d)/.test(machine)) return 'pc-i440fx'
  if (machine === 'q35') return 'pc-q35'
  return /^(pc-q35|pc-i440fx|virt|pseries|s390-ccw-virtio|xenfv)-/.exec(machine)?.[1] ?? machine
}
