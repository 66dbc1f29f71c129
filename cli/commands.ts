import type { Command } from 'commander'
import { defineConvert } from './commands/convert.ts'
import { defineDiff } from './commands/diff.ts'
import { defineEdit } from './commands/edit.ts'
import { defineFmt } from './commands/fmt.ts'
import { defineHost } from './commands/host.ts'
import { defineLint } from './commands/lint.ts'
import { defineLsp } from './commands/lsp.ts'
import { defineMatch } from './commands/match.ts'
import { defineNormalize } from './commands/normalize.ts'
import { definePlan } from './commands/plan.ts'
import { defineProbe } from './commands/probe.ts'
import { defineSchema } from './commands/schema.ts'
import { defineServe } from './commands/serve.ts'
import { defineValidate } from './commands/validate.ts'

/** In the order of the help text. Each imports its code only when it runs, which keeps start-up short. */
export const commands: readonly ((program: Command) => void)[] = [
  defineValidate,
  defineLint,
  defineNormalize,
  defineFmt,
  defineConvert,
  defineProbe,
  defineMatch,
  defineDiff,
  definePlan,
  defineSchema,
  defineHost,
  defineServe,
  defineLsp,
  defineEdit,
]
