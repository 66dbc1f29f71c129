import { inOrder, type Rule } from '../rule.ts'

export const normalizeNetworkPort: Rule = inOrder()
