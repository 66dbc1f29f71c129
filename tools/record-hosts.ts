// Writes hosts/built-in/ from the four real hosts. Given a name, records the host that it runs on under that name.
import { execFileSync } from 'node:child_process'
import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { firmwareIn, linksBeside } from '../cli/host/firmware-folders.ts'
import { Architecture, type Machine } from '../hosts/architecture.ts'
import { groupMachines, readCapabilities } from '../hosts/capabilities.ts'
import {
  type DomainCapabilities,
  readDomainCapabilities,
  withDomainCapabilities,
} from '../hosts/domain-capabilities.ts'
import { attributeOf, elementsAt, textAt } from '../hosts/elements.ts'
import { known, sortedNames } from '../hosts/lists.ts'
import { printProfile } from '../hosts/print-profile.ts'
import {
  type ArchitectureProfile,
  type HostProfile,
  isX86,
  machineFamily,
  type Offers,
  SYSTEM_STATE_FOLDER,
} from '../hosts/profile.ts'
import { parseXml } from '../xml/parse.ts'
import type { XmlElement } from '../xml/tree.ts'
import { hostCommand, type OracleRelease, oracleHosts, oracleSuites } from './reference.ts'
import { askHost } from './witnesses/ask-host.ts'

/** Devices and features are recorded for the boards that guests use, and not for QEMU's hundred embedded ones. */
const BOARDS = new Set(['pc-i440fx', 'pc-q35', 'microvm', 'isapc', 'virt', 'pseries', 's390-ccw-virtio'])

/** Left out of a built-in host, since the recording machine's hardware and kernel decide these. */
const OF_HARDWARE =
  /^(cpu\/unusableModel|devices\/hostdev\/(pciBackend|iommufd)|features\/(sev|sgx|tdx|s390-pv|launchSecurity))/

const hostRoot = process.env.HOST_ROOT ?? ''
const cacheFolder = join(hostRoot, 'var/cache/libvirt/qemu/capabilities')
const virsh = (...command: string[]): string => execFileSync('virsh', command, { encoding: 'utf8' })

function rootOf(xml: string): XmlElement {
  const { root } = parseXml(xml)
  if (!root) throw new Error(`not XML: ${xml}`)
  return root
}

/** No API tells a machine type's default CPU or whether it has ACPI, but libvirt's cache of QEMU's answers does. */
function withCachedTraits(profile: ArchitectureProfile, caches: readonly XmlElement[]): ArchitectureProfile {
  const cache = caches.find((each) => textAt(each, 'emulator') === profile.emulator)
  if (!cache) throw new Error(`libvirt has cached nothing for ${profile.emulator}`)
  const emulated = (name: string, key: string, value: string | undefined): XmlElement | undefined =>
    elementsAt(cache, name).find(
      (element) => attributeOf(element, 'type') === 'tcg' && value && attributeOf(element, key) === value,
    )
  const machines = [...(new Architecture(profile).machines?.values() ?? [])].map((machine): Machine => {
    const cached = emulated('machine', 'name', machine.name)
    const cpu = cached && emulated('cpu', 'typename', attributeOf(cached, 'defaultCPU'))
    const acpi = cached && attributeOf(cached, 'acpi')
    return {
      ...machine,
      ...known({
        defaultCpu: cpu && attributeOf(cpu, 'name'),
        acpi: acpi === undefined ? acpi : acpi === 'yes',
      }),
    }
  })
  return { ...profile, machines: groupMachines(machines) }
}

/** A release that does not list its network backends may have been built without passt. Only trying it tells. */
function triedOffers(): Offers {
  const nic = "<interface type='user'><backend type='passt'/></interface>"
  const xml = `<domain type='qemu'><name>witness</name><memory>4096</memory><os><type>hvm</type></os><devices>${nic}</devices></domain>`
  const { reason = '' } = askHost(process.env.LIBVIRT_DEFAULT_URI ?? '', { xml }, false)
  return reason.includes('passt') ? { 'devices/interface/backendType': ['default'] } : {}
}

function askAboutBoards(arch: string, profile: ArchitectureProfile, tried: Offers): DomainCapabilities[] {
  const { machines, aliases } = new Architecture(profile)
  // Aliases come last, so that each family is asked about by its newest machine type.
  const byFamily = new Map(
    [...(machines?.keys() ?? []), ...aliases.values()].map((name) => [machineFamily(name), name]),
  )
  return [...byFamily]
    .filter(([family]) => BOARDS.has(family))
    .map(([, machine]) => {
      const xml = virsh('domcapabilities', '--virttype=qemu', `--arch=${arch}`, `--machine=${machine}`)
      const answer = readDomainCapabilities(rootOf(xml))
      const offers = Object.entries(answer.offers).filter(([path]) => !OF_HARDWARE.test(path))
      return { ...answer, offers: { ...tried, ...Object.fromEntries(offers) } }
    })
}

function cpuModelsOf(arch: string): ArchitectureProfile {
  return isX86(arch) ? { cpuModels: sortedNames(virsh('cpu-models', arch).trim().split('\n')) } : {}
}

function record(name: string): HostProfile {
  const versions = virsh('version', '--daemon')
  const { arch, architectures = {} } = readCapabilities(rootOf(virsh('capabilities')))
  const caches = readdirSync(cacheFolder).map((file) => rootOf(readFileSync(join(cacheFolder, file), 'utf8')))
  const packaged = Object.entries(architectures).map(
    ([each, { domainTypes, ...profile }]) =>
      [each, { ...withCachedTraits(profile, caches), ...cpuModelsOf(each) }] as const,
  )
  const tried = triedOffers()
  const firmware = firmwareIn([join(hostRoot, 'usr/share/qemu/firmware')])
  const profile: HostProfile = {
    formatVersion: 1,
    ...known({
      name,
      libvirt: /daemon: (\S+)/.exec(versions)?.[1],
      qemu: /hypervisor: QEMU (\S+)/.exec(versions)?.[1],
      arch,
    }),
    stateFolder: SYSTEM_STATE_FOLDER,
    architectures: Object.fromEntries(packaged),
    firmware,
    firmwareLinks: linksBeside(firmware, hostRoot),
  }
  return withDomainCapabilities(
    profile,
    packaged.flatMap(([each, ofArch]) => askAboutBoards(each, ofArch, tried)),
  )
}

const [name] = process.argv.slice(2)
if (name === undefined) {
  for (const [release, host] of Object.entries(oracleHosts)) {
    const suite = oracleSuites[release as OracleRelease]
    execFileSync(hostCommand, [suite, process.execPath, '--import=tsx', import.meta.filename, host], {
      stdio: 'inherit',
    })
  }
} else {
  const json = printProfile(record(name)).replace(/^ +/gm, '')
  writeFileSync(
    join(import.meta.dirname, `../hosts/built-in/${name}.ts`),
    `// Written by tools/record-hosts.ts.\nexport const profile: string = \`${json}\`\n`,
  )
}
