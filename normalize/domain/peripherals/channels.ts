import { quoted } from '../../describe.ts'
import type { NodeView } from '../../model.ts'
import { nodesAt, valueAt } from '../../paths.ts'
import { duplicates } from '../../rules/duplicates.ts'
import { mention } from '../../rules/message.ts'
import { blame, type Offence } from '../../rules/refusal.ts'
import { type RuleSet, rulesFor, type Step } from '../../rules/rule-set.ts'

const SPICE_AGENT = 'com.redhat.spice.0'

/** What stands between libvirt's folder and the channel's name, in the layouts that it has used. */
const GUEST_PART = /^\/channel\/(?:target\/)?(?:[^/]+\.|(?:domain|\d+)-[^/]+\/)$/

function isGenerated(path: string, name: string, stateFolder: string): boolean {
  const folder = [stateFolder, '/run/libvirt/qemu'].find((one) => path.startsWith(one))
  return !!folder && path.endsWith(name) && GUEST_PART.test(path.slice(folder.length, -name.length))
}

/** The looser test of the releases before 9.7.0. */
function looksGenerated(path: string, name: string, stateFolder: string): boolean {
  if (path.startsWith(stateFolder) && /^\/channel\/target\/[^/]+\./.test(path.slice(stateFolder.length)))
    return true
  const folder = path.endsWith(`/${name}`) ? path.slice(0, -name.length - 1) : ''
  return /domain-./.test(folder.slice(folder.lastIndexOf('/') + 1))
}

/**
 * libvirt forgets a socket path that it made up for an earlier run. Only a host tells which folder such paths are in.
 */
const forgetGeneratedSocket: Step<'domain/devices/channel'> = (channel, { target }) => {
  const [source, name] = [channel.child('source'), valueAt(channel, 'target/@name')]
  const [path, folder] = [source?.get('path'), target.host?.stateFolder]
  if (!source || !path || !name || !folder || !channel.is('type', 'unix')) return
  if (valueAt(channel, 'target/@type') !== 'virtio') return
  if (!(target.isAtLeast('9.7.0') ? isGenerated : looksGenerated)(path, name, folder)) return
  if (isGenerated(path, name, folder)) source.dropSettingQuietly('path')
  else source.dropSetting('path', 'libvirt treats this path as one that it generated, and picks another')
}

function nameInGuest(target: NodeView<'domain/devices/channel/target'>): string | undefined {
  if (!target.is('type', 'virtio')) return undefined
  return target.get('name') ?? (valueAt(target, '../@type') === 'spicevmc' ? SPICE_AGENT : undefined)
}

function* sharedNames(devices: NodeView<'domain/devices'>): Iterable<Offence> {
  for (const [target, first] of duplicates(nodesAt(devices, 'channel/target'), nameInGuest)) {
    const other = first.parent ?? first
    const message = `the channel name ${quoted(nameInGuest(target) ?? '')} is taken by ${mention(other)}; use another, or remove one of them`
    yield { ...blame(target, 'name'), message, other }
  }
}

export const channelRules: readonly RuleSet[] = [
  rulesFor('domain/devices/channel', {
    refusals: {
      'channel-spicevmc': {
        code: 'conflicting-settings',
        at: 'target/@type',
        when: "@type = 'spicevmc' and target/@type != 'virtio'",
        message: "a 'spicevmc' channel must be a virtio one, not '{$value}'; use <target type='virtio'/>",
      },
      'channel-forward-ipv6': {
        code: 'invalid-value',
        at: 'target/@address',
        when: "contains(target/@address, ':')",
        message: "a 'guestfwd' channel cannot use IPv6; use an address such as 10.0.2.1",
      },
    },
  }),
  rulesFor('domain/devices/channel', {
    driver: 'qemu',
    deactivate: forgetGeneratedSocket,
    read(channel) {
      const address = valueAt(channel, 'target/@type') === 'virtio' ? channel.child('address') : undefined
      if (address && !address.is('type', 'virtio-serial'))
        address.drop('it sits on a virtio-serial controller')
    },
    refusals: {
      'channel-generated-reconnects': {
        code: 'conflicting-settings',
        asWritten: true,
        at: 'source/reconnect/@enabled',
        when: "@type = 'unix' and not(source/@path)",
        message:
          "libvirt picks this channel's socket and listens on it, so it cannot reconnect; remove <reconnect>, or name a 'path' outside libvirt's folders",
      },
      'channel-forward-network': {
        code: 'fails-to-start',
        at: 'target/@address',
        when: "not(starts-with(target/@address, '10.0.2.'))",
        message:
          "a 'guestfwd' channel is on QEMU's network 10.0.2.0/24, and {$value} is not; use an address such as 10.0.2.1",
        replacement: '10.0.2.1',
      },
      'channel-forward-port': {
        code: 'fails-to-start',
        at: 'target/@port',
        when: 'target/@port = 0',
        message: "a 'guestfwd' channel cannot have port 0; use the port to which the guest connects",
      },
      'channel-xen': {
        code: 'fails-to-start',
        at: 'target/@type',
        when: "target/@type = 'xen'",
        message: "QEMU has no 'xen' channels; use 'virtio'",
        replacement: 'virtio',
      },
      'channel-spice-name': {
        code: 'fails-to-start',
        at: 'target/@name',
        when: `@type = 'spicevmc' and target/@name != '${SPICE_AGENT}'`,
        message: `a 'spicevmc' channel must be called '${SPICE_AGENT}', not '{$value}'; for another name, use type='spiceport'`,
        replacement: SPICE_AGENT,
      },
      'channel-socket-name': {
        code: 'fails-to-start',
        at: 'target/@name',
        when: "@type = 'unix' and not(source/@path) and (contains(target/@name, '/') or string-length(target/@name) > 77)",
        message:
          "libvirt names this channel's socket after it, and '{$value}' is too long for that or has a '/'; change it, or add <source mode='bind' path='…'/>",
      },
    },
  }),
  rulesFor('domain/devices', {
    driver: 'qemu',
    refusals: {
      'channel-name-twice': { code: 'resource-used-twice', ifThere: 'channel', find: sharedNames },
    },
  }),
]
