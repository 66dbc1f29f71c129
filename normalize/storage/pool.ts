import { inOrder, type Rule } from '../rule.ts'

export const normalizePool: Rule = inOrder()
