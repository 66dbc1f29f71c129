import { inOrder, type Rule } from '../rule.ts'

export const normalizeFilter: Rule = inOrder()
