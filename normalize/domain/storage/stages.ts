import type { Stages } from '../stages.ts'

export const storageStages: Stages = {}
