import { normalizeFilter } from './filter/filter.ts'
import { normalizeHostInterface } from './host/interface.ts'
import { normalizeNodeDevice } from './host/node-device.ts'
import { normalizeNetwork } from './network/network.ts'
import { normalizeNetworkPort } from './network/port.ts'
import { type RuleSet, rulesFor } from './rules/rule-set.ts'
import { normalizeBackup } from './snapshots/backup.ts'
import { normalizeCheckpoint } from './snapshots/checkpoint.ts'
import { normalizeSnapshot } from './snapshots/snapshot.ts'
import { normalizePool } from './storage/pool.ts'
import { normalizeVolume } from './storage/volume.ts'

/** For the documents that are not guests. For the types that are missing here, the grammar says it all. */
export const objectRules: readonly RuleSet[] = [
  rulesFor('domainsnapshot', { read: normalizeSnapshot }),
  rulesFor('domaincheckpoint', { read: normalizeCheckpoint }),
  rulesFor('domainbackup', { read: normalizeBackup }),
  rulesFor('network', { read: normalizeNetwork }),
  rulesFor('networkport', { read: normalizeNetworkPort }),
  rulesFor('pool', { read: normalizePool }),
  rulesFor('volume', { read: normalizeVolume }),
  rulesFor('filter', { read: normalizeFilter }),
  rulesFor('interface', { read: normalizeHostInterface }),
  rulesFor('device', { read: normalizeNodeDevice }),
]
