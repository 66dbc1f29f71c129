import { advice } from './advice.ts'
import { clashes } from './clashes.ts'
import type { Chapter } from './entry.ts'
import { losses, notices } from './losses.ts'
import { refusals, startFailures } from './refusals.ts'
import { schema } from './schema.ts'
import { syntax } from './syntax.ts'
import { traps } from './traps.ts'

/** The one source of `lint --explain`, docs/rules.md, SARIF's help, the editor's hover and the playground. */
export const chapters: readonly Chapter[] = [
  schema,
  refusals,
  startFailures,
  losses,
  traps,
  clashes,
  advice,
  notices,
  syntax,
]
