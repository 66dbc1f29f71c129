import { inOrder, type Rule } from '../rule.ts'

export const normalizeDevice: Rule = inOrder()
