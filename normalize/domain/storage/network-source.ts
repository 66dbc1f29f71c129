import type { ModelNode } from '../../model.ts'
import { below, type RuleSet, rulesFor } from '../../rules/rule-set.ts'
import { LAYERS, SOURCES } from './places.ts'

const DEFAULT_PORTS = new Map(
  Object.entries({
    http: 80,
    https: 443,
    ftp: 21,
    ftps: 990,
    tftp: 69,
    sheepdog: 7000,
    nbd: 10_809,
    ssh: 22,
    iscsi: 3260,
    gluster: 24_007,
    vxhs: 9999,
  }),
)

/** An iSCSI target without a LUN means LUN 0. */
export function nameLun(source: ModelNode<(typeof SOURCES)[number] | 'domain/devices/hostdev/source'>): void {
  const name = source.get('name')
  if (name !== undefined && !name.includes('/')) source.respell('name', `${name}/0`)
}

export function readNetworkSource(source: ModelNode<(typeof SOURCES)[number]>): void {
  const port = DEFAULT_PORTS.get(source.get('protocol') ?? '')
  for (const host of source.all('host'))
    if (port && host.is('transport', '', 'tcp') && !host.number('port')) host.respell('port', port)
  if (source.is('protocol', 'iscsi') && source.parent?.parent?.name === 'devices') nameLun(source)
}

const ONE_SERVER = "@protocol = ('nbd', 'iscsi', 'http', 'https', 'ftp', 'ftps', 'ssh')"
const NAME_IN_TWO_PARTS =
  "a {@protocol} source is named by its pool or volume and its image, so '{$value}' is incomplete; write 'pool/image'"

export const networkSourceRules: readonly RuleSet[] = [
  rulesFor(SOURCES, {
    refusals: {
      'source-name-one-part': {
        code: 'invalid-value',
        at: '@name',
        when: "@protocol = ('gluster', 'rbd') and matches(@name, '^(/|[^/]*$)')",
        message: NAME_IN_TWO_PARTS,
      },
      'source-name-empty-part': {
        code: 'invalid-value',
        since: '11.6.0',
        at: '@name',
        when: "@protocol = ('gluster', 'rbd') and matches(@name, '^[^/]*/$') or @protocol = 'rbd' and matches(@name, '^[^/]*/(/|[^/]*/$)')",
        message: NAME_IN_TWO_PARTS,
      },
      'source-ssh-identity': {
        code: 'missing-setting',
        at: 'identity',
        when: "@protocol = 'ssh' and not(identity/@keyfile or identity/@agentsock)",
        message: "an ssh <identity> needs a key; add 'keyfile' or 'agentsock'",
      },
      'source-nfs-servers': {
        code: 'invalid-value',
        at: '@protocol',
        when: "@protocol = 'nfs' and count(host) != 1",
        message: 'an NFS source has exactly one server; give it one <host>',
      },
      'source-nfs-transport': {
        code: 'invalid-value',
        at: ['host/@port', 'host/@transport'],
        when: "@protocol = 'nfs' and host[@port > 0 or @transport != 'tcp']",
        message: 'NFS is always reached over TCP on its usual port; remove {$setting}',
      },
      'source-sheepdog': {
        code: 'unsupported-setting',
        since: '9.0.0',
        atDefineSince: '11.3.0',
        at: '@protocol',
        when: "@protocol = 'sheepdog'",
        message: 'QEMU dropped Sheepdog in 6.1; move the image to other storage, such as rbd',
      },
    },
  }),
  rulesFor(below(SOURCES, 'host'), {
    refusals: {
      'source-socket-transport': {
        code: 'conflicting-settings',
        at: '@socket',
        when: "not(@transport = 'unix')",
        message: "a <host> has a 'socket' only with transport='unix'; add that, or remove 'socket'",
      },
    },
  }),
  rulesFor(below(LAYERS, 'source/cookies/cookie'), {
    refusals: {
      'source-cookie-twice': {
        code: 'duplicate-setting',
        distinct: '@name',
        message: '{$other} has the same name; remove one of them',
      },
      'source-cookie-text': {
        code: 'invalid-value',
        at: '.',
        when: (cookie) =>
          /^$|[\s()<>@:/[\]?={},;\\"]/.test(cookie.get('name') ?? '-') ||
          !/^("?)[^\s,;\\"]+\1$/.test(cookie.text ?? ''),
        message:
          'a cookie needs a name and a value without spaces, commas, semicolons or backslashes; encode them',
      },
    },
  }),
  rulesFor(below(LAYERS, 'source'), {
    driver: 'qemu',
    refusals: {
      'source-tftp': {
        code: 'unsupported-setting',
        at: '@protocol',
        when: "@protocol = 'tftp'",
        message: 'QEMU cannot read a disk over TFTP; serve it over http',
      },
      'source-vxhs': {
        code: 'unsupported-setting',
        since: '9.0.0',
        atDefineSince: '12.8.0',
        at: '@protocol',
        when: "@protocol = 'vxhs'",
        message: 'QEMU dropped VxHS in 5.2; move the image to other storage',
      },
      'source-tls-hostname': {
        code: 'unsupported-setting',
        at: '@tlsHostname',
        when: "@protocol != 'nbd'",
        message: "only an NBD source has a 'tlsHostname'; remove it",
      },
      'source-tls-protocol': {
        code: 'fails-to-start',
        at: '@tls',
        when: "@tls = 'yes' and not(@protocol = ('nbd', 'vxhs'))",
        message: "tls='yes' works only with NBD, not with {@protocol}; remove it",
      },
      'source-server-count': {
        code: 'fails-to-start',
        at: '@protocol',
        when: `${ONE_SERVER} and count(host) != 1`,
        message: 'a source with the protocol {$value} has exactly one server; give it one <host>',
      },
    },
  }),
]
