import { inOrder, type Rule } from '../rule.ts'

export const normalizeNetwork: Rule = inOrder()
