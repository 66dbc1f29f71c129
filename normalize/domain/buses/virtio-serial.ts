import { groupBy } from '../../group.ts'
import { numberAt } from '../../paths.ts'
import { mention } from '../../rules/message.ts'
import { blame, Refusal } from '../../rules/refusal.ts'
import type { Step } from '../../rules/rule-set.ts'
import type { Target } from '../../target.ts'
import type { DeviceView, Guest } from '../guest.ts'
import { addControllers, controllersOf, virtioPortsOf } from './controllers.ts'

const DEFAULT_PORTS = 31

const noSuchPort = new Refusal('virtio-port-absent', { code: 'invalid-address', driver: 'qemu' })
const portTaken = new Refusal('virtio-port-taken', { code: 'duplicate-address', driver: 'qemu' })
const noFreePort = new Refusal('virtio-port-none-free', { code: 'no-free-address', driver: 'qemu' })

interface Ports {
  readonly size: number
  readonly taken: Map<number, DeviceView>
}

function firstFree({ size, taken }: Ports, from: number): number | undefined {
  for (let port = from; port < size; port++) if (!taken.has(port)) return port
  return undefined
}

/** Port 0 is kept for consoles, whose addresses are reserved but not printed. */
export const assignVirtioPorts: Step<'domain'> = (domain, context) => {
  const devices = virtioPortsOf(domain)
  if (devices.length === 0) return
  const controllers = new Map<number, Ports>(
    controllersOf(domain, 'virtio-serial')
      .map((controller): [number, Ports] => [
        controller.number('index') ?? 0,
        { size: controller.number('ports') ?? DEFAULT_PORTS, taken: new Map() },
      ])
      .sort(([one], [other]) => one - other),
  )
  const placed = groupBy(devices, (device) => Boolean(numberAt(device, 'address/@port')))
  for (const device of placed.get(true) ?? []) {
    const address = device.ensure('address')
    const [index = 0, port = 0] = [address.number('controller'), address.number('port')]
    const ports = controllers.get(index)
    const other = ports?.taken.get(port)
    if (!ports || port >= ports.size) {
      const message = `virtio-serial controller ${index} has ${ports?.size ?? 'no'} ports, counted from 0, so none is ${port}; use a lower one`
      context.refuse(noSuchPort, { ...blame(address, 'port'), message })
    } else if (other) {
      const message = `virtio-serial port ${port} is taken by ${mention(other)}; use another, or leave out 'port'`
      context.refuse(portTaken, { ...blame(address, 'port'), message, other })
    } else ports.taken.set(port, device)
  }
  const withRoom = new Map(controllers)
  for (const device of placed.get(false) ?? []) {
    const from = device.name === 'console' ? 0 : 1
    const wanted = numberAt(device, 'address/@controller')
    const index = wanted ?? controllerWithRoom(domain, context.target, controllers, withRoom, from)
    const ports = controllers.get(index)
    const port = ports && firstFree(ports, wanted === undefined ? from : 1)
    if (port === undefined)
      context.refuse(noFreePort, {
        node: device,
        message: `virtio-serial controller ${index} has no free port for this <${device.name}>; raise its 'ports', or use another controller`,
      })
    else ports?.taken.set(port, device)
    if (port === undefined || device.name === 'console') continue
    device
      .ensure('address')
      .fill('type', 'virtio-serial')
      .fill('controller', index)
      .set('bus', 0)
      .respell('port', port)
  }
}

function controllerWithRoom(
  domain: Guest,
  target: Target,
  all: Map<number, Ports>,
  withRoom: Map<number, Ports>,
  from: number,
): number {
  for (const [index, ports] of withRoom) {
    if (firstFree(ports, from) !== undefined) return index
    withRoom.delete(index)
  }
  let index = 0
  while (all.has(index)) index++
  const ports = { size: DEFAULT_PORTS, taken: new Map() }
  all.set(index, ports)
  withRoom.set(index, ports)
  addControllers(domain, target, 'virtio-serial', [index])
  return index
}
