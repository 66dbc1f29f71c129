import type { Context } from '../../context.ts'
import { nodesAt, valueAt } from '../../paths.ts'
import { mention } from '../../rules/message.ts'
import { blame, Refusal } from '../../rules/refusal.ts'
import type { Step } from '../../rules/rule-set.ts'
import { formatHex } from '../../values/numbers.ts'
import { type Device, type DeviceName, devicesOf, devicesWhere, type Guest } from '../guest.ts'

/** libvirt hands out channel numbers in this order. */
const CCW_ORDER: readonly DeviceName[] = [
  'disk',
  'interface',
  'sound',
  'hostdev',
  'video',
  'controller',
  'input',
  'filesystem',
  'memballoon',
  'rng',
  'memory',
  'vsock',
  'crypto',
  'console',
]

const VIRTIO_SUBSYSTEM = '0xfe'

const numberTaken = new Refusal('ccw-number-taken', { code: 'duplicate-address', driver: 'qemu' })

function virtioDevicesOf(guest: Guest): Device[] {
  const isVirtio = (model: string | undefined): boolean => model?.startsWith('virtio') === true
  return [
    ...devicesWhere(guest, 'disk', (disk) => valueAt(disk, 'target/@bus') === 'virtio'),
    ...devicesWhere(guest, 'interface', (card) => isVirtio(valueAt(card, 'model/@type'))),
    ...devicesWhere(guest, 'controller', (controller) => controller.is('type', 'virtio-serial', 'scsi')),
    ...devicesWhere(guest, 'hostdev', (hostdev) => hostdev.is('type', 'scsi_host')),
    ...devicesWhere(guest, 'memballoon', (balloon) => isVirtio(balloon.get('model'))),
    ...devicesWhere(guest, 'input', (input) => input.is('bus', 'virtio')),
    ...devicesWhere(guest, 'video', (video) => valueAt(video, 'model/@type') === 'virtio'),
    ...devicesWhere(guest, 'sound', (sound) => sound.is('model', 'virtio')),
    ...devicesWhere(guest, 'memory', (memory) => isVirtio(memory.get('model'))),
    ...(['rng', 'vsock', 'crypto'] as const).flatMap((name) => devicesOf(guest, name)),
  ]
}

function putOn(type: 'ccw' | 'virtio-mmio', devices: readonly Device[]): void {
  for (const device of devices) if (!device.child('address')) device.add('address', { type })
}

function numberChannels(guest: Guest, context: Context): void {
  const devices = CCW_ORDER.flatMap((name): readonly Device[] => devicesOf(guest, name)).filter(
    (device) => valueAt(device, 'address/@type') === 'ccw',
  )
  const holders = new Map<string, Device>()
  for (const device of devices.filter((one) => valueAt(one, 'address/@devno'))) {
    const address = device.ensure('address')
    const number = [address.get('cssid'), address.get('ssid'), address.get('devno')].join('.')
    const other = holders.get(number)
    if (other) {
      const message = `the CCW address ${number} is taken by ${mention(other)}; use another 'devno'`
      context.refuse(numberTaken, { ...blame(address, 'devno'), message, other })
    } else holders.set(number, device)
  }
  let next = 0
  for (const device of devices.filter((one) => !valueAt(one, 'address/@devno'))) {
    while (holders.has(`${VIRTIO_SUBSYSTEM}.0x0.${formatHex(next, 4)}`)) next++
    device
      .ensure('address')
      .fill('cssid', VIRTIO_SUBSYSTEM)
      .fill('ssid', '0x0')
      .fill('devno', formatHex(next++, 4))
  }
}

/** Puts virtio devices on the board's channels or its memory-mapped bus, where it has one. The rest go to PCI. */
export const assignVirtioBus: Step<'domain'> = (guest, context) => {
  const { virtioBus } = context.target.board
  const hasMapped = (): boolean =>
    nodesAt(guest, 'devices/*/address').some((address) => address.is('type', 'virtio-mmio'))
  if (virtioBus === 'ccw') {
    putOn('ccw', [
      ...virtioDevicesOf(guest),
      ...devicesOf(guest, 'filesystem'),
      ...devicesWhere(guest, 'hostdev', (hostdev) => hostdev.is('model', 'vfio-ccw')),
    ])
    numberChannels(guest, context)
  } else if (virtioBus === 'mmio' || (virtioBus === 'pci-or-mmio' && hasMapped()))
    putOn('virtio-mmio', virtioDevicesOf(guest))
}
