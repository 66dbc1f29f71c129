import { isListed } from '../../../hosts/inventory.ts'
import { listOf, quoted } from '../../describe.ts'
import type { NodeView } from '../../model.ts'
import { valueAt } from '../../paths.ts'
import { blame, type Offence } from '../../rules/refusal.ts'
import { type RuleSet, rulesFor } from '../../rules/rule-set.ts'
import type { Target } from '../../target.ts'
import type { DeviceView } from '../guest.ts'

const MOST_LISTED = 5

function* missingPool(source: NodeView<'domain/devices/disk/source'>, { host }: Target): Iterable<Offence> {
  const pool = source.get('pool')
  if (pool === undefined || !host?.pools || isListed(host.pools, pool)) return
  const { name, pools } = host
  const others =
    pools.length > 0 && pools.length <= MOST_LISTED ? `, or use ${listOf(pools.map(quoted), 'or')}` : ''
  yield {
    ...blame(source, 'pool'),
    message: `${name} has no storage pool ${quoted(pool)}; define it there${others}`,
    replacement: pools.length === 1 ? pools[0] : undefined,
  }
}

/** Its name in `virsh nodedev-list`. That list does not show a USB device's ids or number, so only its bus or port is known. */
function nodeDeviceOf(hostdev: DeviceView<'hostdev'>): string | undefined {
  const address = hostdev.child('source')?.child('address')
  if (!address) return undefined
  const hex = (name: 'domain' | 'bus' | 'slot' | 'function', width: number): string =>
    (address.number(name) ?? 0).toString(16).padStart(width, '0')
  if (hostdev.is('type', 'pci'))
    return `pci_${hex('domain', 4)}_${hex('bus', 2)}_${hex('slot', 2)}_${hex('function', 1)}`
  if (hostdev.is('type', 'mdev')) return `mdev_${address.get('uuid')?.toLowerCase().replaceAll('-', '_')}`
  if (!hostdev.is('type', 'usb') || valueAt(hostdev, 'source/vendor/@id')) return undefined
  const [bus, port] = [address.number('bus'), address.get('port')]
  return port === undefined ? `usb_usb${bus}` : `usb_${bus}_${port.replaceAll('.', '_')}`
}

function* missingDevice(hostdev: DeviceView<'hostdev'>, { host }: Target): Iterable<Offence> {
  const [source, name] = [hostdev.child('source'), host?.nodeDevices && nodeDeviceOf(hostdev)]
  if (!host || !source || !name || source.is('startupPolicy', 'optional') || !host.lacksDevice(name)) return
  const message = `${host.name} has no device ${name}; use an address that 'virsh nodedev-list' shows there`
  yield { node: source.child('address') ?? source, message }
}

/** The pools and devices that a captured host lacks. */
export const onHostRules: readonly RuleSet[] = [
  rulesFor('domain/devices/disk/source', {
    driver: 'qemu',
    refusals: { 'pool-missing-on-host': { code: 'missing-on-host', provided: '$host', find: missingPool } },
  }),
  rulesFor('domain/devices/hostdev', {
    driver: 'qemu',
    refusals: {
      'hostdev-missing-on-host': {
        code: 'missing-on-host',
        source: 'libvirt looks the device up at the start; the recording hosts have no device to assign',
        find: missingDevice,
      },
    },
  }),
]
