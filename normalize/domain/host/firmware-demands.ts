import { machineMatches } from '../../../hosts/machine-types.ts'
import type { Firmware } from '../../../hosts/profile.ts'
import { quoted } from '../../describe.ts'
import { type NodeView, TEXT } from '../../model.ts'
import { isAt, nodeAt, nodesAt, valueAt } from '../../paths.ts'
import { blame, type Offence } from '../../rules/refusal.ts'
import type { Target } from '../../target.ts'
import { guestOf } from '../guest.ts'

type Os = NodeView<'domain/os'>

/** The release that reworked how firmware is chosen, and first recognized UEFI firmware in a ROM. */
export const REWORKED = '12.0.0'

/** One thing that a guest asks of its firmware. */
export interface Demand {
  readonly place: Pick<Offence, 'node' | 'setting'>
  /** Completes "firmware …". */
  readonly words: string
  isMetBy(firmware: Firmware): boolean
}

function demand(place: Demand['place'], words: string, isMetBy: Demand['isMetBy']): Demand {
  return { place, words, isMetBy }
}

/** Without <os firmware>, the type of the loader tells which kind is meant. */
function interfacesFor(os: Os, target: Target): string[] {
  if (os.has('firmware')) return [os.is('firmware', 'efi') ? 'uefi' : 'bios']
  const type = os.child('loader')?.setting('type')
  if (type?.value === 'pflash') return ['uefi']
  return type?.source && target.isAtLeast(REWORKED) ? ['bios', 'uefi'] : []
}

/** The host's firmware of the kind that the guest asks for, for its architecture and a machine type. */
export function candidatesFor(os: Os, target: Target, machine = target.machine ?? ''): Firmware[] {
  const wanted = interfacesFor(os, target)
  return (target.host?.firmware ?? []).filter(
    ({ interfaces, targets }) =>
      interfaces.some((one) => wanted.includes(one)) &&
      targets.some(
        ({ arch, machines }) => arch === target.arch && machines.some((one) => machineMatches(machine, one)),
      ),
  )
}

export function namesNvramFile(os: Os): boolean {
  return Boolean(valueAt(os, 'nvram')) || Boolean(nodeAt(os, 'nvram/source')?.settings.length)
}

function isSameFile(path: string | undefined, other: string, target: Target): boolean {
  const real = (file: string): string => (target.isAtLeast(REWORKED) && target.host?.realPathOf(file)) || file
  return path !== undefined && real(path) === real(other)
}

function keepsVariables({ mode = 'stateless', varstoreTemplate }: Firmware): boolean {
  return mode !== 'stateless' || varstoreTemplate !== undefined
}

function* demandsOfLoader(loader: NodeView<'domain/os/loader'>, target: Target): Iterable<Demand> {
  const [path, type, format] = [loader.text, loader.get('type'), loader.get('format')]
  if (path)
    yield demand(blame(loader, TEXT), `at ${quoted(path)}`, (one) => isSameFile(one.loader, path, target))
  if (type)
    yield demand(
      blame(loader, 'type'),
      `of type '${type}'`,
      (one) => one.device === (type === 'rom' ? 'memory' : 'flash'),
    )
  if (format)
    yield demand(blame(loader, 'format'), `in format '${format}'`, (one) => (one.format ?? format) === format)
  if (loader.is('readonly', 'no'))
    yield demand(blame(loader, 'readonly'), 'that the guest can write to', (one) => one.mode === 'combined')
  if (loader.is('stateless', 'yes'))
    yield demand(blame(loader, 'stateless'), 'that is stateless', (one) => !keepsVariables(one))
  if (loader.is('stateless', 'no'))
    yield demand(blame(loader, 'stateless'), 'that keeps variables', keepsVariables)
  if (loader.is('secure', 'yes'))
    yield demand(blame(loader, 'secure'), "that SMM protects (secure='yes')", having('requires-smm'))
  if (loader.is('secure', 'no') && target.isAtLeast('9.2.0'))
    yield demand(
      blame(loader, 'secure'),
      "that runs without SMM (secure='no')",
      having('requires-smm', false),
    )
}

function* demandsOfVariables(os: Os, target: Target): Iterable<Demand> {
  const [nvram, varstore] = [os.child('nvram'), os.child('varstore')]
  const template = (nvram ?? varstore)?.get('template')
  if (varstore)
    yield demand({ node: varstore }, 'with a varstore', (one) => one.varstoreTemplate !== undefined)
  if (nvram && target.isAtLeast(REWORKED))
    yield demand({ node: nvram }, 'with an NVRAM', (one) => one.mode === 'split')
  if (template) {
    yield demand(
      { node: nvram ?? varstore ?? os, setting: 'template' },
      `with the template ${quoted(template)}`,
      (one) => isSameFile(nvram ? one.nvramTemplate : one.varstoreTemplate, template, target),
    )
  }
  const name = nvram && formatThatCounts(nvram, target)
  const format = name && nvram.get(name)
  if (format)
    yield demand(
      blame(nvram, name),
      `whose NVRAM has the format '${format}'`,
      (one) => one.nvramFormat === format,
    )
}

/** The NVRAM's own format counts only where nothing else describes the firmware. */
function formatThatCounts(
  nvram: NodeView<'domain/os/nvram'>,
  target: Target,
): 'format' | 'templateFormat' | undefined {
  if (target.isAtLeast(REWORKED)) {
    if (nvram.has('templateFormat')) return 'templateFormat'
    return nvram.has('template') || nodeAt(nvram, '../loader')?.settings.length ? undefined : 'format'
  }
  return isAt(nvram, '../loader') ? undefined : 'format'
}

function having(feature: string, isWanted = true): Demand['isMetBy'] {
  return ({ features }) => features.includes(feature) === isWanted
}

const FEATURE_WORDS = { 'secure-boot': 'Secure Boot', 'enrolled-keys': 'enrolled keys' } as const
const SLEEP_STATES = [
  ['suspend-to-mem', 'acpi-s3'],
  ['suspend-to-disk', 'acpi-s4'],
] as const
const LAUNCH_FEATURES = new Map([
  ['sev', 'amd-sev'],
  ['sev-snp', 'amd-sev-snp'],
  ['tdx', 'intel-tdx'],
])
const SEV_ES_POLICY = 0b100

function* demandsOfFeatures(os: Os): Iterable<Demand> {
  const guest = guestOf(os)
  for (const feature of nodesAt(os, 'firmware/feature')) {
    const [name = 'secure-boot', isWanted] = [feature.get('name'), feature.is('enabled', 'yes')]
    yield demand(
      blame(feature, 'enabled'),
      `${isWanted ? 'with' : 'without'} ${FEATURE_WORDS[name]}`,
      having(name, isWanted),
    )
  }
  const smm = nodeAt(guest, 'features/smm')
  if (smm?.is('state', 'off'))
    yield demand(blame(smm, 'state'), 'that runs without SMM', having('requires-smm', false))
  for (const [name, feature] of SLEEP_STATES) {
    const wish = guest.child('pm')?.child(name)
    if (wish?.is('enabled', 'yes'))
      yield demand(blame(wish, 'enabled'), `that can do <${name}>`, having(feature))
  }
  const launch = guest.child('launchSecurity')
  const feature = LAUNCH_FEATURES.get(launch?.get('type') ?? '')
  if (launch && feature) {
    const isEs = feature === 'amd-sev' && (Number(valueAt(launch, 'policy')) & SEV_ES_POLICY) !== 0
    const needed = isEs ? 'amd-sev-es' : feature
    yield demand(blame(launch, 'type'), `with the feature '${needed}'`, having(needed))
  }
}

/** Everything that narrows libvirt's choice among the candidates. */
export function demandsOf(os: Os, target: Target): Demand[] {
  const loader = os.child('loader')
  return [
    ...(loader ? demandsOfLoader(loader, target) : []),
    ...demandsOfVariables(os, target),
    ...demandsOfFeatures(os),
  ]
}
