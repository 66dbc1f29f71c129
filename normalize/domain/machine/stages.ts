import type { Stages } from '../stages.ts'

export const machineStages: Stages = {}
