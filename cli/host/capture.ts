import { readCapabilities } from '../../hosts/capabilities.ts'
import { withDomainCapabilities } from '../../hosts/domain-capabilities.ts'
import { attributeOf, elementsAt } from '../../hosts/elements.ts'
import { known, sortedNames } from '../../hosts/lists.ts'
import { type HostProfile, isX86, SYSTEM_STATE_FOLDER } from '../../hosts/profile.ts'
import { readSavedDomainCapabilities } from '../../hosts/read-profile.ts'
import { parseXml } from '../../xml/parse.ts'
import type { XmlElement } from '../../xml/tree.ts'
import { displayName, readInput } from '../input.ts'
import { VirshFailure, versionsOfHost, virsh } from '../virsh.ts'
import { firmwareIn, linksBeside, localFirmwareFolders } from './firmware-folders.ts'

export interface CaptureFlags {
  connect?: string
  name?: string
  firmware?: string[]
  domcapabilities?: string[]
}

/** Only these node devices are captured, since the names of others hold serial numbers and MAC addresses. */
const ASSIGNABLE_DEVICE = /^(pci_|mdev_|css_|vdpa_|scsi_host\d)/

/** Asks one host questions, and remembers which it would not answer. */
class Interview {
  readonly unknown: string[] = []
  readonly #uri: string

  constructor(uri: string) {
    this.#uri = uri
  }

  lines(...command: string[]): string[] {
    const lines = virsh(this.#uri, ...command).split('\n')
    return lines.map((line) => line.trim()).filter((line) => line !== '')
  }

  xml(...command: string[]): XmlElement {
    const { root, findings } = parseXml(virsh(this.#uri, ...command))
    if (!root || findings.length > 0) throw new VirshFailure(this.#uri, `'virsh ${command[0]}' gave no XML`)
    return root
  }

  /** A driver that the host lacks, or that refuses, leaves its part unknown. */
  optional(what: string, ask: () => string[]): string[] | undefined {
    try {
      return sortedNames(ask())
    } catch (error) {
      if (!(error instanceof VirshFailure) || error.isOutage) throw error
      this.unknown.push(`${what}: ${error.reason.split('\n').at(-1)}`)
      return undefined
    }
  }
}

/** Everything that a read-only connection tells, with the files that the flags name. */
export function captureProfile(flags: CaptureFlags): HostProfile {
  const uri = flags.connect ?? (process.env.LIBVIRT_DEFAULT_URI || 'qemu:///system')
  const answers = (flags.domcapabilities ?? []).flatMap((file) =>
    readSavedDomainCapabilities(readInput(file), displayName(file)),
  )
  const folders = flags.firmware ?? localFirmwareFolders(uri)
  const firmware = folders && firmwareIn(folders)
  const firmwareLinks = firmware && localFirmwareFolders(uri) ? linksBeside(firmware) : undefined
  const { libvirt, qemu } = versionsOfHost(uri)
  if (qemu === undefined)
    throw new VirshFailure(uri, 'it does not run QEMU, and only such a host has a profile')
  const host = new Interview(uri)
  const { formatVersion, arch, architectures = {}, ...hardware } = readCapabilities(host.xml('capabilities'))
  for (const [name, architecture] of Object.entries(architectures)) {
    const models = cpuModelsOf(host, name)
    if (models.length > 0) architecture.cpuModels = models
  }
  const networks = host.optional('networks', () => host.lines('net-list', '--all', '--name'))
  const pools = host.optional('pools', () => host.lines('pool-list', '--all', '--name'))
  const bridges = host.optional('bridges', () => bridgesOf(host, networks ?? []))
  const nodeDevices = host.optional('node devices', () =>
    host.lines('nodedev-list').filter((name) => ASSIGNABLE_DEVICE.test(name)),
  )
  if (answers.length === 0) {
    host.unknown.push(
      "device models and features: libvirt withholds them from a read-only connection; save 'virsh domcapabilities' and name the file with --domcapabilities",
    )
  }
  if (!firmware) {
    host.unknown.push(
      "firmware: libvirt does not tell it; copy the host's /usr/share/qemu/firmware and name the copy with --firmware",
    )
  }
  const stateFolder = /^[^?]*\/system($|\?)/.test(uri) ? SYSTEM_STATE_FOLDER : undefined
  const unknown = host.unknown.length > 0 ? host.unknown : undefined
  const profile = {
    formatVersion,
    ...known({ name: flags.name, libvirt, qemu, arch, unknown, stateFolder }),
    ...hardware,
    ...known({ networks, pools, bridges, nodeDevices, firmware, firmwareLinks, architectures }),
  }
  return withDomainCapabilities(profile, answers)
}

/** libvirt's own list is complete only for x86; elsewhere it passes unknown names on to QEMU. */
function cpuModelsOf(host: Interview, arch: string): string[] {
  if (!isX86(arch)) return []
  return host.optional(`CPU models of ${arch}`, () => host.lines('cpu-models', arch)) ?? []
}

/** A network's bridge counts even while the network is stopped, which keeps a profile the same from run to run. */
function bridgesOf(host: Interview, networks: readonly string[]): string[] {
  const rows = host.lines('iface-list', '--all').slice(2)
  const ofHost = rows
    .map((row) => row.replace(/\s.*/, ''))
    .filter((name) => attributeOf(host.xml('iface-dumpxml', '--interface', name), 'type') === 'bridge')
  const ofNetworks = networks
    .flatMap((name) => elementsAt(host.xml('net-dumpxml', '--network', name), 'bridge'))
    .flatMap((bridge) => attributeOf(bridge, 'name') ?? [])
  return [...ofHost, ...ofNetworks]
}
