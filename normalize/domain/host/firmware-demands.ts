import type { Firmware } from '../../../hosts/profile.ts'
import { quoted } from '../../describe.ts'
import { type NodeView, TEXT } from '../../model.ts'
import { isAt, nodeAt, nodesAt, valueAt } from '../../paths.ts'
import { blame, type Offence } from '../../rules/refusal.ts'
import type { Target } from '../../target.ts'
import { guestOf } from '../guest.ts'

type Os = NodeView<'domain/os'>

/** One thing that a guest asks of its firmware. */
export interface Demand {
  readonly place: Pick<Offence, 'node' | 'setting'>
  /** Completes "firmware …". */
  readonly words: string
  isMetBy(firmware: Firmware): boolean
}

function matches(pattern: string, machine: string): boolean {
  const [first = '', ...rest] = pattern.split('*')
  let at = machine.startsWith(first) ? first.length : -1
  for (const part of rest)
    if (at >= 0) at = machine.includes(part, at) ? machine.indexOf(part, at) + part.length : -1
  return at >= 0 && (rest.length === 0 ? at === machine.length : machine.endsWith(rest.at(-1) ?? ''))
}

/** The host's firmware of the kind that the guest asks for, for its architecture and machine type. */
export function candidatesFor(
  os: Os,
  firmware: readonly Firmware[],
  target: Target,
  machine = target.machine ?? '',
): Firmware[] {
  const byType = { pflash: ['uefi'], rom: target.release >= ROM_MAY_BE_UEFI ? ['bios', 'uefi'] : ['bios'] }
  const kind = os.get('firmware')
  const wanted = kind ? [kind === 'efi' ? 'uefi' : 'bios'] : byType[valueAt(os, 'loader/@type') ?? 'rom']
  return firmware.filter(
    ({ interfaces, targets }) =>
      interfaces.some((one) => wanted.includes(one)) &&
      targets.some(
        (one) => one.arch === target.arch && one.machines.some((pattern) => matches(pattern, machine)),
      ),
  )
}

const ROM_MAY_BE_UEFI = 12_000_000

export function hasNvram(os: Os): boolean {
  return Boolean(valueAt(os, 'nvram')) || isAt(os, 'nvram/source')
}

function having(feature: string, isWanted = true): Demand['isMetBy'] {
  return ({ features }) => features.includes(feature) === isWanted
}

function* demandsOfFiles(os: Os, target: Target): Iterable<Demand> {
  const [loader, nvram, varstore] = [os.child('loader'), os.child('nvram'), os.child('varstore')]
  const isStrict = target.isAtLeast('12.0.0')
  if (loader?.text)
    yield {
      place: blame(loader, TEXT),
      words: `at ${quoted(loader.text)}`,
      isMetBy: (one) => one.loader === loader.text,
    }
  if (loader?.has('type')) {
    const device = loader.is('type', 'rom') ? 'memory' : 'flash'
    yield {
      place: blame(loader, 'type'),
      words: `of type '${loader.get('type')}'`,
      isMetBy: (one) => one.device === device,
    }
  }
  if (loader?.has('format')) {
    yield {
      place: blame(loader, 'format'),
      words: `in format '${loader.get('format')}'`,
      isMetBy: (one) => loader.get('format') === (one.format ?? (isStrict ? 'raw' : loader.get('format'))),
    }
  }
  if (loader?.is('readonly', 'no'))
    yield {
      place: blame(loader, 'readonly'),
      words: 'that the guest can write to',
      isMetBy: (one) => one.mode === 'combined' || (!isStrict && one.device !== 'flash'),
    }
  if (loader?.is('stateless', 'yes'))
    yield {
      place: blame(loader, 'stateless'),
      words: 'that is stateless',
      isMetBy: (one) => (one.mode ?? 'stateless') === 'stateless' && !one.varstoreTemplate,
    }
  else if (loader?.is('stateless', 'no') && isStrict)
    yield {
      place: blame(loader, 'stateless'),
      words: 'that keeps variables',
      isMetBy: (one) => (one.mode ?? 'stateless') !== 'stateless' || !!one.varstoreTemplate,
    }
  if (nvram?.has('template')) {
    const words = `with the NVRAM template ${quoted(nvram.get('template') ?? '')}`
    yield {
      place: blame(nvram, 'template'),
      words,
      isMetBy: (one) => one.nvramTemplate === nvram.get('template') || (!isStrict && one.device !== 'flash'),
    }
  }
  for (const name of ['format', 'templateFormat'] as const) {
    if (!nvram?.has(name)) continue
    const words = `whose NVRAM has the format '${nvram.get(name)}'`
    yield {
      place: blame(nvram, name),
      words,
      isMetBy: (one) => (one.nvramFormat ?? nvram.get(name)) === nvram.get(name),
    }
  }
  if (nvram && hasNvram(os) && isStrict)
    yield { place: { node: nvram }, words: 'with an NVRAM', isMetBy: (one) => one.mode === 'split' }
  if (varstore) {
    const template = varstore.get('template')
    const words = template ? `with the varstore template ${quoted(template)}` : 'with a varstore'
    yield {
      place: { node: varstore },
      words,
      isMetBy: (one) => !!one.varstoreTemplate && one.varstoreTemplate === (template ?? one.varstoreTemplate),
    }
  }
}

const FEATURE_WORDS = { 'secure-boot': 'Secure Boot', 'enrolled-keys': 'enrolled keys' } as const
const LAUNCH_FEATURES = new Map([
  ['sev', 'amd-sev'],
  ['sev-snp', 'amd-sev-snp'],
  ['tdx', 'intel-tdx'],
])
const SEV_ES_POLICY = 0b100

function* demandsOfFeatures(os: Os, target: Target): Iterable<Demand> {
  const guest = guestOf(os)
  for (const feature of nodesAt(os, 'firmware/feature')) {
    const [name = 'secure-boot', isWanted] = [feature.get('name'), feature.is('enabled', 'yes')]
    const words = `${isWanted ? 'with' : 'without'} ${FEATURE_WORDS[name]}`
    yield { place: blame(feature, 'enabled'), words, isMetBy: having(name, isWanted) }
  }
  const [loader, smm] = [os.child('loader'), nodeAt(guest, 'features/smm')]
  if (loader?.has('secure')) {
    const isWanted = loader.is('secure', 'yes')
    const words = isWanted
      ? "that SMM protects, as secure='yes' asks"
      : "that runs without SMM, as secure='no' asks"
    if (isWanted || target.isAtLeast('9.2.0'))
      yield { place: blame(loader, 'secure'), words, isMetBy: having('requires-smm', isWanted) }
  }
  if (smm?.is('state', 'off'))
    yield {
      place: blame(smm, 'state'),
      words: 'that runs without SMM',
      isMetBy: having('requires-smm', false),
    }
  for (const [name, feature] of [
    ['suspend-to-mem', 'acpi-s3'],
    ['suspend-to-disk', 'acpi-s4'],
  ] as const) {
    const wish = guest.child('pm')?.child(name)
    if (wish?.is('enabled', 'yes'))
      yield { place: blame(wish, 'enabled'), words: `that can do <${name}>`, isMetBy: having(feature) }
  }
  const launch = guest.child('launchSecurity')
  const feature = LAUNCH_FEATURES.get(launch?.get('type') ?? '')
  if (launch && feature) {
    const isEs = feature === 'amd-sev' && (Number(valueAt(launch, 'policy')) & SEV_ES_POLICY) !== 0
    const needed = isEs ? 'amd-sev-es' : feature
    yield { place: blame(launch, 'type'), words: `with the feature '${needed}'`, isMetBy: having(needed) }
  }
}

/** Everything that narrows libvirt's choice among the candidates, the most telling first. */
export function demandsOf(os: Os, target: Target): Demand[] {
  return [...demandsOfFiles(os, target), ...demandsOfFeatures(os, target)]
}
