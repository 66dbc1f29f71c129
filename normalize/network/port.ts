import type { Rule } from '../legacy/rule.ts'
import { readSwitchPort } from '../switch-port.ts'

export const normalizeNetworkPort: Rule = readSwitchPort
