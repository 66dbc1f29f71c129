import { invalid, isPowerOfTwo, missing, unique, unsupported, where } from '../../legacy/checks.ts'
import { each, inOrder, type Rule } from '../../legacy/rule.ts'
import { needsSharedMemory } from '../machine/memory.ts'

const checkUserAddresses: Rule = inOrder(
  unique('ip', 'family'),
  where(
    'backend/@type!=passt',
    each('ip', unsupported('@family=ipv6 and @prefix!=|64', 'the prefix of an IPv6 address must be 64 here')),
  ),
)

export const checkQemuInterface: Rule = inOrder(
  where(
    '@type=vhostuser',
    missing(
      'backend/@type!=passt and !source/@type or !source/@path or !source/@mode',
      "a vhost-user <source> needs 'type', 'path' and 'mode'",
    ),
    needsSharedMemory,
  ),
  missing('@type=vhostuser and model/@type!=virtio*', "a vhost-user interface needs <model type='virtio'/>"),
  unsupported('backend/@type!=passt and route', "QEMU cannot set a guest's routes"),
  where('@type=user or backend/@type=passt', checkUserAddresses),
  unsupported(
    '@type!=user and backend/@type!=passt and ip',
    "QEMU can set a guest's address only for an interface of type 'user'",
  ),
  ...['rx_queue_size', 'tx_queue_size'].map((name) =>
    each(
      'driver',
      invalid((driver) => !isPowerOfTwo(driver.number(name) ?? 0), `'${name}' must be a power of two`),
    ),
  ),
  unsupported(
    '@type!=network|bridge|ethernet|vhostuser and mtu/@size!=|0',
    'this type of interface has no <mtu>',
  ),
  unsupported(
    '@type!=network|bridge and coalesce/rx/frames/@max!=|0',
    'this type of interface has no <coalesce>',
  ),
  unsupported('@type=vdpa and model/@type!=virtio*', 'a vDPA interface must be virtio'),
  unsupported(
    'teaming/@type=persistent and model/@type!=virtio*',
    'the persistent card of a team must be virtio',
  ),
  unsupported(
    'teaming/@type=transient and @type!=hostdev|network',
    'the transient card of a team must be a host device',
  ),
)
