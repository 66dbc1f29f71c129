// Writes hosts/built-in/cpu-names.ts from the four real hosts. With an argument, prints the names of the host that it
// runs on.
import { execFileSync } from 'node:child_process'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { attributeOf, elementsAt } from '../hosts/elements.ts'
import { resolveHost } from '../hosts/host.ts'
import { sortedNames } from '../hosts/lists.ts'
import { parseXml } from '../xml/parse.ts'
import type { XmlElement } from '../xml/tree.ts'
import { hostCommand, type OracleRelease, oracleHosts, oracleSuites } from './reference.ts'

const ARCHITECTURES = {
  x86: ['x86_64', 'i686'],
  arm: ['aarch64', 'armv7l'],
  ppc: ['ppc64', 'ppc64le', 'ppc'],
  s390: ['s390x'],
  riscv: ['riscv64', 'riscv32'],
} as const

type Family = keyof typeof ARCHITECTURES
const families = Object.keys(ARCHITECTURES) as Family[]

interface Recorded {
  readonly features: Record<Family, string[]>
  /** Such as 'sse3=pni': what Linux or QEMU calls a feature, and libvirt's name for it. */
  readonly aliases: string[]
  readonly powerModels: string[]
  readonly emulatedS390Models: string[]
}

const hostRoot = process.env.HOST_ROOT ?? ''
const virsh = (...command: string[]): string => execFileSync('virsh', command, { encoding: 'utf8' })
const nameOf = (element: XmlElement): string => attributeOf(element, 'name') ?? ''

/** libvirt itself checks the features of x86 and Arm, against these lists. */
function featuresOfLibvirt(family: Family): XmlElement[] {
  const { root } = parseXml(
    readFileSync(join(hostRoot, `usr/share/libvirt/cpu_map/${family}_features.xml`), 'utf8'),
  )
  return root ? elementsAt(root, 'feature') : []
}

function askQemu(arch: string, command: object): { name: string; type?: string }[] {
  const input = [{ execute: 'qmp_capabilities' }, command, { execute: 'quit' }]
    .map((one) => JSON.stringify(one))
    .join('\n')
  const qemu = [`qemu-system-${arch}`, '-machine', 'none', '-nodefaults', '-display', 'none', '-qmp', 'stdio']
  const answers = execFileSync('chroot', [hostRoot, ...qemu], { input, encoding: 'utf8' })
    .trim()
    .split('\n')
  const list = answers.map((line) => JSON.parse(line).return).find(Array.isArray)
  if (!list) throw new Error(`QEMU gave no list for ${JSON.stringify(command)}`)
  return list
}

const OF_ANY_DEVICE = /^(realized|hotplug|start-powered-off)/

/** Elsewhere libvirt hands features to QEMU, where each is a switch of the CPU. */
function switchesOf(arch: string, typename: string): string[] {
  return askQemu(arch, { execute: 'qom-list-properties', arguments: { typename } })
    .filter(({ name, type }) => type === 'bool' && !OF_ANY_DEVICE.test(name))
    .map(({ name }) => name)
}

/** libvirt takes all of QEMU's models, though it lists only its own, and wants those in its own spelling. */
function powerModels(): string[] {
  const own = virsh('cpu-models', 'ppc64').trim().split('\n')
  const ofQemu = askQemu('ppc64', { execute: 'query-cpu-definitions' }).map(({ name }) => name)
  return [...own, ...ofQemu.filter((name) => !own.includes(name.toUpperCase()))]
}

function recordThisHost(): Recorded {
  const x86 = featuresOfLibvirt('x86')
  const s390 = virsh('domcapabilities', '--virttype=qemu', '--arch=s390x')
  return {
    features: {
      x86: x86.map(nameOf),
      arm: featuresOfLibvirt('arm').map(nameOf),
      ppc: switchesOf('ppc64', 'power9_v2.0-powerpc64-cpu'),
      s390: switchesOf('s390x', 'qemu-s390x-cpu'),
      riscv: switchesOf('riscv64', 'rv64-riscv-cpu'),
    },
    aliases: x86.flatMap((feature) =>
      elementsAt(feature, 'alias').map((alias) => `${nameOf(alias)}=${nameOf(feature)}`),
    ),
    powerModels: powerModels(),
    emulatedS390Models: [...s390.matchAll(/<model usable='yes'[^>]*>([^<]+)/g)].map(([, name = '']) => name),
  }
}

function modelsOf(family: Family): string[] {
  return Object.values(oracleHosts).flatMap((name) =>
    ARCHITECTURES[family].flatMap((arch) => {
      const { cpuModels = [], translatedCpuModels = [] } = resolveHost(name).architecture(arch) ?? {}
      return [...cpuModels, ...translatedCpuModels]
    }),
  )
}

function text(names: readonly string[]): string {
  return `\`${sortedNames([...new Set(names)])
    .join(' ')
    .replace(/(.{1,100})(?: |$)/g, '\n$1')}\``
}

function byFamily(namesOf: (family: Family) => string[]): string {
  return `{\n${families.map((family) => `${family}: ${text(namesOf(family))},\n`).join('')}}`
}

function writeNames(): void {
  const hosts = Object.entries(oracleHosts).map(([release, name]) => {
    const command = [
      oracleSuites[release as OracleRelease],
      process.execPath,
      '--import=tsx',
      import.meta.filename,
      name,
    ]
    return { name, ...(JSON.parse(execFileSync(hostCommand, command, { encoding: 'utf8' })) as Recorded) }
  })
  const featuresOf = (family: Family): string[] => hosts.flatMap(({ features }) => features[family])
  const lacking = hosts.map(
    ({ name, features }) =>
      `['${name}', ${byFamily((family) => featuresOf(family).filter((one) => !features[family].includes(one)))}],\n`,
  )
  const powerModels = hosts.flatMap((host) => host.powerModels)
  const file = join(import.meta.dirname, '../hosts/built-in/cpu-names.ts')
  const lines = [
    '// Written by tools/record-cpu-names.ts. Lists are text, which costs nothing until a guest names a CPU.',
    `export type CpuFamily = ${families.map((family) => `'${family}'`).join(' | ')}`,
    'type Lists = Readonly<Record<CpuFamily, string>>',
    `export const cpuModels: Lists = ${byFamily((family) => [...modelsOf(family), ...(family === 'ppc' ? powerModels : [])])}`,
    `export const emulatedS390Models: string = ${text(hosts.flatMap((host) => host.emulatedS390Models))}`,
    `export const cpuFeatures: Lists = ${byFamily(featuresOf)}`,
    `export const featureAliases: string = ${text(hosts.flatMap(({ aliases }) => aliases))}`,
    `export const featuresLackingOn: ReadonlyMap<string, Lists> = new Map([\n${lacking.join('')}])`,
  ]
  writeFileSync(file, `${lines.join('\n\n')}\n`)
  execFileSync('npx', ['biome', 'format', '--write', file])
}

if (process.argv[2] === undefined) writeNames()
else console.log(JSON.stringify(recordThisHost()))
