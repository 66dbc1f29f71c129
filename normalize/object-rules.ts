import { normalizeFilter } from './filter/filter.ts'
import { normalizeHostInterface } from './host/interface.ts'
import { normalizeNodeDevice } from './host/node-device.ts'
import { normalizeNetwork } from './network/network.ts'
import { normalizeNetworkPort } from './network/port.ts'
import { type RuleSet, rulesFor } from './rules/rule-set.ts'
import { snapshotRules } from './snapshots/rules.ts'
import { poolAndVolumeRules } from './storage/rules.ts'

/** For the documents that are not guests. For the types that are missing here, the grammar says it all. */
export const objectRules: readonly RuleSet[] = [
  ...snapshotRules,
  rulesFor('network', { read: normalizeNetwork }),
  rulesFor('networkport', { read: normalizeNetworkPort }),
  ...poolAndVolumeRules,
  rulesFor('filter', { read: normalizeFilter }),
  rulesFor('interface', { read: normalizeHostInterface }),
  rulesFor('device', { read: normalizeNodeDevice }),
]
