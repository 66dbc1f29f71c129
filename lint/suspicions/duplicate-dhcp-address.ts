import { nodesAt } from '../../normalize/paths.ts'
import { duplicates } from '../../normalize/rules/duplicates.ts'
import { RELATED_LINE } from '../../xml/diagnostic.ts'
import { aboutValue, asWritten, type LintRule, modelOf, type Report } from '../rule.ts'

export const duplicateDhcpAddress: LintRule = {
  code: 'duplicate-dhcp-address',
  severity: 'warning',
  summary: "A DHCP host has the address of another, or the network's own",
  *check(subject): Iterable<Report> {
    for (const subnet of modelOf(subject, 'network')?.all('ip') ?? []) {
      const hosts = nodesAt(subnet, 'dhcp/host')
      const earlier = new Map(duplicates(hosts, (host) => host.get('ip')))
      for (const host of hosts) {
        const [address, node, rival] = [host.get('ip'), asWritten(host, 'ip'), earlier.get(host)]
        // Entries with one name are one guest, which may have several cards.
        const isRival = rival && !(host.has('name') && host.get('name') === rival.get('name'))
        const isOwn = address === subnet.get('address')
        if (!node || !(isRival || isOwn)) continue
        const message = isOwn
          ? `${address} is the network's own address, on line ${RELATED_LINE}; give this host another`
          : `${address} is also reserved for the host on line ${RELATED_LINE}, and only one guest can have it; give this host another address`
        yield {
          ...aboutValue(node, message),
          other: isOwn ? asWritten(subnet, 'address') : asWritten(rival, 'ip'),
        }
      }
    }
  },
}
