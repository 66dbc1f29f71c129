import type { Notes } from '../../schemas/notes.ts'
import { perShape } from '../../schemas/shape.ts'
import type { Context } from '../context.ts'
import { quoted } from '../describe.ts'
import type { ModelNode } from '../model.ts'
import { Refusal } from '../rules/refusal.ts'
import type { Kind } from '../values/kinds.ts'
import { isInRange, kindNameOf } from '../values/read.ts'
import { bytesPerUnit, inLargestUnit, inUnit } from '../values/sizes.ts'

const MAX_BYTES = 2n ** 64n - 1n

const unknownUnit = new Refusal('unknown-unit', { code: 'invalid-value' })
const sizeOutOfRange = new Refusal('size-out-of-range', { code: 'invalid-value' })

const unitOf = perShape(({ attributes }) => ({
  attribute: [...attributes.values()].find(({ notes, value }) => kindNameOf(notes, value) === 'unit')?.name,
}))

/** Brings a number and its unit attribute to the unit in which libvirt prints them. */
export function scaleSize(
  node: ModelNode,
  name: string,
  { assumedUnit, printedUnit }: NonNullable<Kind['size']>,
  notes: Notes,
  context: Context,
): void {
  const attribute = (node.shape && unitOf(node.shape).attribute) ?? 'unit'
  const unit = node.get(attribute) || assumedUnit
  // Fewer than 13 digits cannot be too large in the units that libvirt prints.
  const amount = node.get(name) ?? ''
  if (unit === printedUnit && amount.length < 13 && isInRange(amount, notes)) {
    node.fill(attribute, unit)
    return
  }
  const refuse = (refusal: Refusal, setting: string, message: string): void => {
    const source = node.setting(setting)?.source
    if (source) context.refuseUnreadable(refusal, message, source)
  }
  const scale = bytesPerUnit(unit)
  if (scale === undefined) {
    refuse(
      unknownUnit,
      attribute,
      `${quoted(unit)} is not a unit; libvirt takes bytes, KiB, MiB, GiB, KB, MB, GB and so on`,
    )
    return
  }
  const bytes = BigInt(amount) * scale
  const size = printedUnit === 'largest' ? inLargestUnit(bytes) : inUnit(bytes, printedUnit)
  if (bytes > MAX_BYTES || !isInRange(String(size.amount), notes)) {
    refuse(
      sizeOutOfRange,
      name,
      `${amount} ${unit} is outside the sizes that libvirt takes for <${node.name}>`,
    )
  }
  node.respell(name, size.amount).respell(attribute, size.unit)
}
