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
export const commands: ReadonlyMap<string, (program: Command) => void> = new Map([
  ['validate', defineValidate],
  ['lint', defineLint],
  ['normalize', defineNormalize],
  ['fmt', defineFmt],
  ['convert', defineConvert],
  ['probe', defineProbe],
  ['match', defineMatch],
  ['diff', defineDiff],
  ['plan', definePlan],
  ['schema', defineSchema],
  ['host', defineHost],
  ['serve', defineServe],
  ['lsp', defineLsp],
  ['edit', defineEdit],
])
