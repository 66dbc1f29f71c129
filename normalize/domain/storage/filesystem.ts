import { quoted } from '../../describe.ts'
import { conflict, forDuplicates, missing, where } from '../../legacy/checks.ts'
import { drop, inOrder, type Rule } from '../../legacy/rule.ts'
import { isAt, valueAt } from '../../paths.ts'
import { devicesOf } from '../guest.ts'

export const readFilesystem: Rule = inOrder(
  (filesystem) => {
    if (filesystem.is('accessmode', 'default')) filesystem.dropSettingQuietly('accessmode')
    if (!isAt(filesystem, 'source/@socket')) filesystem.fill('accessmode', 'passthrough')
  },
  where('source/@socket', drop('source/@dir', 'the daemon behind the socket decides')),
  where('@type=ram', missing('!source/@usage', "a RAM filesystem needs <source usage='…'>")),
  missing((filesystem) => !filesystem.child('source')?.settings.length, 'a filesystem needs a <source>'),
  missing('!source/@socket and !target/@dir', "a filesystem needs <target dir='…'>"),
  conflict('driver/@type!=virtiofs and boot', 'only a virtiofs filesystem can be booted from'),
)

export const virtiofsTagsAreDistinct: Rule = (domain, context) =>
  forDuplicates(
    devicesOf(domain, 'filesystem').filter(
      (filesystem) => valueAt(filesystem, 'driver/@type') === 'virtiofs',
    ),
    (filesystem) => valueAt(filesystem, 'target/@dir'),
    (filesystem, tag) =>
      context.legacyRefuse(
        'duplicate-target',
        `another filesystem has the target ${quoted(tag)}`,
        filesystem.child('target') ?? filesystem,
        'dir',
      ),
  )
