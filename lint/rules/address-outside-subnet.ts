import { isInSubnet } from '../../normalize/network/subnets.ts'
import { nodesAt } from '../../normalize/paths.ts'
import { parseIp } from '../../normalize/values/ip.ts'
import { aboutValue, asWritten, type LintRule, modelOf, type Report } from '../rule.ts'

export const addressOutsideSubnet: LintRule = {
  code: 'address-outside-subnet',
  severity: 'warning',
  summary: "A DHCP host's address is not in its subnet, so it is never handed out",
  *check(subject): Iterable<Report> {
    for (const subnet of modelOf(subject, 'network')?.all('ip') ?? []) {
      for (const host of nodesAt(subnet, 'dhcp/host')) {
        const [address, node] = [parseIp(host.get('ip') ?? ''), asWritten(host, 'ip')]
        if (address && node && subnet.has('address') && !isInSubnet(address, subnet)) {
          yield aboutValue(
            node,
            `${host.get('ip')} is outside the subnet of ${subnet.get('address')}, so dnsmasq never hands it out`,
          )
        }
      }
    }
  },
}
