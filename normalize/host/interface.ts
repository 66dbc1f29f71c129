import { inOrder, type Rule } from '../rule.ts'

export const normalizeHostInterface: Rule = inOrder()
