import { inOrder, type Rule } from '../rule.ts'

export const normalizeCheckpoint: Rule = inOrder()
