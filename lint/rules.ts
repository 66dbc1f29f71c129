import { balloonWithPassthrough } from './advice/balloon.ts'
import { genericCpu, rawCpuArgument } from './advice/cpu.ts'
import { unsafeCache, unstableDeviceName } from './advice/disks.ts'
import { openDisplay } from './advice/display.ts'
import { unusedIothread } from './advice/iothreads.ts'
import { emulatorOnVcpu, partialPinning } from './advice/pinning.ts'
import type { RuleLevels } from './levels.ts'
import type { LintRule } from './rule.ts'
import { addressOutsideSubnet } from './rules/address-outside-subnet.ts'
import { decimalUnit } from './rules/decimal-unit.ts'
import { duplicateMac } from './rules/duplicate-mac.ts'
import { nonstandardValue } from './rules/nonstandard-value.ts'
import { octalNumber } from './rules/octal-number.ts'
import { straySpace } from './rules/stray-space.ts'
import { undeclaredNamespace } from './rules/undeclared-namespace.ts'
import { duplicateDhcpAddress } from './suspicions/duplicate-dhcp-address.ts'
import { imageFormatMismatch } from './suspicions/image-format-mismatch.ts'
import { memoryWithoutUnit } from './suspicions/memory-without-unit.ts'
import { removedMachineType } from './suspicions/removed-machine-type.ts'

/**
 * Traps are mistakes that the schema and libvirt's parser miss, or explain badly. A trap's finding replaces theirs.
 * If two traps find something in one place, the first is reported.
 */
export const traps: readonly LintRule[] = [
  undeclaredNamespace,
  nonstandardValue,
  octalNumber,
  decimalUnit,
  straySpace,
  addressOutsideSubnet,
  duplicateMac,
]

/**
 * Settings that libvirt accepts, but that are probably mistakes. They are not reported in a device or section that
 * has an error, which may be their cause.
 */
export const suspicions: readonly LintRule[] = [
  imageFormatMismatch,
  memoryWithoutUnit,
  removedMachineType,
  duplicateDhcpAddress,
]

/** Settings that work, but that a reviewer would question. Like suspicions, they are not reported beside an error. */
export const advice: readonly LintRule[] = [
  unusedIothread,
  genericCpu,
  rawCpuArgument,
  partialPinning,
  emulatorOnVcpu,
  balloonWithPassthrough,
  openDisplay,
  unsafeCache,
  unstableDeviceName,
]

export const lintRules: readonly LintRule[] = [...traps, ...suspicions, ...advice]

/** All the advice if it was asked for, or else only the rules that have been given a level. */
export function adviceAskedFor(
  isAll: boolean | undefined,
  levels: RuleLevels | undefined,
): readonly LintRule[] {
  return isAll ? advice : advice.filter(({ code }) => levels?.[code] !== undefined)
}
