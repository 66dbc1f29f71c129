/** The part of JSON Schema that the profile's schema uses, and that hosts/check-profile.ts reads. */
export interface Schema {
  readonly description?: string
  readonly type?: 'object' | 'array' | 'string' | 'integer' | 'boolean'
  readonly const?: number
  readonly pattern?: string
  readonly minimum?: number
  readonly maximum?: number
  readonly items?: Schema
  readonly properties?: Readonly<Record<string, Schema>>
  readonly required?: readonly string[]
  readonly additionalProperties?: Schema | false
  readonly anyOf?: readonly Schema[]
}

export const FORMAT_VERSION = 1

const anyText: Schema = { type: 'string' }
const text = (description: string): Schema => ({ description, ...anyText })
const flag = (description: string): Schema => ({ description, type: 'boolean' })
const version = (description: string): Schema => ({
  ...text(description),
  pattern: '^\\d{1,3}\\.\\d{1,3}\\.\\d{1,3}$',
})
const list = (description: string, items = anyText): Schema => ({ description, type: 'array', items })
const whole = (minimum: number): Schema => ({ type: 'integer', minimum, maximum: 2 ** 32 - 1 })
const numbers = (description: string): Schema => list(description, whole(0))

function record(required: readonly string[], properties: Record<string, Schema>): Schema {
  return { type: 'object', properties, ...(required.length > 0 && { required }), additionalProperties: false }
}

function byName(description: string, values: Schema): Schema {
  return { description, type: 'object', additionalProperties: values }
}

const machineGroup = record(['names'], {
  names: list('Machine types that are alike in the other fields.'),
  maxCpus: { description: 'The most vCPUs that a guest can have.', ...whole(1) },
  deprecated: flag('Whether QEMU plans to remove them.'),
  defaultCpu: text('The CPU model of an emulated guest that names none.'),
  acpi: flag('Whether a guest can have ACPI.'),
})

const offerGroup = record(['domainType', 'families', 'values'], {
  domainType: text("The type of guest that was asked about: 'kvm' or 'qemu'."),
  families: list("Machine types without their version, such as 'pc-q35'."),
  values: byName("By their path in domcapabilities: an enum's values, or whether an element is supported.", {
    anyOf: [{ type: 'array', items: anyText }, { type: 'boolean' }],
  }),
})

const architecture = record([], {
  emulator: text('The path of QEMU.'),
  domainTypes: list("The types of guest that can run: 'qemu', and 'kvm' where the host has it."),
  defaultMachine: text('The machine type of a guest that names none.'),
  aliases: byName("The machine type that each alias, such as 'q35', stands for.", anyText),
  machines: list('The machine types.', machineGroup),
  cpuModels: list('The CPU models.'),
  translatedCpuModels: list('The CPU models that QEMU lacks, and that libvirt builds from another model.'),
  offers: list('The device models and features.', offerGroup),
})

const firmware = record(['name', 'interfaces', 'device', 'loader', 'targets', 'features'], {
  name: text("The descriptor's file name."),
  interfaces: list("What it offers the guest, such as 'uefi' or 'bios'."),
  device: text("How it is loaded: 'flash', 'memory' or 'kernel'."),
  mode: text("Where a flash keeps its variables: 'split', 'combined' or 'stateless'."),
  loader: text('The path of its code.'),
  format: text("The image format of its code: 'raw' or 'qcow2'."),
  nvramTemplate: text('The path of the template for its variables.'),
  nvramFormat: text('The image format of that template.'),
  varstoreTemplate: text('The path of the template for variables that QEMU itself keeps.'),
  targets: list(
    'The guests that it runs in.',
    record(['arch', 'machines'], {
      arch: text('An architecture.'),
      machines: list("Patterns of machine types, such as 'pc-q35-*'."),
    }),
  ),
  features: list("Such as 'secure-boot', 'enrolled-keys' and 'requires-smm'."),
})

export const profileSchema: Schema & { readonly $schema: string; readonly title: string } = {
  $schema: 'http://json-schema.org/draft-07/schema#',
  title: 'virxml host profile',
  description: 'What a libvirt host has. Whatever a profile leaves out is unknown, and is not checked.',
  ...record(['formatVersion'], {
    $schema: anyText,
    formatVersion: { description: 'The version of this format.', const: FORMAT_VERSION },
    name: text("What messages call the host. The command line uses the file's name by default."),
    libvirt: version("libvirt's release, such as 9.0.0."),
    qemu: version("QEMU's version, such as 7.2.0."),
    arch: text("The host's own architecture, which a guest gets that names none."),
    partial: flag('Whether the host may have architectures and machine types that are not listed.'),
    architectures: byName('What QEMU has for each architecture of guests.', architecture),
    firmware: list("QEMU's firmware descriptors, in the order in which libvirt tries them.", firmware),
    firmwareLinks: byName("The file that each symbolic link in the firmware's folders leads to.", anyText),
    stateFolder: text("The folder that holds libvirt's nvram and varstore folders."),
    cpus: numbers("The numbers of the host's CPUs."),
    numaNodes: numbers("The numbers of the host's NUMA nodes."),
    pageSizesKiB: numbers('The sizes of memory pages, in KiB.'),
    networks: list("libvirt's networks, running or not."),
    pools: list("libvirt's storage pools, running or not."),
    bridges: list('The network bridges.'),
    nodeDevices: list("The devices that a guest can be given, as 'virsh nodedev-list' names them."),
    unknown: list('For people: what could not be captured, and why.'),
  }),
}
