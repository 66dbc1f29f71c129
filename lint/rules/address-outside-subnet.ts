import { isInSubnet } from '../../normalize/network/subnets.ts'
import { nodesAt } from '../../normalize/paths.ts'
import { addressAt } from '../../normalize/routes.ts'
import type { Report } from '../rule.ts'
import { aboutValue, type LintRule } from '../rule.ts'

export const addressOutsideSubnet: LintRule = {
  code: 'address-outside-subnet',
  severity: 'warning',
  summary: "A DHCP host's address is not in its subnet, so it is never handed out",
  *check({ type, model }): Iterable<Report> {
    for (const subnet of type === 'network' ? model.all('ip') : []) {
      for (const host of nodesAt(subnet, 'dhcp/host')) {
        const [address, node] = [addressAt(host, 'ip'), host.setting('ip')?.source?.xml]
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
