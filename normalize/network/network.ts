import { type RuleSet, rulesFor } from '../rules/rule-set.ts'
import { IS_ATTACHED } from './forwarding.ts'

const LACKS_VLANS =
  "not(/network/forward/@mode = ('bridge', 'passthrough', 'hostdev') or virtualport/@type = 'openvswitch')"

export const wholeNetworkRules: readonly RuleSet[] = [
  rulesFor('network', {
    refusals: {
      'network-name-slash': {
        code: 'invalid-value',
        at: 'name',
        when: "contains(name, '/')",
        message: "a network's name becomes a file name, so it cannot hold a '/'; use '-'",
      },
    },
  }),
  rulesFor('network', {
    driver: 'qemu',
    refusals: {
      'network-attached-services': {
        code: 'unsupported-setting',
        at: ['ip', 'mac', 'domain', 'dns/txt', 'dns/host', 'dns/srv'],
        when: IS_ATTACHED,
        message:
          "with mode='{forward/@mode}' libvirt only joins guests to what the host already has, and sets up no address, DHCP or DNS; remove {$setting}",
      },
      'network-bandwidth-mode': {
        code: 'unsupported-setting',
        at: ['bandwidth', 'portgroup/bandwidth'],
        when: `(bandwidth/* or portgroup/bandwidth/*) and ${IS_ATTACHED} and not(bridge/@name)`,
        message:
          "a network's <bandwidth> is enforced on its bridge, and this network has none; move it to the guests",
      },
    },
  }),
  rulesFor(['network', 'network/portgroup'], {
    driver: 'qemu',
    refusals: {
      'network-vlan-mode': {
        code: 'unsupported-setting',
        at: 'vlan',
        when: LACKS_VLANS,
        message:
          "only a network with forward mode 'bridge', 'passthrough' or 'hostdev' tags traffic; remove <vlan>",
      },
      'network-vlan-plain-bridge': {
        code: 'unsupported-setting',
        removed: '11.0.0',
        at: 'vlan',
        when: "/network/forward/@mode = 'bridge' and not(virtualport/@type = 'openvswitch' or /network/virtualport/@type = 'openvswitch')",
        message:
          "before libvirt 11.0.0 only an Open vSwitch bridge tags traffic; remove <vlan>, or add <virtualport type='openvswitch'/>",
      },
    },
  }),
  rulesFor('network/portgroup', {
    driver: 'qemu',
    refusals: {
      'portgroup-name-taken': {
        code: 'duplicate-setting',
        distinct: '@name',
        message: "the name '{$value}' is taken by {$other}; use another",
      },
      'portgroup-second-default': {
        code: 'duplicate-setting',
        distinct: '@default',
        when: "@default = 'yes'",
        message: "a network has one default portgroup, which is {$other}; remove 'default' here",
      },
    },
  }),
]
