import { devicesOf, guestOf } from '../../normalize/domain/guest.ts'
import { type ModelNode, TEXT } from '../../normalize/model.ts'
import { nodeAt, nodesAt, valueAt } from '../../normalize/paths.ts'
import type { Target } from '../../normalize/target.ts'
import { partName } from '../difference.ts'
import { ifAt, pairAt } from '../typed.ts'
import { extraChild, isUnwritten, noDriftIf, type Ruling } from './ruling.ts'

/** In KiB. A DIMM is rounded up to this, or to its board's alignment if that is more. */
const MODULE_ALIGNMENT = 2048

function roundedUp(kibibytes: string | bigint | undefined, step: bigint): bigint {
  return ((BigInt(kibibytes ?? 0) + step - 1n) / step) * step
}

function sum(sizes: readonly bigint[]): bigint {
  return sizes.reduce((total, size) => total + size, 0n)
}

/** What starting the guest makes of a size in KiB; undefined for any other setting. */
function startedSize(node: ModelNode, setting: string, { board }: Target): bigint | undefined {
  const guest = guestOf(node)
  const step = BigInt(board.memoryAlignment)
  const moduleStep = BigInt(Math.max(board.memoryAlignment, MODULE_ALIGNMENT))
  const place = `${node.parent?.name}/${node.name}/${setting}`
  if (place === 'numa/cell/memory' || place === `domain/maxMemory/${TEXT}`)
    return roundedUp(node.get(setting), step)
  if (place === `target/size/${TEXT}`) return roundedUp(node.text, moduleStep)
  if (place !== `domain/memory/${TEXT}`) return undefined
  const modules = devicesOf(guest, 'memory').map((device) => BigInt(valueAt(device, 'target/size') ?? 0))
  const cells = nodesAt(guest, 'cpu/numa/cell').map((cell) => BigInt(cell.get('memory') ?? 0))
  const initial = cells.length > 0 ? cells : [BigInt(node.text ?? 0) - sum(modules)]
  return sum([
    ...initial.map((size) => roundedUp(size, step)),
    ...modules.map((size) => roundedUp(size, moduleStep)),
  ])
}

const roundedMemory: Ruling = ({ desired, actual, kind, part }, { target }) => {
  if (kind !== 'changed' || !('setting' in part)) return 'undecided'
  return noDriftIf(String(startedSize(desired, part.setting, target)) === actual.get(part.setting))
}

/** <currentMemory> shows where the balloon is at that moment, which is up to the guest's driver. */
const balloon: Ruling = ({ desired }) => noDriftIf(desired.name === 'currentMemory')

/** Features that libvirt knows but no longer passes to QEMU, and leaves out of a running guest's dump. */
const RETIRED_FEATURES = ['cmt', 'ht', 'mbm_local', 'mbm_total', 'ospke', 'osxsave', 'pconfig']

/** A running guest lists each feature as `require` or `disable`, by whether QEMU gave it. */
const grantedFeatures: Ruling = (difference) => {
  const { kind, part } = difference
  const missing = kind === 'missing' && 'child' in part ? ifAt(part.child, 'domain/cpu/feature') : undefined
  if (missing) return noDriftIf(missing.is('name', ...RETIRED_FEATURES))
  const feature = pairAt(difference, 'domain/cpu/feature')
  if (!feature || partName(difference) !== '@policy') return 'undecided'
  const { desired, actual } = feature
  const isUnwanted = desired.is('policy', 'disable', 'forbid')
  if (actual.is('policy', 'require')) return noDriftIf(!isUnwanted)
  // Under emulation QEMU leaves out the features that it cannot provide, unless check='full' stops the start.
  const isBestEffort = guestOf(desired).is('type', 'qemu') && valueAt(desired, '../@check') !== 'full'
  return noDriftIf(isUnwanted || isBestEffort || desired.is('policy', 'optional', 'force'))
}

/** Whatever the CPU was, it runs as one exact model with a list of features. */
const exactCpu: Ruling = (difference) => {
  const { desired } = difference
  const cpu = nodeAt(guestOf(desired), 'cpu')
  const name = partName(difference) ?? ''
  const followsHost = cpu !== undefined && (cpu.is('mode', 'host-model') || cpu.is('match', 'minimum'))
  if (desired === cpu?.child('model'))
    return noDriftIf(name === '@fallback' || (name === `@${TEXT}` && followsHost))
  if (desired === cpu?.child('vendor')) return noDriftIf(followsHost)
  if (desired !== cpu) return 'undecided'
  return noDriftIf(
    name === '@check' || name === '@match' || (isUnwritten(difference) && /^(vendor|feature)$/.test(name)),
  )
}

/** libvirt's manual says that starting a guest lists the enlightenments that `host-model` stands for. */
const expandedHyperv: Ruling = (difference) => {
  const isHostModel = ifAt(difference.desired, 'domain/features/hyperv')?.is('mode', 'host-model') ?? false
  return noDriftIf(isHostModel && (partName(difference) === '@mode' || isUnwritten(difference)))
}

/** Once a vCPU has been plugged in, the guest lists them all. */
const listedVcpus: Ruling = (difference) => noDriftIf(extraChild(difference)?.name === 'vcpus')

/** Each security driver of the host labels the guest. */
const hostLabel: Ruling = (difference) =>
  noDriftIf(ifAt(extraChild(difference), 'domain/seclabel')?.is('type', 'dynamic', 'none') ?? false)

/** A variable clock is counted from UTC, and its adjustment follows whatever the guest sets. */
const variableClock: Ruling = (difference) => {
  const clock = pairAt(difference, 'domain/clock')
  if (!clock?.desired.is('offset', 'variable') || !clock.actual.is('offset', 'variable')) return 'undecided'
  return noDriftIf(/^@(basis|adjustment)$/.test(partName(difference) ?? ''))
}

/** What starting a guest changes, beyond filling in the settings that the grammar marks `resolved`. */
export const startedGuestRulings: readonly Ruling[] = [
  roundedMemory,
  balloon,
  grantedFeatures,
  exactCpu,
  expandedHyperv,
  listedVcpus,
  hostLabel,
  variableClock,
]
