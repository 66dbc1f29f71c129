import { TEXT } from '../model.ts'
import { fillAt, nodeAt, valueAt } from '../paths.ts'
import { type RuleSet, rulesFor, type Step } from '../rules/rule-set.ts'

/** These pools have a name on the host too; either name stands in for the other. */
const shareName: Step<'pool'> = (pool) => {
  if (!pool.is('type', 'logical', 'rbd', 'sheepdog', 'gluster', 'zfs', 'vstorage')) return
  const [own, inSource] = [valueAt(pool, 'name'), valueAt(pool, 'source/name')]
  if (inSource !== undefined) fillAt(pool, 'name', inSource)
  else if (own !== undefined) fillAt(pool, 'source/name', own)
}

/** Without doubled and trailing slashes. A pair at the start stays, since it may name a server. */
function tidied(path: string): string {
  return /^\/\/(?!\/)/.test(path)
    ? `/${tidied(path.slice(1))}`
    : path.replace(/\/+/g, '/').replace(/(?<=.)\/$/, '')
}

const PATH_PREFIXES = new Map(Object.entries({ logical: '/dev/', zfs: '/dev/zvol/' }))

const readPath: Step<'pool'> = (pool) => {
  const prefix = PATH_PREFIXES.get(pool.get('type') ?? '')
  const path = prefix ? pool.ensure('target').ensure('path') : nodeAt(pool, 'target/path')
  if (prefix) path?.set(TEXT, prefix + valueAt(pool, 'source/name'), 'it follows from the name in <source>')
  else if (path?.text) path.respell(TEXT, tidied(path.text))
}

const readSource: Step<'pool'> = (pool) => {
  const [adapter, folder] = [nodeAt(pool, 'source/adapter'), nodeAt(pool, 'source/dir')]
  if (adapter?.has('name') || adapter?.child('parentaddr')) adapter.fill('type', 'scsi_host')
  if (pool.is('type', 'gluster')) folder?.fill('path', '/')
  const path = folder?.get('path')
  if (path) folder?.respell('path', tidied(path))
}

/** A pool's figures are measured on its host, whatever the document says. */
const resetFigures: Step<'pool'> = (pool, { target }) => {
  const room = target.host?.poolBytes ?? 0
  pool.child('capacity')?.respell(TEXT, room)
  pool.child('allocation')?.respell(TEXT, 0)
  pool.child('available')?.respell(TEXT, room)
}

export const poolRules: readonly RuleSet[] = [
  rulesFor('pool', {
    deactivate: resetFigures,
    read: [shareName, readPath, readSource],
    refusals: {
      'pool-unnamed': {
        code: 'missing-setting',
        at: '.',
        when: (pool) => !valueAt(pool, 'name'),
        message: 'a pool needs a name; add <name>',
      },
      'pool-name-slash': {
        code: 'invalid-value',
        at: 'name',
        when: "contains(name, '/')",
        message: "a pool's name becomes a file name, so it cannot hold a '/'; use '-' instead",
      },
      'pool-without-path': {
        code: 'missing-setting',
        at: '.',
        when: "@type = ('dir', 'fs', 'netfs', 'disk', 'iscsi', 'scsi', 'mpath', 'vstorage') and not(target/path != '')",
        message: 'a {@type} pool needs the folder in which its volumes appear; add <target><path>',
      },
      'pool-cow': {
        code: 'unsupported-setting',
        at: 'features/cow/@state',
        when: "not(@type = ('dir', 'fs'))",
        message: "only a pool of type 'dir' or 'fs' can be on Btrfs; remove <cow>",
      },
      'pool-without-share': {
        code: 'missing-setting',
        at: 'source',
        when: "@type = 'netfs' and not(source/dir/@path)",
        message: "a netfs pool needs the folder to mount from the server; add <dir path='…'/> to <source>",
      },
    },
  }),
  rulesFor('pool/source/adapter', {
    refusals: {
      'pool-adapter-unnamed': {
        code: 'missing-setting',
        at: '.',
        when: "not(@type = 'fc_host' or @name or parentaddr)",
        message:
          "<adapter> does not say which one it means; add a 'name' such as scsi_host0, or <parentaddr>",
      },
      'pool-adapter-parent': {
        code: 'missing-setting',
        at: ['@parent_wwnn', '@parent_wwpn'],
        when: 'not(@parent_wwnn and @parent_wwpn)',
        message:
          "the parent adapter is found by both 'parent_wwnn' and 'parent_wwpn'; add the one that is missing",
      },
      'pool-adapter-wwn': {
        code: 'invalid-value',
        find: (adapter) =>
          adapter.settings
            .filter(({ name, value }) => name.includes('ww') && !/^(0x)?[\da-f]{16}$/i.test(value))
            .map(({ name }) => ({
              node: adapter,
              setting: name,
              message: `'${name}' is not a World Wide Name; write 16 hexadecimal digits`,
            })),
      },
    },
  }),
]
