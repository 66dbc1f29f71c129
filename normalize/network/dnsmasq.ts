import { likelyMeant } from '../../validate/spelling.ts'
import { conditionFrom } from '../conditions.ts'
import { quoted } from '../describe.ts'
import type { NodeView } from '../model.ts'
import { nodeAt, nodesAt } from '../paths.ts'
import { blame, type Offence } from '../rules/refusal.ts'
import { type RuleSet, rulesFor } from '../rules/rule-set.ts'
import { dnsmasqOptions } from './dnsmasq-options.ts'
import { hostBitsOf } from './subnets.ts'

/** A condition: libvirt starts dnsmasq for this network. */
const RUNS = "/network[ip and not(dns/@enable = 'no') or ip/dhcp or ip/tftp]"

const LONG_LABEL = '(^|[.])[^.,]{64}'
const LABEL_MESSAGE =
  'each part of a name in DNS has at most 63 bytes, so dnsmasq rejects {$setting}; shorten it'

type Verdict = Pick<Offence, 'message' | 'replacement'> | undefined

/** Lets `judge` see each line that dnsmasq would read, as its option's name and what follows that. */
function eachOption(
  judge: (name: string, rest: string, network: NodeView<'network'>) => Verdict,
): (options: NodeView<'network/dnsmasq:options'>) => Iterable<Offence> {
  return function* (options) {
    const network = nodeAt(options, '..')
    if (!network || !conditionFrom(RUNS).holds(network)) return
    for (const option of options.all('dnsmasq:option')) {
      const line = (option.get('value') ?? '').trim()
      const [name = ''] = line.split(/[\s=]/, 1)
      const verdict = /^(#|$)/.test(line) ? undefined : judge(name, line.slice(name.length), network)
      if (verdict) yield { ...blame(option, 'value'), ...verdict }
    }
  }
}

function unknownOption(name: string, rest: string): Verdict {
  const known = dnsmasqOptions()
  if (known.has(name)) return undefined
  const bare = name.replace(/^-+/, '')
  const [meant] = known.has(bare) ? [bare] : likelyMeant(bare, known.keys())
  const remedy = meant ? `write '${meant}'` : 'see its manual for those that it has'
  return {
    message: `dnsmasq has no option ${quoted(name)}; ${remedy}`,
    replacement: meant && `${meant}${rest}`,
  }
}

function wrongValue(name: string, rest: string): Verdict {
  const need = dnsmasqOptions().get(name)
  const value = rest.replace(/\s#.*/s, '').trim()
  if (!need) return undefined
  if (value && need === 'refused')
    return { message: `dnsmasq's '${name}' takes no value; remove it`, replacement: name }
  if (value && !value.startsWith('='))
    return {
      message: `dnsmasq needs '=' between '${name}' and its value; add it`,
      replacement: `${name}=${value}`,
    }
  return !value && need === 'needed'
    ? { message: `dnsmasq's '${name}' needs a value; add '=' and the value` }
    : undefined
}

function clashWithLibvirt(name: string, _: string, network: NodeView<'network'>): Verdict {
  if (name === 'bind-interfaces')
    return {
      message: "libvirt sets 'bind-dynamic', which dnsmasq does not take with 'bind-interfaces'; remove this",
    }
  const isSet =
    name === 'pid-file' || (name === 'dhcp-lease-max' && nodesAt(network, 'ip/dhcp/range').length > 0)
  return isSet
    ? { message: `libvirt sets '${name}' itself, and dnsmasq takes it only once; remove this` }
    : undefined
}

/** What libvirt writes into dnsmasq's configuration, and dnsmasq then rejects. */
export const dnsmasqRules: readonly RuleSet[] = [
  rulesFor('network/dnsmasq:options', {
    driver: 'qemu',
    refusals: {
      'dnsmasq-unknown-option': { code: 'fails-to-start', find: eachOption(unknownOption) },
      'dnsmasq-option-value': { code: 'fails-to-start', find: eachOption(wrongValue) },
      'dnsmasq-option-clash': { code: 'fails-to-start', find: eachOption(clashWithLibvirt) },
    },
  }),
  rulesFor(['network/domain', 'network/dns/txt'], {
    driver: 'qemu',
    refusals: {
      'dnsmasq-long-name': {
        code: 'fails-to-start',
        at: '@name',
        when: `matches(@name, '${LONG_LABEL}') and ${RUNS}`,
        message: LABEL_MESSAGE,
      },
    },
  }),
  rulesFor(['network/dns/forwarder', 'network/dns/srv'], {
    driver: 'qemu',
    refusals: {
      'dnsmasq-long-domain': {
        code: 'fails-to-start',
        at: '@domain',
        when: `matches(@domain, '${LONG_LABEL}') and ${RUNS}`,
        message: LABEL_MESSAGE,
      },
    },
  }),
  rulesFor('network/dns/srv', {
    driver: 'qemu',
    refusals: {
      'dnsmasq-service-target': {
        code: 'fails-to-start',
        at: '@target',
        when: `matches(@target, '${LONG_LABEL}|,[^0-9]') and ${RUNS}`,
        message: "dnsmasq rejects this 'target'; name one host, with at most 63 bytes between dots",
      },
    },
  }),
  rulesFor('network/dns/txt', {
    driver: 'qemu',
    refusals: {
      'dnsmasq-open-quote': {
        code: 'fails-to-start',
        at: '@value',
        when: `matches(@value, '^[^"#]*"[^"]*$') and ${RUNS}`,
        message: "dnsmasq reads the '\"' in this record as the start of a quotation; close it, or remove it",
      },
    },
  }),
  rulesFor('network/ip', {
    driver: 'qemu',
    refusals: {
      'dnsmasq-reverse-zone': {
        code: 'fails-to-start',
        at: '@localPtr',
        when: (subnet) =>
          subnet.is('localPtr', 'yes') &&
          !nodeAt(subnet, '../dns')?.is('enable', 'no') &&
          (hostBitsOf(subnet) ?? 0) % (subnet.is('family', 'ipv6') ? 4 : 8) !== 0,
        message:
          "a subnet has a reverse zone only if its prefix is a multiple of 8, or of 4 for IPv6; remove 'localPtr', or resize the subnet",
      },
    },
  }),
]
