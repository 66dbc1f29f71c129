import type { Rule } from '../rule.ts'
import { readSwitchPort } from '../switch-port.ts'

export const normalizeNetworkPort: Rule = readSwitchPort
