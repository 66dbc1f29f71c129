import { valueAt } from '../../paths.ts'
import { mention } from '../../rules/message.ts'
import { blame, Refusal } from '../../rules/refusal.ts'
import type { Step } from '../../rules/rule-set.ts'
import { formatHex } from '../../values/numbers.ts'
import type { Board } from '../boards/board.ts'
import { type Device, devicesOf, devicesWhere, type Guest } from '../guest.ts'

const STEP = 0x1000

const registerTaken = new Refusal('vio-register-taken', { code: 'duplicate-address', driver: 'qemu' })

/** The devices on POWER's virtual I/O bus, with the first register that each kind gets. */
function vioDevicesOf(guest: Guest, { hasVio }: Board): [devices: readonly Device[], first: number][] {
  return [
    [devicesWhere(guest, 'interface', (card) => valueAt(card, 'model/@type') === 'spapr-vlan'), 0x1000],
    [devicesWhere(guest, 'controller', (controller) => controller.is('model', 'ibmvscsi')), 0x2000],
    [
      devicesWhere(guest, 'serial', (serial) => valueAt(serial, 'target/@type') === 'spapr-vio-serial'),
      0x3000_0000,
    ],
    [hasVio ? devicesOf(guest, 'nvram') : [], 0x3000],
    [hasVio ? devicesWhere(guest, 'tpm', (tpm) => !tpm.is('model', 'spapr-tpm-proxy')) : [], 0x4000],
  ]
}

export const assignVioRegisters: Step<'domain'> = (guest, context) => {
  const kinds = vioDevicesOf(guest, context.target.board)
  if (kinds.every((kind) => kind[0].length === 0)) return
  const holders = new Map<number, Device>()
  for (const [devices] of kinds) {
    for (const device of devices) {
      const address = device.ensure('address').set('type', 'spapr-vio', 'this device is on the VIO bus')
      const register = address.number('reg')
      const other = register === undefined ? undefined : holders.get(register)
      if (other) {
        const message = `VIO register ${address.get('reg')} is taken by ${mention(other)}; use another, or leave out 'reg'`
        context.refuse(registerTaken, { ...blame(address, 'reg'), message, other })
      } else if (register !== undefined) holders.set(register, device)
    }
  }
  for (const [devices, first] of kinds) {
    let next = first
    for (const device of devices.filter((one) => valueAt(one, 'address/@reg') === undefined)) {
      while (holders.has(next)) next += STEP
      holders.set(next, device)
      device.ensure('address').set('reg', formatHex(next, 8))
    }
  }
}
