import { type RuleSet, rulesFor } from '../rules/rule-set.ts'

export const dnsRules: readonly RuleSet[] = [
  rulesFor('network/domain', {
    refusals: {
      'dns-register-not-local': {
        code: 'conflicting-settings',
        at: '@register',
        when: "@register = 'yes' and not(@localOnly = 'yes')",
        message:
          "with register='yes' the host and the network would pass unknown names back and forth; add localOnly='yes'",
      },
    },
  }),
  rulesFor('network/dns', {
    refusals: {
      'dns-disabled-with-records': {
        code: 'conflicting-settings',
        at: '@enable',
        when: "@enable = 'no' and *",
        message:
          "with enable='no' nothing serves the records and forwarders in <dns>; remove them, or turn it on",
      },
    },
  }),
  rulesFor('network/dns/forwarder', {
    refusals: {
      'dns-forwarder-empty': {
        code: 'missing-setting',
        at: '.',
        when: 'not(@addr or @domain)',
        message: "this <forwarder> names no server and no domain; add 'addr' or 'domain'",
      },
    },
  }),
  rulesFor('network/dns/txt', {
    refusals: {
      'dns-text-name': {
        code: 'invalid-value',
        at: '@name',
        when: "contains(@name, ' ')",
        message: "a name in DNS has no spaces; remove them from '{$value}'",
      },
      'dns-text-line-break': {
        code: 'invalid-value',
        since: '11.3.0',
        at: '@value',
        when: (record) => /[\r\n]/.test(record.get('value') ?? ''),
        message:
          "a TXT record is one line of dnsmasq's configuration; remove the line break from its 'value'",
      },
    },
  }),
  rulesFor('network/dns/srv', {
    refusals: {
      'dns-service-without-target': {
        code: 'missing-setting',
        at: '.',
        when: 'not(@target) and (@port or @priority or @weight)',
        message:
          "'port', 'priority' and 'weight' describe a host, and this record names none; add a 'target'",
      },
      'dns-service-name': {
        code: 'invalid-value',
        at: '@service',
        when: "matches(@service, '[^A-Za-z0-9_+/*-]')",
        message: "a service's name holds only letters, digits and the signs _ - + / *; change '{$value}'",
      },
      'dns-service-protocol': {
        code: 'invalid-value',
        at: '@protocol',
        when: "matches(@protocol, '[^A-Za-z0-9+/-]')",
        message: "'{$value}' is not the name of a protocol; use 'tcp' or 'udp'",
      },
    },
  }),
]
