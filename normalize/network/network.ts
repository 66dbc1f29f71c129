import { readMetadata } from '../domain/machine/identity.ts'
import { isMulticast } from '../domain/network/interface.ts'
import { conflict, invalid, missing, unsupported, where } from '../legacy/checks.ts'
import { defaultTo, drop, each, inOrder, type Rule } from '../legacy/rule.ts'
import { readRoutes } from '../routes.ts'
import { readSwitchPort } from '../switch-port.ts'
import { readForwarding } from './forwarding.ts'
import { gatewaysAreReachable, readSubnets } from './subnets.ts'

const HAS_OWN_BRIDGE = 'forward/@mode=|nat|route|open'

const readDns: Rule = each(
  'dns',
  conflict(
    (dns) => dns.is('enable', 'no') && dns.hasChildren,
    'DNS that is turned off has no records or forwarders',
  ),
  each(
    'forwarder',
    missing('!@addr and !@domain', "a forwarder needs 'addr' or 'domain'"),
    missing('!@addr and @port', "'port' needs 'addr'"),
  ),
  each(
    'txt',
    invalid((record) => record.get('name')?.includes(' ') === true, "a record's name has no spaces"),
  ),
  each(
    'srv',
    missing('!@target and @port or @priority or @weight', "'port', 'priority' and 'weight' need a 'target'"),
  ),
)

const readBridge: Rule = inOrder(
  where(HAS_OWN_BRIDGE, defaultTo('bridge/@stp', 'on'), defaultTo('bridge/@delay', 0)),
  where(
    HAS_OWN_BRIDGE.replace('=', '!='),
    conflict(
      'bridge/@stp or bridge/@delay!=|0 or bridge/@zone',
      'this is only for a bridge that libvirt makes itself',
    ),
    conflict('mtu/@size!=|0', 'only a network with a bridge of its own has an <mtu>'),
    drop('bridge/@delay', 'the network has no bridge of its own'),
  ),
  conflict(
    'forward/@mode=private|vepa|passthrough|hostdev and bridge/@name',
    'a network of this mode has no bridge',
  ),
  conflict(
    'forward/@mode=bridge and bridge/@name and forward/interface or forward/pf',
    'give a bridge or interfaces to forward to, not both',
  ),
  conflict('forward/@mode=open and bridge/@zone=libvirt-routed', 'this zone is for routed networks'),
)

export const normalizeNetwork: Rule = inOrder(
  each(
    'name',
    invalid((name) => name.text?.includes('/') === true, "a network's name cannot hold a '/'"),
  ),
  each(
    'mac',
    invalid(
      (mac) => isMulticast(mac.get('address')),
      'this is a multicast address: its first byte must be even',
    ),
  ),
  readMetadata,
  readForwarding,
  readBridge,
  readDns,
  readSwitchPort,
  each('portgroup', readSwitchPort),
  readSubnets,
  readRoutes,
  gatewaysAreReachable,
  missing('forward/@mode=nat|route and !ip', 'a network that forwards needs an <ip>'),
  conflict('domain/@localOnly!=yes and domain/@register=yes', "'register' needs localOnly='yes'"),
  unsupported('bandwidth/inbound/@floor', "a network's own bandwidth has no 'floor'"),
  each('virtualport', missing('!@type', "this <virtualport> needs a 'type'")),
)
