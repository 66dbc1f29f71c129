import { nodesAt } from '../paths.ts'
import type { Rule } from '../rule.ts'

const readProtocols: Rule = (hostInterface) => {
  for (const dhcp of nodesAt(hostInterface, 'protocol/dhcp'))
    if (dhcp.is('peerdns', 'yes')) dhcp.respell('peerdns', 'yes')
}

export const normalizeHostInterface: Rule = readProtocols
