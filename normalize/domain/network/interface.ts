import { words } from '../../../schemas/notes.ts'
import { readFilterReference } from '../../filter/reference.ts'
import { conflict, invalid, missing, refuseWhen, unsupported, where } from '../../legacy/checks.ts'
import { defaultTo, drop, each, inOrder, type Rule } from '../../legacy/rule.ts'
import { checkWholeVirtualPort, readSwitchPort } from '../../switch-port.ts'
import { refuseVirtioOptions } from '../peripherals/virtio.ts'
import { readIpSettings } from './ip-settings.ts'

/** libvirt knows these models in any case, and passes any other name on as it is. */
export const KNOWN_MODELS = new Map(
  'netfront rtl8139 virtio e1000 e1000e igb virtio-transitional virtio-non-transitional usb-net spapr-vlan lan9118 smc91c111 vlance vmxnet vmxnet2 vmxnet3 Am79C970A Am79C973 82540EM 82545EM 82543GC'
    .split(' ')
    .map((name) => [name.toLowerCase(), name]),
)

const IS_VIRTIO_CARD = 'model/@type=virtio|virtio-transitional|virtio-non-transitional'
const NO_VIRTIO_CARD = IS_VIRTIO_CARD.replace('=', '!=')

const TUNING = words('name txmode ioeventfd event_idx queues rx_queue_size tx_queue_size rss rss_hash_report')

/** Names that libvirt gives to a running guest's devices. */
export const forgetGeneratedName: Rule = each('target', (target) => {
  if (!target.is('managed', 'no') && /^(vnet|macvtap|macvlan)/.test(target.get('dev') ?? ''))
    target.dropSettingQuietly('dev')
})

const readModel: Rule = each(
  'model',
  invalid(
    (model) => /[^\w-]/.test(model.get('type') ?? ''),
    "a model's name is made of letters, digits, '_' and '-'",
  ),
  (model) => {
    const known = KNOWN_MODELS.get(model.get('type')?.toLowerCase() ?? '')
    if (known) model.respell('type', known)
  },
)

export function isMulticast(mac: string | undefined): boolean {
  return Number.parseInt(mac ?? '0', 16) % 2 === 1
}

const readVhostUser: Rule = where(
  '@type=vhostuser',
  where(
    'backend/@type!=passt',

    conflict('source/@mode=server and source/reconnect/@enabled=yes', 'only a client can reconnect'),
  ),
)

export const readInterface: Rule = inOrder(
  readModel,
  each('mac', (mac, context) => {
    if (mac.is('address', '00:00:00:00:00:00')) mac.dropSetting('address', 'all zeroes ask for a new address')
    if (isMulticast(mac.get('address'))) {
      context.legacyRefuse(
        'invalid-value',
        'this is a multicast address: its first byte must be even',
        mac,
        'address',
      )
    }
  }),
  missing('@type=bridge and !source/@bridge', "this interface needs <source bridge='…'/>"),
  readVhostUser,
  where('@type=vds', defaultTo('source/@portid', 0), defaultTo('source/@connectionid', 0)),
  readSwitchPort,
  where('@type!=network', checkWholeVirtualPort),
  readIpSettings,
  where(
    `@type!=hostdev and ${NO_VIRTIO_CARD}`,
    drop(
      `${TUNING.map((name) => `driver/@${name}`).join(' ')} driver/host driver/guest backend/@vhost`,
      'only a virtio card has it',
    ),
  ),
  where('@type=user and backend/@type!=passt', drop('source', 'only passt takes it')),
  each('source', readIpSettings),
  each('filterref', readFilterReference),
  where(
    '@type!=ethernet|network|bridge',
    drop('filterref', 'only an interface with a tap device is filtered'),
  ),
)

const checkPortRange: Rule = inOrder(
  missing('!@start and @end or @to or @exclude', "this <range> needs a 'start'"),
  conflict('@exclude=yes and @to', "an excluded range has no 'to'"),
  invalid(
    (range) => (range.number('end') || Number.POSITIVE_INFINITY) < (range.number('start') ?? 0),
    'the range ends before it starts',
  ),
)

export const checkInterface: Rule = inOrder(
  where(`@type!=hostdev and ${NO_VIRTIO_CARD}`, each('driver', refuseVirtioOptions)),
  refuseWhen(
    'invalid-address',
    '@type=hostdev and source/address/@type=pci and address/@type!=|pci',
    "this device's address must be of type 'pci'",
  ),
  unsupported(
    '@type!=network and bandwidth/inbound/@floor',
    "only an interface on a virtual network has a 'floor'",
  ),
  conflict(
    'backend/@type!=passt and backend/@fqdn or backend/@hostname',
    "this needs <backend type='passt'/>",
  ),
  unsupported('@type!=network|bridge|hostdev|direct and vlan', 'this type of interface has no <vlan>'),
  conflict(
    '@type!=user|vhostuser and backend/@type=passt',
    "only an interface of type 'user' or 'vhostuser' can use passt",
  ),
  conflict('backend/@type!=passt and portForward', "<portForward> needs <backend type='passt'/>"),
  each('portForward/range', checkPortRange),
  conflict(
    '@type!=ethernet and target/@managed=no',
    "only an interface of type 'ethernet' can have an unmanaged device",
  ),
  conflict(
    'teaming/@type=persistent and teaming/@persistent',
    "only the transient card of a team names a 'persistent' one",
  ),
)
