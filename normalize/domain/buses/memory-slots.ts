import { numberAt } from '../../paths.ts'
import { Refusal } from '../../rules/refusal.ts'
import type { Step } from '../../rules/rule-set.ts'
import { devicesWhere } from '../guest.ts'

const noSlot = new Refusal('memory-slot-absent', { code: 'no-free-address', driver: 'qemu' })

export const assignMemorySlots: Step<'domain'> = (guest, context) => {
  const modules = devicesWhere(guest, 'memory', (device) => device.is('model', 'dimm', 'nvdimm'))
  if (modules.length === 0) return
  const taken = new Set(modules.map((module) => numberAt(module, 'address/@slot')))
  const slots = numberAt(guest, 'maxMemory/@slots')
  let next = 0
  for (const module of modules) {
    while (taken.has(next)) next++
    const address = module.child('address') ?? module.add('address', { type: 'dimm', slot: next++ })
    const slot = address.number('slot') ?? 0
    if (slots && slot >= slots) {
      const message = `this DIMM needs slot ${slot}, but <maxMemory> has slots='${slots}', counted from 0; raise 'slots'`
      context.refuse(noSlot, { node: address, message })
    }
  }
}
