import type { Stages } from '../stages.ts'

export const networkStages: Stages = {}
