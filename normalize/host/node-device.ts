import { inOrder, type Rule } from '../rule.ts'

export const normalizeNodeDevice: Rule = inOrder()
