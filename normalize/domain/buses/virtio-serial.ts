import { groupBy } from '../../group.ts'
import type { Rule } from '../../legacy/rule.ts'
import type { ModelNode } from '../../model.ts'
import { numberAt } from '../../paths.ts'
import { addControllers, controllersOf, virtioPortsOf } from './controllers.ts'

const DEFAULT_PORTS = 31

interface Ports {
  readonly size: number
  readonly taken: Set<number>
}

function firstFree({ size, taken }: Ports, from: number): number | undefined {
  for (let port = from; port < size; port++) if (!taken.has(port)) return port
  return undefined
}

/** Port 0 is kept for consoles, whose addresses are reserved but not printed. */
export const assignVirtioPorts: Rule = (domain, context) => {
  const controllers = new Map<number, Ports>(
    controllersOf(domain, 'virtio-serial')
      .map((controller): [number, Ports] => [
        controller.number('index') ?? 0,
        { size: controller.number('ports') ?? DEFAULT_PORTS, taken: new Set() },
      ])
      .sort(([one], [other]) => one - other),
  )
  const devices = [...virtioPortsOf(domain, 'channel'), ...virtioPortsOf(domain, 'console')]
  const placed = groupBy(devices, (device) => Boolean(numberAt(device, 'address/@port')))
  for (const address of (placed.get(true) ?? []).map((device) => device.ensure('address'))) {
    const ports = controllers.get(address.number('controller') ?? 0)
    const port = address.number('port') ?? 0
    if (!ports || port >= ports.size)
      context.legacyRefuse('invalid-address', 'the controller has no such port', address, 'port')
    else if (ports.taken.has(port))
      context.legacyRefuse('duplicate-address', 'another device has this port', address, 'port')
    ports?.taken.add(port)
  }
  const withRoom = new Map(controllers)
  for (const device of placed.get(false) ?? []) {
    const from = device.name === 'console' ? 0 : 1
    const wanted = numberAt(device, 'address/@controller')
    const index = wanted ?? controllerWithRoom(domain, controllers, withRoom, from)
    const ports = controllers.get(index)
    const port = ports && firstFree(ports, wanted === undefined ? from : 1)
    if (port === undefined) context.legacyRefuse('no-free-address', 'the controller has no free port', device)
    else ports?.taken.add(port)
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
  domain: ModelNode,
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
  const ports = { size: DEFAULT_PORTS, taken: new Set<number>() }
  all.set(index, ports)
  withRoom.set(index, ports)
  addControllers(domain, 'virtio-serial', [index])
  return index
}
