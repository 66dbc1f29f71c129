import { below, type RuleSet, rulesFor } from './rules/rule-set.ts'

/** The elements that configure a switch port. */
const PORTS = ['domain/devices/interface', 'network', 'network/portgroup', 'networkport'] as const

export const switchPortRules: readonly RuleSet[] = [
  rulesFor(below(PORTS, 'vlan'), {
    read(vlan) {
      if (vlan.all('tag').length > 1) vlan.fill('trunk', 'yes')
      else if (!vlan.is('trunk', 'yes')) vlan.dropSettingQuietly('trunk')
    },
    refusals: {
      'vlan-not-trunk': {
        code: 'conflicting-settings',
        asWritten: true,
        at: '@trunk',
        when: "@trunk != 'yes' and (count(tag) > 1 or tag/@nativeMode)",
        message: "only a trunk has several tags or a native one; write trunk='yes'",
        replacement: 'yes',
      },
    },
  }),
  rulesFor(below(PORTS, 'vlan/tag'), {
    refusals: {
      'vlan-second-native': {
        code: 'conflicting-settings',
        distinct: '.',
        when: '@nativeMode',
        message: "a trunk has one native VLAN, which is {$other}; remove 'nativeMode' here",
      },
    },
  }),
  rulesFor([...below(PORTS, 'bandwidth/inbound'), ...below(PORTS, 'bandwidth/outbound')], {
    read(limit) {
      if (!limit.number('average') && !limit.number('floor')) limit.drop('a rate of 0 is no limit')
    },
    refusals: {
      'bandwidth-without-average': {
        code: 'missing-setting',
        asWritten: true,
        at: '.',
        when: 'not(@average) and (not(@floor) or @peak or @burst)',
        message: "{$setting} needs an 'average' rate, unless it has only a 'floor'; add one",
      },
      'bandwidth-burst-size': {
        code: 'invalid-value',
        since: '11.3.0',
        at: '@burst',
        when: '@burst > 4194303',
        message: "'burst' must be under 4 GiB; use at most 4194303",
        replacement: '4194303',
      },
    },
  }),
  rulesFor(below(PORTS, 'bandwidth'), {
    refusals: {
      'bandwidth-outbound-floor': {
        code: 'unsupported-setting',
        at: 'outbound/@floor',
        message: "only inbound traffic can be granted a 'floor'; remove it",
      },
    },
  }),
  rulesFor(below(['domain/devices/interface', 'network', 'network/portgroup'], 'bandwidth'), {
    refusals: {
      'bandwidth-class': {
        code: 'unsupported-setting',
        at: '@classID',
        message: "libvirt picks the 'classID' itself, and shows it only in a network port; remove it",
      },
    },
  }),
  rulesFor(['network', 'network/portgroup'], {
    refusals: {
      'network-floor': {
        code: 'unsupported-setting',
        at: 'bandwidth/inbound/@floor',
        message:
          "a 'floor' is granted to one guest, not to a network or portgroup; move it to the guest's <interface>",
      },
    },
  }),
  rulesFor('network', {
    refusals: {
      'network-port-type': {
        code: 'missing-setting',
        at: 'virtualport',
        when: 'not(virtualport/@type)',
        message: "a network's <virtualport> must name its kind of switch; add a 'type' such as 'openvswitch'",
      },
    },
  }),
  // On a virtual network, the network can supply what is missing here.
  rulesFor('domain/devices/interface/virtualport', {
    refusals: {
      'virtual-port-type': {
        code: 'missing-setting',
        at: '.',
        when: "../@type != 'network' and not(@type)",
        message: "this <virtualport> must name its kind of switch; add a 'type' such as 'openvswitch'",
      },
      'virtual-port-station': {
        code: 'missing-setting',
        at: '.',
        when: "../@type != 'network' and @type = '802.1Qbg' and not(parameters[@managerid and @typeid and @typeidversion])",
        message:
          "an 802.1Qbg switch must know the station; add <parameters> with 'managerid', 'typeid' and 'typeidversion'",
      },
      'virtual-port-profile': {
        code: 'missing-setting',
        at: '.',
        when: "../@type != 'network' and @type = '802.1Qbh' and not(parameters/@profileid)",
        message: "an 802.1Qbh switch must know the port's profile; add <parameters profileid='…'/>",
      },
      'virtual-port-midonet': {
        code: 'missing-setting',
        at: '.',
        when: "../@type != 'network' and @type = 'midonet' and not(parameters/@interfaceid)",
        message: "MidoNet must know the port's UUID; add <parameters interfaceid='…'/>",
      },
    },
  }),
]
