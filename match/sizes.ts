import { type ModelNode, TEXT } from '../normalize/model.ts'
import { kindNamed } from '../normalize/values/kinds.ts'
import { kindNameOf } from '../normalize/values/read.ts'
import { bytesPerUnit, inLargestUnit, readableSize } from '../normalize/values/sizes.ts'
import type { Difference } from './difference.ts'
import { settingNotes } from './identity.ts'

function kindOfSetting(node: ModelNode, setting: string): string {
  const values = setting === TEXT ? node.shape?.text : node.shape?.attributes.get(setting)?.value
  const notes = settingNotes(node, setting)
  return notes && values ? kindNameOf(notes, values) : 'text'
}

/** The bytes that a setting stands for, if the grammar says that it is a size. */
function bytesOf(node: ModelNode, setting: string): bigint | undefined {
  const size = kindNamed(kindOfSetting(node, setting))?.size
  const unit = node.settings.find(({ name }) => kindOfSetting(node, name) === 'unit')?.value
  const scale = size && bytesPerUnit(unit ?? size.printedUnit)
  const amount = node.get(setting) ?? ''
  return scale && /^\d+$/.test(amount) ? BigInt(amount) * scale : undefined
}

function exactSize(bytes: bigint): string {
  const { amount, unit } = inLargestUnit(bytes)
  return `${amount} ${unit}`
}

/** For a size that differs: both sides as people write them, and in full where rounding would hide the change. */
export function readableSizes({
  desired,
  actual,
  part,
}: Difference): { desired: string; actual: string } | undefined {
  if (!('setting' in part)) return undefined
  const [wanted, found] = [bytesOf(desired, part.setting), bytesOf(actual, part.setting)]
  if (wanted === undefined || found === undefined) return undefined
  const show = readableSize(wanted) === readableSize(found) ? exactSize : readableSize
  return { desired: show(wanted), actual: show(found) }
}
