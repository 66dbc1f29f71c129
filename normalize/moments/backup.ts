import { inOrder, type Rule } from '../rule.ts'

export const normalizeBackup: Rule = inOrder()
