import type { RuleSet } from '../rules/rule-set.ts'
import { bridgeRules } from './bridge.ts'
import { dhcpRules } from './dhcp.ts'
import { dnsRules } from './dns.ts'
import { dnsmasqRules } from './dnsmasq.ts'
import { forwardingRules } from './forwarding.ts'
import { wholeNetworkRules } from './network.ts'
import { subnetRules } from './subnets.ts'

/** Here the driver 'qemu' stands for the network driver of a real host, which checks more than the test driver does. */
export const networkRules: readonly RuleSet[] = [
  ...wholeNetworkRules,
  ...forwardingRules,
  ...bridgeRules,
  ...subnetRules,
  ...dhcpRules,
  ...dnsRules,
  ...dnsmasqRules,
]
