import { filterRules } from './filter/filter.ts'
import { networkRules } from './network/rules.ts'
import { routeRules } from './routes.ts'
import type { RuleSet } from './rules/rule-set.ts'
import { snapshotRules } from './snapshots/rules.ts'
import { poolAndVolumeRules } from './storage/rules.ts'
import { switchPortRules } from './switch-port.ts'

/**
 * The rules for documents other than guests, and those that guests share with them. A document type that is missing
 * here needs only the grammar.
 */
export const objectRules: readonly RuleSet[] = [
  ...snapshotRules,
  ...routeRules,
  ...switchPortRules,
  ...networkRules,
  ...poolAndVolumeRules,
  ...filterRules,
]
