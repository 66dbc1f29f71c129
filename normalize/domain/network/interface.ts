import { dropInapplicable } from '../../passes/settle.ts'
import { type RuleSet, rulesFor } from '../../rules/rule-set.ts'
import { MULTICAST_MAC } from '../../values/addresses.ts'
import type { Device } from '../guest.ts'
import { IS_VIRTIO } from './models.ts'

/** libvirt reads these before the card gets its default model, so their `when` is judged now. */
function dropVirtioTuning(card: Device<'interface'>): void {
  for (const name of ['driver', 'backend'] as const) {
    const [part, slot] = [card.child(name), card.shape?.children.get(name)]
    const why = name === 'driver' && !card.is('type', 'hostdev') ? 'only a virtio card has it' : undefined
    if (part && slot) dropInapplicable(part, slot, why)
  }
}

export const cardRules: readonly RuleSet[] = [
  rulesFor('domain/devices/interface', {
    // These are the names that libvirt gives to a running guest's devices.
    deactivate(card) {
      const target = card.child('target')
      if (target && !target.is('managed', 'no') && /^(vnet|macvtap|macvlan)/.test(target.get('dev') ?? ''))
        target.dropSettingQuietly('dev')
    },
    read(card, { target }) {
      const mac = card.child('mac')
      if (mac?.is('address', '00:00:00:00:00:00') && target.isAtLeast('9.1.0'))
        mac.dropSetting('address', 'all zeroes ask for a new address')
      if (card.is('type', 'vds')) card.ensure('source').fill('portid', 0).fill('connectionid', 0)
      dropVirtioTuning(card)
    },
    refusals: {
      'nic-multicast-mac': {
        code: 'invalid-value',
        at: 'mac/@address',
        when: `matches(mac/@address, '${MULTICAST_MAC.source}')`,
        message:
          "'{$value}' is a multicast address, which a card cannot have; make its first byte even, as in 52:54:00",
      },
      'nic-bridge-unnamed': {
        code: 'missing-setting',
        at: '@type',
        when: "@type = 'bridge' and not(source/@bridge)",
        message: "an interface of type 'bridge' must name the host's bridge; add <source bridge='…'/>",
      },
      'nic-driver-name': {
        code: 'invalid-value',
        asWritten: true,
        at: 'driver/@name',
        when: `@type = 'hostdev' and driver/@name = ('qemu', 'vhost') or @type != 'hostdev' and ${IS_VIRTIO} and driver/@name = ('vfio', 'kvm', 'xen')`,
        message:
          "'vfio' drives an assigned card, and 'vhost' or 'qemu' a virtio one, so '{$value}' does not fit here; remove it",
      },
      'nic-hostdev-address': {
        code: 'invalid-address',
        at: 'address/@type',
        when: "@type = 'hostdev' and source/address/@type = 'pci' and not(address/@type = ('pci', 'unassigned'))",
        message:
          "a PCI card of the host is a PCI card in the guest too, not '{$value}'; remove the <address>",
      },
      'nic-floor': {
        code: 'unsupported-setting',
        at: 'bandwidth/inbound/@floor',
        when: "@type != 'network'",
        message:
          "a 'floor' is a share of a virtual network's bandwidth, and this interface is on none; remove it",
      },
      'nic-vlan-type': {
        code: 'unsupported-setting',
        atDefineSince: '12.8.0',
        at: 'vlan',
        when: "not(@type = ('network', 'bridge', 'hostdev') or @type = 'direct' and source/@mode = 'passthrough')",
        message:
          "libvirt tags traffic only for a network, a bridge, an assigned card or macvtap in mode 'passthrough'; remove <vlan>",
      },
      'nic-isolated-type': {
        code: 'unsupported-setting',
        at: 'port/@isolated',
        when: "port/@isolated = 'yes' and not(@type = ('network', 'bridge'))",
        message:
          "only a port of a bridge can be isolated, and an interface of type '{@type}' has none; remove <port>",
      },
      'nic-unmanaged-type': {
        code: 'conflicting-settings',
        at: 'target/@managed',
        when: "target/@managed = 'no' and @type != 'ethernet'",
        message: "only an interface of type 'ethernet' can use an existing device; remove 'managed'",
      },
    },
  }),
  rulesFor('domain/devices/interface/driver', {
    refusals: {
      'nic-virtio-option': {
        code: 'conflicting-settings',
        marked: 'virtio-only',
        when: `not(..[@type = 'hostdev' or ${IS_VIRTIO}])`,
        message: "only a virtio card has {$setting}; remove it, or use <model type='virtio'/>",
      },
    },
  }),
  rulesFor('domain/devices/interface', {
    driver: 'qemu',
    refusals: {
      'nic-mtu-type': {
        code: 'unsupported-setting',
        at: 'mtu/@size',
        when: "mtu/@size > 0 and not(@type = ('network', 'bridge', 'ethernet', 'vhostuser'))",
        message: "libvirt cannot set the MTU of an interface of type '{@type}'; remove <mtu>",
      },
      'nic-coalesce-type': {
        code: 'unsupported-setting',
        at: 'coalesce/rx/frames/@max',
        when: "not(@type = ('network', 'bridge'))",
        message: "<coalesce> works only on a network or a bridge, not for type '{@type}'; remove it",
      },
      'nic-rom-bus': {
        code: 'unsupported-setting',
        atDefineSince: '9.0.0',
        at: 'rom',
        when: "rom[@bar or @file or @enabled] and address/@type != 'pci'",
        message:
          "only a PCI card has a ROM, and this one's address is of type '{address/@type}'; remove <rom>",
      },
      'nic-vmware-type': {
        code: 'fails-to-start',
        source: 'Seen on 11.3.0 and 12.8.0. The witness is not started, since that ends the daemon of 9.0.0.',
        at: '@type',
        when: "@type = ('null', 'vds')",
        message:
          "only VMware has interfaces of type '{$value}'; use another type, with <link state='down'/> for no connection",
      },
    },
  }),
]
