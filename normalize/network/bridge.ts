import type { NodeView } from '../model.ts'
import { valueAt } from '../paths.ts'
import { type RuleSet, rulesFor } from '../rules/rule-set.ts'
import { MULTICAST_MAC } from '../values/addresses.ts'
import { IS_ATTACHED } from './forwarding.ts'
import { badLinkName } from './link-names.ts'

function hasOwnBridge(network: NodeView<'network'>): boolean {
  return network.child('forward')?.is('mode', '', 'none', 'nat', 'route', 'open') ?? true
}

export const bridgeRules: readonly RuleSet[] = [
  rulesFor('network', {
    read(network) {
      if (hasOwnBridge(network)) network.ensure('bridge').fill('stp', 'on').fill('delay', 0)
      else network.child('bridge')?.dropSetting('delay', 'the network has no bridge of its own')
    },
    refusals: {
      'bridge-multicast-mac': {
        code: 'invalid-value',
        at: 'mac/@address',
        when: `matches(mac/@address, '${MULTICAST_MAC.source}')`,
        message:
          "'{$value}' is a multicast address, which a bridge cannot have; make its first byte even, as in 52:54:00",
      },
      'bridge-settings-mode': {
        code: 'conflicting-settings',
        at: ['bridge/@stp', 'bridge/@zone'],
        when: IS_ATTACHED,
        message: "with mode='{forward/@mode}' libvirt makes no bridge on which to set {$setting}; remove it",
      },
      'bridge-delay-mode': {
        code: 'conflicting-settings',
        asWritten: true,
        at: 'bridge/@delay',
        when: `bridge/@delay > 0 and ${IS_ATTACHED}`,
        message: "with mode='{forward/@mode}' libvirt makes no bridge on which to set 'delay'; remove it",
      },
      'bridge-mtu-mode': {
        code: 'conflicting-settings',
        at: 'mtu/@size',
        when: `mtu/@size > 0 and ${IS_ATTACHED}`,
        message: "with mode='{forward/@mode}' libvirt makes no bridge on which to set an MTU; remove <mtu>",
      },
      'bridge-in-direct-mode': {
        code: 'conflicting-settings',
        at: ['bridge/@name', 'bridge/@macTableManager'],
        when: `${IS_ATTACHED} and forward/@mode != 'bridge'`,
        message:
          "with mode='{forward/@mode}' guests use no bridge; remove its {$setting}, or use mode='bridge'",
      },
      'bridge-and-pool': {
        code: 'conflicting-settings',
        at: 'bridge/@name',
        when: "forward[@mode = 'bridge' and (interface or pf)]",
        message:
          "guests join either the bridge '{$value}' or the interfaces in <forward>; remove one of the two",
      },
    },
  }),
  rulesFor('network', {
    driver: 'qemu',
    refusals: {
      'bridge-name': {
        code: 'fails-to-start',
        find(network) {
          const bridge = network.child('bridge')
          // libvirt turns a name with %d into one that is free.
          const isPattern = valueAt(network, 'bridge/@name')?.includes('%d')
          return bridge && hasOwnBridge(network) && !isPattern ? badLinkName(bridge, 'name', 'new') : []
        },
      },
      'bridge-zero-mac': {
        code: 'fails-to-start',
        at: 'mac/@address',
        when: "mac/@address = '00:00:00:00:00:00'",
        message: 'Linux gives no bridge an address of all zeroes; remove <mac>, and libvirt picks one',
      },
      'bridge-mtu-range': {
        code: 'fails-to-start',
        since: '9.0.0',
        at: 'mtu/@size',
        when: 'mtu[@size > 0 and @size < 68 or @size > 65535]',
        message: 'a Linux bridge cannot have an MTU of {$value}; use one from 68 to 65535, such as 1500',
      },
      'bridge-mtu-ipv6': {
        code: 'fails-to-start',
        since: '9.0.0',
        at: 'mtu/@size',
        when: "mtu[@size > 0 and @size < 1280] and ip/@family = 'ipv6'",
        message: 'IPv6 does not work with an MTU of {$value}; use 1280 or more',
        replacement: '1280',
      },
    },
  }),
]
