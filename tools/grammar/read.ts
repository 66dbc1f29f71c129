import { readdirSync, readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { loadSchema } from '../../relaxng/load.ts'
import type { Pattern } from '../../relaxng/pattern.ts'

export const schemasFolder: string = resolve(import.meta.dirname, '../../schemas')

const ALL_FILES = 'all-files.rnc'

/** Each document type's pattern. All files share one set of definitions, so none has to include another. */
export function readGrammar(): Map<string, Pattern> {
  const files = readdirSync(schemasFolder, { recursive: true, encoding: 'utf8' })
  const includes = files.filter((file) => file.endsWith('.rnc')).sort()
  const start = loadSchema(ALL_FILES, (path) =>
    path === ALL_FILES
      ? includes.map((file) => `include "${file.replaceAll('\\', '/')}"\n`).join('')
      : readFileSync(join(schemasFolder, path)),
  )
  return new Map(documentsIn(start))
}

function documentsIn(start: Pattern): [string, Pattern][] {
  if (start.kind === 'choice') return start.members.flatMap(documentsIn)
  if (start.kind === 'annotated' && start.annotations.type) return [[start.annotations.type, start.content]]
  throw new Error('every `start |=` needs a v:type annotation')
}
