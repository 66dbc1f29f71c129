import { conflict, invalid, missing, where } from '../../checks.ts'
import { readFilterReference } from '../../filter/reference.ts'
import { defaultTo, drop, each, inOrder, type Rule } from '../../rule.ts'
import { checkWholeVirtualPort, readSwitchPort } from '../../switch-port.ts'
import { readIpSettings } from './ip-settings.ts'

/** libvirt knows these models in any case, and passes any other name on as it is. */
const KNOWN_MODELS = new Map(
  'netfront rtl8139 virtio e1000 e1000e igb virtio-transitional virtio-non-transitional usb-net spapr-vlan lan9118 smc91c111 vlance vmxnet vmxnet2 vmxnet3 Am79C970A Am79C973 82540EM 82545EM 82543GC'
    .split(' ')
    .map((name) => [name.toLowerCase(), name]),
)

export const IS_VIRTIO_CARD = 'model/@type=virtio|virtio-transitional|virtio-non-transitional'
const NO_VIRTIO_CARD = IS_VIRTIO_CARD.replace('=', '!=')

/** Names that libvirt gives to a running guest's devices. */
export const forgetGeneratedName: Rule = each('target', (target) => {
  if (!target.is('managed', 'no') && /^(vnet|macvtap|macvlan)/.test(target.get('dev') ?? ''))
    target.take('dev')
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
  missing(NO_VIRTIO_CARD, "a vhost-user interface needs <model type='virtio'/>"),
  where(
    'backend/@type!=passt',
    missing(
      '!source/@type or !source/@path or !source/@mode',
      "a vhost-user <source> needs 'type', 'path' and 'mode'",
    ),
    conflict('source/@mode=server and source/reconnect/@enabled=yes', 'only a client can reconnect'),
  ),
)

export const readInterface: Rule = inOrder(
  readModel,
  each('mac', (mac, context) => {
    if (mac.is('address', '00:00:00:00:00:00')) mac.unset('address', 'all zeroes ask for a new address')
    if (isMulticast(mac.get('address'))) {
      context.refuse(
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
  each('source', readIpSettings),
  where(`@type!=hostdev and ${NO_VIRTIO_CARD}`, drop('driver backend/@vhost', 'only a virtio card has it')),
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
