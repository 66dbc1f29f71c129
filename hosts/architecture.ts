import { type ArchitectureProfile, type MachineTraits, machineFamily, type Offers } from './profile.ts'

export interface Machine extends Readonly<MachineTraits> {
  /** Never an alias. */
  readonly name: string
}

/** What a host's QEMU has for one architecture. A fact that is undefined is unknown. */
export class Architecture {
  readonly emulator: string | undefined
  /** Such as 'qemu' and 'kvm'. */
  readonly domainTypes: readonly string[] | undefined
  readonly defaultMachine: string | undefined
  readonly aliases: ReadonlyMap<string, string>
  /** Every machine type that it has. */
  readonly machines: ReadonlyMap<string, Machine> | undefined
  readonly cpuModels: readonly string[] | undefined
  /** QEMU lacks these, but libvirt builds them from another model unless the guest forbids that. */
  readonly translatedCpuModels: readonly string[]
  readonly #listed: ReadonlyMap<string, Machine>
  readonly #offers: NonNullable<ArchitectureProfile['offers']>

  constructor(profile: ArchitectureProfile, isPartial = false) {
    this.emulator = profile.emulator
    this.domainTypes = profile.domainTypes
    this.defaultMachine = profile.defaultMachine
    this.aliases = new Map(Object.entries(profile.aliases ?? {}))
    this.#listed = new Map(
      profile.machines?.flatMap(({ names, ...traits }) => names.map((name) => [name, { name, ...traits }])),
    )
    this.machines = isPartial || !profile.machines ? undefined : this.#listed
    this.cpuModels = profile.cpuModels
    this.translatedCpuModels = profile.translatedCpuModels ?? []
    this.#offers = profile.offers ?? []
  }

  /** By its name or an alias; with neither, the default. */
  machine(name = this.defaultMachine): Machine | undefined {
    return name === undefined ? undefined : this.#listed.get(this.aliases.get(name) ?? name)
  }

  offer(path: string, machine = this.defaultMachine, domainType?: string): Offers[string] | undefined {
    if (machine === undefined) return undefined
    const family = machineFamily(this.aliases.get(machine) ?? machine)
    // Every machine type of an emulator has the same CPU modes.
    const groups = this.#offers.filter(
      ({ families, values }) =>
        Object.hasOwn(values, path) && (path === 'cpu/mode' || families.includes(family)),
    )
    const exact = groups.find((group) => group.domainType === domainType)
    // Devices and firmware are the same with and without KVM. CPUs and features are not.
    const isShared = domainType === undefined || !/^(cpu|features)\b/.test(path)
    return (exact ?? (isShared ? groups[0] : undefined))?.values[path]
  }
}
