import type { Driver } from '../context.ts'
import type { Rule } from '../rule.ts'
import { busStages } from './buses/stages.ts'
import { machineStages } from './machine/stages.ts'
import { networkStages } from './network/stages.ts'
import { peripheralStages } from './peripherals/stages.ts'
import type { Stages } from './stages.ts'
import { storageStages } from './storage/stages.ts'

/** Within a stage, subjects run in this order: buses last, since they serve the other devices. */
const subjects: readonly Stages[] = [machineStages, storageStages, networkStages, peripheralStages, busStages]

const stagesByDriver: Record<Driver, readonly (keyof Stages)[]> = {
  generic: ['deactivate', 'read', 'complete', 'check', 'migrate', 'print'],
  qemu: [
    'deactivate',
    'read',
    'qemuDevices',
    'qemuDefaults',
    'complete',
    'qemuAddresses',
    'check',
    'qemuCheck',
    'migrate',
    'print',
  ],
}

export const normalizeGuest: Rule = (domain, context) => {
  const { driver, inactive, migratable } = context.settings
  for (const stage of stagesByDriver[driver]) {
    if ((stage === 'deactivate' && !inactive) || (stage === 'migrate' && !migratable)) continue
    for (const subject of subjects) for (const rule of subject[stage] ?? []) rule(domain, context)
  }
}
