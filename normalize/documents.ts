import type { DocumentType } from '../schemas/types.ts'
import { normalizeDevice } from './device/device.ts'
import { normalizeGuest } from './domain/drivers.ts'
import { normalizeFilter } from './filter/filter.ts'
import { normalizeHostInterface } from './host/interface.ts'
import { normalizeNodeDevice } from './host/node-device.ts'
import { normalizeBackup } from './moments/backup.ts'
import { normalizeCheckpoint } from './moments/checkpoint.ts'
import { normalizeSnapshot } from './moments/snapshot.ts'
import { normalizeNetwork } from './network/network.ts'
import { normalizeNetworkPort } from './network/port.ts'
import type { Rule } from './rule.ts'
import { normalizePool } from './storage/pool.ts'
import { normalizeVolume } from './storage/volume.ts'

/** For the other types, the grammar says it all. */
export const rulesByType: Partial<Record<DocumentType, Rule>> = {
  domain: normalizeGuest,
  device: normalizeDevice,
  domainsnapshot: normalizeSnapshot,
  domaincheckpoint: normalizeCheckpoint,
  domainbackup: normalizeBackup,
  network: normalizeNetwork,
  networkport: normalizeNetworkPort,
  storagepool: normalizePool,
  storagevol: normalizeVolume,
  nwfilter: normalizeFilter,
  interface: normalizeHostInterface,
  nodedev: normalizeNodeDevice,
}
