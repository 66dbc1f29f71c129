import type { Firmware } from '../../../hosts/profile.ts'
import { list } from '../../../validate/messages/words.ts'
import { isError } from '../../../xml/failure.ts'
import { type Context, partOf } from '../../context.ts'
import { type ModelNode, TEXT } from '../../model.ts'
import { fillAt, valueAt } from '../../paths.ts'
import { blame, type Offence, Refusal } from '../../rules/refusal.ts'
import { type RuleSet, rulesFor } from '../../rules/rule-set.ts'
import type { Target } from '../../target.ts'
import { guestOf } from '../guest.ts'
import { candidatesFor, type Demand, demandsOf, hasNvram } from './firmware-demands.ts'
import { qemuFor } from './qemu-of-host.ts'

type Os = ModelNode<'domain/os'>

const noFirmwareFits = new Refusal('host-lacks-firmware', {
  code: 'unsupported-by-host',
  driver: 'qemu',
  atDefineSince: '9.2.0',
})

function formatOf(name: string | undefined): 'raw' | 'qcow2' {
  return name === 'qcow2' ? 'qcow2' : 'raw'
}

function isRemote(os: Os): boolean {
  return valueAt(os, 'nvram/@type') === 'network'
}

/** Writes the choice into the guest, which then keeps this firmware whatever is installed later. */
function adopt(os: Os, firmware: Firmware, target: Target): void {
  const has = (feature: string): boolean => firmware.features.includes(feature)
  os.fill('firmware', firmware.interfaces.includes('uefi') ? 'efi' : 'bios')
  const wishes = os.ensure('firmware')
  for (const name of ['enrolled-keys', 'secure-boot'] as const) {
    if (!wishes.all('feature').some((feature) => feature.is('name', name)))
      wishes.add('feature', { enabled: has(name) ? 'yes' : 'no', name })
  }
  const loader = os.ensure('loader').fill(TEXT, firmware.loader)
  loader.fill('type', firmware.device === 'flash' ? 'pflash' : 'rom')
  if (firmware.device === 'flash' || target.isAtLeast('12.0.0'))
    loader.fill('format', formatOf(firmware.format))
  if (firmware.device === 'flash') loader.fill('readonly', firmware.mode === 'combined' ? 'no' : 'yes')
  if (firmware.mode === 'stateless') loader.fill('stateless', 'yes')
  if (firmware.nvramTemplate !== undefined) {
    const nvram = os.ensure('nvram').fill('format', formatOf(firmware.nvramFormat))
    if (!isRemote(os))
      nvram.fill('template', firmware.nvramTemplate).fill('templateFormat', formatOf(firmware.nvramFormat))
  }
  if (firmware.varstoreTemplate !== undefined) fillAt(os, 'varstore/@template', firmware.varstoreTemplate)
  if (has('requires-smm')) {
    loader.fill('secure', 'yes')
    fillAt(guestOf(os), 'features/smm/@state', 'on')
  }
}

/** Files that no descriptor knows are raw, unless the guest says otherwise. */
function completeOwnFirmware(os: Os, target: Target): void {
  const [loader, nvram] = [os.child('loader'), os.child('nvram')]
  if (!loader?.text || (loader.is('type', 'rom') && !target.isAtLeast('12.0.0'))) return
  loader.fill('format', 'raw')
  if (nvram?.has('template'))
    nvram.fill('templateFormat', nvram.get('format') ?? formatOf(loader.get('format')))
}

/** Read-only flash needs a store for its variables, which libvirt names after the guest. */
function nameVariableStore(os: Os, target: Target): void {
  const [loader, folder, name] = [os.child('loader'), target.host?.stateFolder, valueAt(guestOf(os), 'name')]
  const canName = folder !== undefined && name !== undefined
  if (canName) os.child('varstore')?.fill('path', `${folder}/varstore/${name}.json`)
  if (!loader?.is('type', 'pflash') || !loader.is('readonly', 'yes') || loader.is('stateless', 'yes')) return
  if (!canName && !os.child('nvram')) return
  const nvram = os.ensure('nvram')
  const format = nvram.get('templateFormat') ?? loader.get('format')
  if (format) nvram.fill('format', format)
  if (canName && !hasNvram(os))
    nvram.fill(TEXT, `${folder}/nvram/${name}_VARS.${nvram.is('format', 'qcow2') ? 'qcow2' : 'fd'}`)
}

/** Blames the first demand that leaves no firmware, and names the earlier ones if it is met without them. */
function unmetDemand(
  os: Os,
  candidates: readonly Firmware[],
  demands: readonly Demand[],
  target: Target,
): Offence {
  const none = `${target.host?.name} has no ${os.is('firmware', 'efi') ? 'UEFI' : 'BIOS'} firmware`
  const guests = `${target.arch} guests on '${target.machine}'`
  const left = (count: number): Firmware[] =>
    candidates.filter((one) => demands.slice(0, count).every((demand) => demand.isMetBy(one)))
  const index = demands.findIndex((_, at) => left(at + 1).length === 0)
  const demand = candidates.length > 0 ? demands[index] : undefined
  if (!demand) {
    const advice = os.is('firmware', 'bios')
      ? "remove firmware='bios', and QEMU uses its own"
      : 'install one there, or name its file in <loader>'
    return { ...blame(os, 'firmware'), message: `${none} for ${guests}; ${advice}` }
  }
  const rivals = demands
    .slice(0, index)
    .filter((earlier) => candidates.some((one) => demand.isMetBy(one) && !earlier.isMetBy(one)))
  const wanted = list(
    [...rivals, demand].map(({ words }) => words),
    'and',
  )
  const isPath = demand.place.setting === TEXT
  const wouldFitQ35 =
    target.board.name === 'i440fx' &&
    candidatesFor(os, target.host?.firmware ?? [], target, 'pc-q35-').some(demand.isMetBy)
  const advice = wouldFitQ35
    ? "use machine='q35', or do without that"
    : isPath
      ? 'remove <loader>, and libvirt picks one'
      : `do without ${rivals.length > 0 ? 'one of those' : 'that'}, or install such a firmware there`
  return { ...demand.place, message: `${none} ${wanted} for ${guests}; ${advice}` }
}

function selectFirmware(os: Os, context: Context): void {
  const { target } = context
  const isAutomatic = os.has('firmware')
  const isKept = target.isAtLeast('9.2.0')
  if (!isAutomatic && !os.child('loader')) return
  const qemu = qemuFor(os, target)
  // The host's descriptors name machine types in full, and a guest that is already refused may ask the impossible.
  const isRefused = context.findings.some(
    (one) => isError(one) && one.node && partOf(one.node) === os.source?.xml,
  )
  const firmware = qemu?.offered.machine(target.machine) && !isRefused ? qemu.host.firmware : undefined
  const candidates = firmware && candidatesFor(os, firmware, target)
  const demands = candidates ? demandsOf(os, target) : []
  const chosen = candidates?.find((one) => demands.every((demand) => demand.isMetBy(one)))
  if (
    chosen &&
    isKept &&
    (isAutomatic || target.isAtLeast('12.0.0') || valueAt(os, 'loader/@type') !== 'rom')
  )
    adopt(os, chosen, target)
  else if (!isAutomatic) completeOwnFirmware(os, target)
  else if (candidates && !chosen) context.refuse(noFirmwareFits, unmetDemand(os, candidates, demands, target))
  if (chosen || !isAutomatic) nameVariableStore(os, target)
}

export const firmwareSelectionRules: readonly RuleSet[] = [
  rulesFor('domain/os', { driver: 'qemu', furnish: selectFirmware }),
]
