import type { Context, Driver } from '../context.ts'
import type { ModelNode } from '../model.ts'
import type { Rule } from '../rule.ts'
import { busStages } from './buses/stages.ts'
import { machineStages } from './machine/stages.ts'
import { networkStages } from './network/stages.ts'
import { peripheralStages } from './peripherals/stages.ts'
import type { Stages } from './stages.ts'
import { storageStages } from './storage/stages.ts'

/** Within a stage, subjects run in this order: buses last, since they serve the other devices. */
const subjects: readonly Stages[] = [machineStages, storageStages, networkStages, peripheralStages, busStages]

export type Stage = keyof Stages

export const stagesByDriver: Record<Driver, readonly Stage[]> = {
  generic: ['deactivate', 'read', 'completeDevices', 'complete', 'check', 'checkWhole', 'migrate', 'print'],
  qemu: [
    'deactivate',
    'read',
    'qemuDevices',
    'completeDevices',
    'complete',
    'qemuDefaults',
    'qemuAddresses',
    'check',
    'checkWhole',
    'qemuCheck',
    'migrate',
    'print',
  ],
}

export function runStages(stages: readonly Stage[], domain: ModelNode, context: Context): void {
  const { inactive, migratable } = context.settings
  for (const stage of stages) {
    if ((stage === 'deactivate' && !inactive) || (stage === 'migrate' && !migratable)) continue
    const earlier = context.findings.length
    for (const subject of subjects) for (const rule of subject[stage] ?? []) rule(domain, context)
    if (context.findings.length > earlier && !stagesByDriver.generic.includes(stage))
      for (const finding of context.findings.slice(earlier)) context.byQemu.add(finding)
  }
}

export const normalizeGuest: Rule = (domain, context) =>
  runStages(stagesByDriver[context.settings.driver], domain, context)
