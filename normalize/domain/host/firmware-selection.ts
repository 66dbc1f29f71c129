import type { Firmware } from '../../../hosts/profile.ts'
import { list } from '../../../validate/messages/words.ts'
import { isError } from '../../../xml/failure.ts'
import { type Context, partOf } from '../../context.ts'
import { type NodeView, TEXT } from '../../model.ts'
import { blame, type Offence, Refusal } from '../../rules/refusal.ts'
import { type RuleSet, rulesFor, type Step } from '../../rules/rule-set.ts'
import type { Target } from '../../target.ts'
import { candidatesFor, type Demand, demandsOf } from './firmware-demands.ts'
import { adoptFirmware, completeOwnFirmware, nameVariableStore } from './firmware-files.ts'
import { qemuFor } from './qemu-of-host.ts'

type Os = NodeView<'domain/os'>

/** From this release on, libvirt chooses when a guest is defined and not at each start. */
const CHOSEN_AT_DEFINE = '9.2.0'

const noFirmwareFits = new Refusal('host-lacks-firmware', {
  code: 'unsupported-by-host',
  driver: 'qemu',
  atDefineSince: CHOSEN_AT_DEFINE,
})

function hostHasNone(os: Os, target: Target, wanted: string): string {
  const kind = os.is('firmware', 'efi') ? 'UEFI' : 'BIOS'
  return `${target.host?.name} has no ${kind} firmware ${wanted}for ${target.arch} guests on '${target.machine}'`
}

function noneOfTheKind(os: Os, target: Target): Offence {
  const advice = os.is('firmware', 'bios')
    ? "remove firmware='bios', and QEMU uses its own"
    : 'install one there, or name its file in <loader> instead'
  return { ...blame(os, 'firmware'), message: `${hostHasNone(os, target, '')}; ${advice}` }
}

/** Blames the first demand that no firmware meets, and names the earlier demands that it conflicts with. */
function unmetDemand(
  os: Os,
  candidates: readonly Firmware[],
  demands: readonly Demand[],
  target: Target,
): Offence {
  let left = candidates
  const unmet = demands.find(({ isMetBy }) => {
    left = left.filter(isMetBy)
    return left.length === 0
  })
  if (!unmet || candidates.length === 0) return noneOfTheKind(os, target)
  const rivals = demands
    .slice(0, demands.indexOf(unmet))
    .filter((earlier) => candidates.some((one) => unmet.isMetBy(one) && !earlier.isMetBy(one)))
  let advice = `do without ${rivals.length > 0 ? 'one of those' : 'that'}, or install such a firmware there`
  if (unmet.place.setting === TEXT) advice = 'remove <loader> and <nvram>, and libvirt picks the files'
  if (
    target.board.name === 'i440fx' &&
    rivals.length === 0 &&
    candidatesFor(os, target, 'pc-q35-').some(unmet.isMetBy)
  )
    advice = "use machine='q35', for which it has one"
  const wanted = list(
    [...rivals, unmet].map(({ words }) => words),
    'and',
  )
  return { ...unmet.place, message: `${hostHasNone(os, target, `${wanted} `)}; ${advice}` }
}

/** If <os> is already refused, it may ask for something impossible, and the host is not to blame. */
function isRefused(os: Os, { findings }: Context): boolean {
  return findings.some((one) => isError(one) && one.node && partOf(one.node) === os.source?.xml)
}

const selectFirmware: Step<'domain/os'> = (os, context) => {
  const { target } = context
  const isAutomatic = os.has('firmware')
  if (!isAutomatic && !os.child('loader')) return
  const qemu = isRefused(os, context) ? undefined : qemuFor(os, target)
  // Descriptors name machine types in full, so an alias that the host does not explain matches none.
  const isKnown = qemu?.host.firmware !== undefined && qemu.offered.machine(target.machine) !== undefined
  const [candidates, demands] = isKnown ? [candidatesFor(os, target), demandsOf(os, target)] : [[], []]
  const chosen = candidates.find((one) => demands.every((demand) => demand.isMetBy(one)))
  if (chosen && target.isAtLeast(CHOSEN_AT_DEFINE)) adoptFirmware(os, chosen)
  else if (!isAutomatic) completeOwnFirmware(os, target)
  else if (isKnown && !chosen) context.refuse(noFirmwareFits, unmetDemand(os, candidates, demands, target))
  else if (
    !isKnown &&
    qemu?.host.offers('os/firmware', qemu.kind)?.includes(os.get('firmware') ?? '') === false
  )
    context.refuse(noFirmwareFits, noneOfTheKind(os, target))
  if (chosen || !isAutomatic) nameVariableStore(os, target)
}

export const firmwareSelectionRules: readonly RuleSet[] = [
  rulesFor('domain/os', { driver: 'qemu', furnish: selectFirmware }),
]
