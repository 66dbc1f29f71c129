import type { GuestView } from '../../normalize/domain/guest.ts'
import type { NodeView } from '../../normalize/model.ts'
import { nodesAt } from '../../normalize/paths.ts'

export type RawArgument = NodeView<'domain/qemu:commandline/qemu:arg'>

export function rawArgumentsOf(guest: GuestView): readonly RawArgument[] {
  return nodesAt(guest, 'qemu:commandline/qemu:arg')
}
