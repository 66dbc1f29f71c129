import { valueAt } from '../../paths.ts'
import { type RuleSet, rulesFor } from '../../rules/rule-set.ts'
import { qemuFor } from '../host/qemu-of-host.ts'
import { IS_VIRTIO } from './models.ts'

export const USES_PASST = "backend/@type = 'passt'"

const IS_VHOST_USER = `@type = 'vhostuser' and not(${USES_PASST})`
const MOST_SOCKET_BYTES = 107

/** What carries the traffic where no tap device does: passt, vhost-user, vDPA and sockets. */
export const backendRules: readonly RuleSet[] = [
  rulesFor('domain/devices/interface/source', {
    read(source) {
      if (valueAt(source, '../@type') !== 'vhostuser') return
      if (valueAt(source, '../backend/@type') === 'passt') {
        // libvirt makes the socket between QEMU and passt itself.
        for (const name of ['type', 'path', 'mode'] as const) source.dropSettingQuietly(name)
        return
      }
      source.dropSetting('dev', 'only passt takes it')
      if (source.has('path')) source.fill('type', 'unix').fill('mode', 'client')
    },
  }),
  rulesFor('domain/devices/interface', {
    refusals: {
      'passt-interface-type': {
        code: 'conflicting-settings',
        at: 'backend/@type',
        when: `${USES_PASST} and not(@type = ('user', 'vhostuser'))`,
        message:
          "passt serves interfaces of type 'user' or 'vhostuser', not '{@type}'; change the type, or remove <backend>",
      },
      'passt-names': {
        code: 'conflicting-settings',
        at: ['backend/@hostname', 'backend/@fqdn'],
        when: `not(${USES_PASST})`,
        message: "only passt tells the guest its {$setting}; add type='passt' to <backend>, or remove it",
      },
      'passt-port-forward': {
        code: 'conflicting-settings',
        since: '11.3.0',
        at: 'portForward',
        when: `not(${USES_PASST})`,
        message: "only passt forwards ports; add <backend type='passt'/> to an interface of type 'user'",
      },
      'vhost-user-server-reconnect': {
        code: 'conflicting-settings',
        at: 'source/reconnect/@enabled',
        when: `${IS_VHOST_USER} and source[@mode = 'server' and reconnect/@enabled = 'yes']`,
        message:
          "a server waits for connections and cannot reconnect; remove <reconnect>, or use mode='client'",
      },
    },
  }),
  rulesFor('domain/devices/interface/portForward/range', {
    refusals: {
      'passt-range-start': {
        code: 'missing-setting',
        at: '.',
        when: 'not(@start) and (@end or @to or @exclude)',
        message: "this <range> does not say at which port it begins; add 'start'",
      },
    },
  }),
  rulesFor('domain/devices/interface', {
    driver: 'qemu',
    refusals: {
      'passt-not-built': {
        code: 'unsupported-by-host',
        at: 'backend/@type',
        when(card, target) {
          const qemu = valueAt(card, 'backend/@type') === 'passt' ? qemuFor(card, target) : undefined
          return qemu?.host.offers('devices/interface/backendType', qemu.kind)?.includes('passt') === false
        },
        message: (_, { host }) =>
          `libvirt on ${host?.name} cannot use passt; remove <backend> and any <portForward>`,
      },
      // Before 11.1.0 the grammar keeps no 'path' without 'type' and 'mode'.
      'vhost-user-nic-path': {
        code: 'missing-setting',
        at: '@type',
        when: `${IS_VHOST_USER} and not(source/@path)`,
        message:
          "a vhost-user interface must describe its socket in full; write <source type='unix' path='…' mode='client'/>",
      },
      'nic-must-be-virtio': {
        code: 'missing-setting',
        at: 'model/@type',
        when: `@type = 'vhostuser' and not(${IS_VIRTIO})`,
        message: "vhost-user serves only virtio cards, not '{$value}'; use <model type='virtio'/>",
        replacement: 'virtio',
      },
      'vdpa-must-be-virtio': {
        code: 'unsupported-setting',
        at: 'model/@type',
        when: `@type = 'vdpa' and not(${IS_VIRTIO})`,
        message: "a vDPA device is a virtio card, not '{$value}'; use 'virtio'",
        replacement: 'virtio',
      },
      'vhost-user-nic-path-length': {
        code: 'fails-to-start',
        at: 'source/@path',
        when: `string-length(source/@path) > ${MOST_SOCKET_BYTES}`,
        message: `the path of a socket has at most ${MOST_SOCKET_BYTES} bytes; use a shorter one`,
      },
      'nic-multicast-group': {
        code: 'fails-to-start',
        at: 'source/@address',
        when: "@type = 'mcast' and matches(source/@address, '^(?!22[4-9][.]|23[0-9][.])[0-9.]+$')",
        message: '{$value} is not a multicast address; use an address from 224.0.0.0 to 239.255.255.255',
      },
    },
  }),
]
