import type { Command } from 'commander'
import { defineDiff } from './commands/diff.ts'
import { defineMatch } from './commands/match.ts'
import { defineNormalize } from './commands/normalize.ts'
import { defineValidate } from './commands/validate.ts'

/** In the order of the help text. Each loads its machinery only when it runs, which keeps start-up short. */
export const commands: readonly ((program: Command) => void)[] = [
  defineValidate,
  defineNormalize,
  defineMatch,
  defineDiff,
]
