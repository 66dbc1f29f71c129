import { nodesAt } from '../../paths.ts'
import { mention } from '../../rules/message.ts'
import { blame, type Offence } from '../../rules/refusal.ts'
import { type RuleSet, rulesFor } from '../../rules/rule-set.ts'
import { type DeviceView, devicesOf, type GuestView } from '../guest.ts'

/** Where QEMU puts the NVRAM of a guest that has no <nvram> device. */
const BUILT_IN_NVRAM = 0x7100_0000
const FIRST_SERIAL = 0x3000_0000

/** QEMU derives a device's interrupt from a few bits of its register. */
function interruptOf(register: number): number {
  if (register >= BUILT_IN_NVRAM) return register & 0xff
  return register >= FIRST_SERIAL ? 0xf0 | ((register >> 12) & 0xf) : (register >> 12) & 0xff
}

function* sharedInterrupts(guest: GuestView): Iterable<Offence> {
  const holders = new Map<number, DeviceView | undefined>()
  if (devicesOf(guest, 'nvram').length === 0) holders.set(interruptOf(BUILT_IN_NVRAM), undefined)
  for (const device of nodesAt(guest, 'devices/*')) {
    const address = device.child('address')
    // The first console repeats its serial port.
    if (!address?.is('type', 'spapr-vio') || device.name === 'console') continue
    const interrupt = interruptOf(address.number('reg') ?? 0)
    const other = holders.get(interrupt)
    const isSameRegister = other?.child('address')?.get('reg') === address.get('reg')
    if (!holders.has(interrupt)) holders.set(interrupt, device)
    else if (!isSameRegister) {
      const holder = other ? mention(other) : "the machine's NVRAM"
      const message = `VIO register ${address.get('reg')} leads to the same interrupt as that of ${holder}; use another, or leave out 'reg'`
      yield { ...blame(address, 'reg'), message, other }
    }
  }
}

export const vioInterruptRules: RuleSet = rulesFor('domain', {
  driver: 'qemu',
  refusals: {
    'vio-interrupt-taken': {
      code: 'fails-to-start',
      ifThere: 'devices/*/address/@reg',
      find: sharedInterrupts,
    },
  },
})
