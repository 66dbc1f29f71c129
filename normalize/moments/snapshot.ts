import { inOrder, type Rule } from '../rule.ts'

export const normalizeSnapshot: Rule = inOrder()
