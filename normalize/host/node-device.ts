import { missing } from '../checks.ts'
import type { Rule } from '../rule.ts'

export const normalizeNodeDevice: Rule = missing('!capability', 'a node device needs a <capability>')
