import { conflict, missing, unsupported, where } from './legacy/checks.ts'
import { each, inOrder, type Rule } from './legacy/rule.ts'
import { isAt } from './paths.ts'

const readVlan: Rule = inOrder(
  conflict(
    (vlan) => vlan.all('tag').filter((tag) => tag.has('nativeMode')).length > 1,
    'only one tag can be the native one',
  ),
  conflict(
    (vlan) => !vlan.is('trunk', '', 'yes') && (vlan.all('tag').length > 1 || isAt(vlan, 'tag/@nativeMode')),
    "several tags, or a native one, need trunk='yes'",
  ),
  (vlan) => {
    if (vlan.all('tag').length > 1) vlan.fill('trunk', 'yes')
    else if (vlan.is('trunk', 'no')) vlan.dropSettingQuietly('trunk')
  },
)

const readBandwidth: Rule = inOrder(
  each(
    '*',
    missing('!@average and !@floor', "a limit needs 'average' or 'floor'"),
    missing('!@average and @peak or @burst', "'peak' and 'burst' need 'average'"),
    where('@average=|0 and @floor=|0', (limit) => limit.drop('a rate of 0 is no limit')),
  ),
  unsupported(
    (bandwidth) => bandwidth.has('classID') && bandwidth.parent?.name !== 'networkport',
    "only a network port has a 'classID'",
  ),
  unsupported('outbound/@floor', "only <inbound> has a 'floor'"),
)

/** For whatever says how a port of a switch behaves: a guest's interface, a network, a portgroup. */
export const readSwitchPort: Rule = inOrder(each('vlan', readVlan), each('bandwidth', readBandwidth))

/** Where no network supplies the rest, a virtual port must be complete. */
export const checkWholeVirtualPort: Rule = each(
  'virtualport',
  missing('!@type', "this <virtualport> needs a 'type'"),
  missing(
    '@type=802.1Qbg and !parameters/@managerid or !parameters/@typeid or !parameters/@typeidversion',
    "an 802.1Qbg port needs 'managerid', 'typeid' and 'typeidversion'",
  ),
  missing('@type=802.1Qbh and !parameters/@profileid', "an 802.1Qbh port needs 'profileid'"),
)
