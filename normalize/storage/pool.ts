import { readAuth } from '../domain/storage/source.ts'
import { invalid, missing, unsupported, where } from '../legacy/checks.ts'
import { defaultTo, each, inOrder, type Rule } from '../legacy/rule.ts'
import { TEXT } from '../model.ts'
import { nodeAt, valueAt } from '../paths.ts'

/** These pools have a name on the host too; either name stands in for the other. */
const shareName: Rule = where('@type=logical|rbd|sheepdog|gluster|zfs|vstorage', (pool) => {
  const [own, inSource] = [valueAt(pool, 'name'), valueAt(pool, 'source/name')]
  if (inSource !== undefined) pool.ensure('name').fill(TEXT, inSource)
  else if (own !== undefined) pool.ensure('source').ensure('name').set(TEXT, own)
})

const PATH_PREFIXES = new Map(Object.entries({ logical: '/dev/', zfs: '/dev/zvol/' }))

const readPath: Rule = (pool) => {
  const prefix = PATH_PREFIXES.get(pool.get('type') ?? '')
  const path = prefix ? pool.ensure('target').ensure('path') : nodeAt(pool, 'target/path')
  if (prefix) path?.set(TEXT, prefix + valueAt(pool, 'source/name'), 'it follows from the name in <source>')
  else if (path?.text) path.respell(TEXT, path.text.replace(/\/+/g, '/').replace(/(?<=.)\/$/, ''))
}

/** A pool's figures are measured on its host, whatever the document says. */
const resetFigures: Rule = (pool, { settings }) => {
  if (!settings.inactive) return
  const room = settings.host?.poolBytes ?? 0
  for (const [name, bytes] of Object.entries({ capacity: room, allocation: 0, available: room }))
    pool.child(name)?.respell(TEXT, bytes)
}

export const normalizePool: Rule = inOrder(
  shareName,
  missing('!name', 'a pool needs a <name>'),
  each(
    'name',
    invalid((name) => name.text?.includes('/') === true, "a pool's name cannot hold a '/'"),
  ),
  missing(
    '@type=dir|fs|netfs|disk|iscsi|scsi|mpath|vstorage and !target/path',
    'this pool needs <target><path>',
  ),
  readPath,
  unsupported('@type!=dir|fs and features/cow/@state', "only a pool of type 'dir' or 'fs' has <cow>"),
  each(
    'source/adapter',
    missing(
      (adapter) => adapter.has('parent_wwnn') !== adapter.has('parent_wwpn'),
      "'parent_wwnn' and 'parent_wwpn' go together",
    ),
  ),
  resetFigures,
  each('source', readAuth, each('adapter', where('@name or parentaddr', defaultTo('@type', 'scsi_host')))),
  where(
    '@type=gluster',
    each(
      'source/dir',
      defaultTo('@path', '/'),
      invalid('@path!=/*', "a Gluster pool's folder must be absolute"),
    ),
  ),
  missing('@type=netfs and !source/dir/@path', "this pool needs <dir path='…'/> in its <source>"),
)
