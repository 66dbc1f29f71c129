import { inOrder, type Rule } from '../rule.ts'

export const normalizeVolume: Rule = inOrder()
