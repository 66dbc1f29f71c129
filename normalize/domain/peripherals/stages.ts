import type { Stages } from '../stages.ts'

export const peripheralStages: Stages = {}
