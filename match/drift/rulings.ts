import { valueAt } from '../../normalize/paths.ts'
import { type Difference, partName } from '../difference.ts'
import { writtenValue } from '../identity.ts'
import { ifAt, pairAt } from '../typed.ts'
import { impliedBridges } from './bridges.ts'
import { firmwareDetails, selectedFirmware } from './firmware.ts'
import {
  driftOnlyIf,
  extraChild,
  isUnwritten,
  noDriftIf,
  type Origin,
  type Ruling,
  type Verdict,
} from './ruling.ts'
import { startedGuestRulings } from './started.ts'
import { startedDeviceRulings } from './started-devices.ts'

/** `pc` and `q35` stand for the newest `pc-i440fx-…` and `pc-q35-…`, as `virt` does for `virt-9.2`. */
export function isAliasOf(alias: string, machine: string): boolean {
  const stem = { pc: /^pc-(i440fx-|\d)/, q35: /^pc-q35-/ }
  if (alias === 'pc' || alias === 'q35') return stem[alias].test(machine)
  return (
    machine.startsWith(`${alias}-`) &&
    /^(\d|rhel\d)/.test(machine.slice(alias.length + 1)) &&
    !/\d\.\d/.test(alias)
  )
}

/** An alias fits every version, although today's host would resolve it to its newest. */
const machineAlias: Ruling = (difference) => {
  if (partName(difference) !== '@machine') return 'undecided'
  const [desired, actual] = [difference.desired, difference.actual].map((one) => writtenValue(one, 'machine'))
  if (!desired || !actual) return 'undecided'
  return noDriftIf(isAliasOf(desired, actual) || isAliasOf(actual, desired))
}

/** libvirt picks a USB controller's model, but never leaves a guest without USB or picks part of a set. */
const usbModel: Ruling = (difference) => {
  const controller = pairAt(difference, 'domain/devices/controller')
  if (!controller || partName(difference) !== '@model' || !isUnwritten(difference)) return 'undecided'
  const { desired, actual } = controller
  const isPartOfSet = desired.source !== undefined && actual.get('model')?.startsWith('ich9-')
  return desired.is('type', 'usb') && (actual.is('model', 'none') || isPartOfSet) ? 'drift' : 'undecided'
}

/** The test driver names each interface as it defines a guest. */
const testDriverName: Ruling = (difference, { target }) => {
  const name = ifAt(extraChild(difference), 'domain/devices/interface/target')?.get('dev') ?? ''
  return noDriftIf(target.host?.driver === 'generic' && /^testnet\d+$/.test(name))
}

/** Where we predict no CPU, some releases name the default model of the host's QEMU. */
const defaultCpu: Ruling = (difference, { target }) => {
  if (target.isX86) return 'undecided'
  const both = pairAt(difference, 'domain/cpu')
  // A <cpu> with only a topology or NUMA cells.
  if (
    both &&
    !target.host &&
    !both.desired.has('mode') &&
    valueAt(both.actual, 'model/@fallback') === 'forbid'
  )
    return noDriftIf(
      both.actual.is('mode', 'custom') && /^(@mode|@match|model)$/.test(partName(difference) ?? ''),
    )
  const cpu = ifAt(extraChild(difference), 'domain/cpu')
  if (!cpu) return 'undecided'
  const isBare = cpu.is('check', 'none') && cpu.children.length === 1
  return noDriftIf(isBare && valueAt(cpu, 'model/@fallback') === 'forbid')
}

/** Starting a guest, or dumping it with --update-cpu, turns `host-model` into the host's model by name. */
const expandedHostModel: Ruling = (difference, { isRunning }) => {
  const cpu = pairAt(difference, 'domain/cpu')
  if (!cpu?.desired.is('mode', 'host-model') || !(isRunning || cpu.actual.is('check', 'full')))
    return 'undecided'
  const name = partName(difference) ?? ''
  return noDriftIf(
    (cpu.actual.is('mode', 'custom') && /^@(mode|match)$/.test(name)) ||
      (isUnwritten(difference) && /^(model|vendor|feature|@check)$/.test(name)),
  )
}

/** Where a template leaves it out, <currentMemory> follows <memory>. */
const impliedMemory: Ruling = (difference) => {
  const actual = ifAt(difference.actual, 'domain/currentMemory')
  if (!actual || !isUnwritten(difference)) return 'undecided'
  return driftOnlyIf(actual.text !== valueAt(actual, '../memory'))
}

const rulings: readonly Ruling[] = [
  machineAlias,
  firmwareDetails,
  selectedFirmware,
  impliedBridges,
  usbModel,
  defaultCpu,
  testDriverName,
  expandedHostModel,
  impliedMemory,
]

const rulingsWhenRunning = [...startedGuestRulings, ...startedDeviceRulings, ...rulings]

/** The verdict of the first ruling that has one. */
export function rulingOn(difference: Difference, origin: Origin): Verdict {
  for (const ruling of origin.isRunning ? rulingsWhenRunning : rulings) {
    const verdict = ruling(difference, origin)
    if (verdict !== 'undecided') return verdict
  }
  return 'undecided'
}
