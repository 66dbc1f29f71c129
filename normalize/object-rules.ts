import { filterRules } from './filter/filter.ts'
import { networkRules } from './network/rules.ts'
import { routeRules } from './routes.ts'
import type { RuleSet } from './rules/rule-set.ts'
import { snapshotRules } from './snapshots/rules.ts'
import { poolAndVolumeRules } from './storage/rules.ts'
import { switchPortRules } from './switch-port.ts'

/** For the documents that are not guests, and what guests share with them. For the types that are missing here, the grammar says it all. */
export const objectRules: readonly RuleSet[] = [
  ...snapshotRules,
  ...routeRules,
  ...switchPortRules,
  ...networkRules,
  ...poolAndVolumeRules,
  ...filterRules,
]
