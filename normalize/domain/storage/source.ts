import { conflict, invalid, missing, unique, where } from '../../legacy/checks.ts'
import { defaultTo, each, inOrder, type Rule } from '../../legacy/rule.ts'
import type { ModelNode } from '../../model.ts'
import { readDeviceLabels } from '../machine/security.ts'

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

export const readAuth: Rule = each(
  'auth/secret',
  missing('!@uuid and !@usage', "<secret> needs 'uuid' or 'usage'"),
  conflict('@uuid and @usage', "<secret> has 'uuid' or 'usage', not both"),
)

export const readEncryption: Rule = each(
  'encryption/secret',
  missing('!@uuid and !@usage', "<secret> needs 'uuid' or 'usage'"),
  conflict('@uuid and @usage', "<secret> has 'uuid' or 'usage', not both"),
)

/** An iSCSI target without a LUN means LUN 0. */
export const nameLun: Rule = (source) => {
  const name = source.get('name')
  if (name !== undefined && !name.includes('/')) source.respell('name', `${name}/0`)
}

const readRemote: Rule = inOrder(
  (source) => {
    const port = DEFAULT_PORTS.get(source.get('protocol') ?? '')
    for (const host of source.all('host')) {
      if (port && host.is('transport', '', 'tcp') && !host.number('port')) host.respell('port', port)
    }
  },
  each('host', conflict('@transport!=unix and @socket', "only transport='unix' has a 'socket'")),
  invalid(
    (source) => source.is('protocol', 'gluster', 'rbd') && !/^[^/]*\/./s.test(source.get('name') ?? '/-'),
    "the name must be a pool or volume and an image, as in 'pool/image'",
  ),
  each('cookies', unique('cookie', 'name')),
)

const readReservations: Rule = each(
  'reservations',
  missing('@managed=no and !source', 'reservations that libvirt does not manage need a <source>'),
  invalid('source/@mode=server', "the helper's socket must have mode='client'"),
)

/** For whatever has a storage `type` and a <source>: a disk, its backing images, an NVRAM file. */
export const readSource: Rule = (holder, context) => {
  for (let image: ModelNode | undefined = holder; image; image = image.child('backingStore')) {
    if (image.name === 'backingStore' && !image.has('type'))
      for (const part of image.children) part.drop("<backingStore> needs a 'type'")
    else if (image.child('source')) image.fill('type', 'file')
    readOneSource(image, context)
  }
}

const readOneSource: Rule = each(
  'source',
  where('../@type=network', readRemote),
  where(
    '../@type=volume',
    missing((source) => source.has('pool') !== source.has('volume'), "'pool' and 'volume' go together"),
  ),
  where(
    '../@type=nvme',
    defaultTo('@managed', 'yes'),
    invalid('@namespace=0', 'NVMe namespaces are numbered from 1'),
  ),
  (source) => {
    for (const name of ['file', 'dev', 'dir']) if (source.get(name) === '') source.dropSettingQuietly(name)
  },
  readDeviceLabels,
  readAuth,
  readEncryption,
  readReservations,
  each('dataStore', readSource),
)
