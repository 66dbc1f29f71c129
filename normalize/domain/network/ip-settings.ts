import { each, inOrder, type Rule } from '../../legacy/rule.ts'
import { addressAt, ofDeclaredFamily, readRoutes } from '../../routes.ts'
import { familyOf } from '../../values/ip.ts'

const nameFamily: Rule = (ip) => {
  const family = familyOf(addressAt(ip, 'address'))
  if (family) ip.fill('family', family)
}

export const readIpSettings: Rule = inOrder(
  each('ip', nameFamily, ofDeclaredFamily('address', 'peer')),
  readRoutes,
)
