import { missing } from '../legacy/checks.ts'
import type { Rule } from '../legacy/rule.ts'

export const normalizeNodeDevice: Rule = missing('!capability', 'a node device needs a <capability>')
