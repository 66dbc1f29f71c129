import type { Stages } from '../stages.ts'

export const busStages: Stages = {}
