import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Pattern } from '../relaxng/pattern.ts'
import { lifetimeOf } from '../schemas/notes.ts'
import { documentShape } from '../schemas/shape.ts'
import { annotationMistakes } from './grammar/check-annotations.ts'
import { RowEncoder } from './grammar/encode.ts'
import { writeObjectTypes } from './grammar/object-types.ts'
import { placeTypes, rootShapes } from './grammar/place-types.ts'
import { readGrammar, schemasFolder } from './grammar/read.ts'
import { secretNamesIn } from './grammar/secret-names.ts'

function compileGrammar(documents: [string, Pattern][]): string {
  const encoder = new RowEncoder()
  const startRows = documents.map(([type, pattern]) => [type, encoder.add(pattern)])
  const rootNames = documents.map(([type, pattern]) => [type, [...documentShape(pattern).children.keys()]])
  const annotations = encoder.rows.flatMap((row) => (row[0] === 'annotated' ? [row[2]] : []))
  const mistakes = annotations.flatMap(annotationMistakes)
  if (mistakes.length > 0) throw new Error(mistakes.join('\n'))
  writeObjectTypes(documents)
  const releases = annotations.map(lifetimeOf).flatMap(({ since, removed }) => [since, removed])
  const landmarks = [...new Set(releases)].filter(Number.isFinite).sort((first, second) => first - second)
  const secretNames = [...new Set(documents.flatMap(([, pattern]) => secretNamesIn(pattern)))]
  const lines = encoder.rows.map((row) => JSON.stringify(row)).join('\n')
  return `// Written by \`npm run grammar\` from the .rnc files.
export const startRows: Record<string, number> = ${JSON.stringify(Object.fromEntries(startRows))}
export const rootNames: Record<string, string[]> = ${JSON.stringify(Object.fromEntries(rootNames))}
/** The releases in which the grammar changes. */
export const landmarks: number[] = ${JSON.stringify(landmarks)}
/** As parent/child or element/@attribute. */
export const secretNames: string[] = ${JSON.stringify(secretNames)}
/** A row of JSON on each line. */
export const rowLines: string = ${JSON.stringify(lines)}
`
}

try {
  const documents = readGrammar()
  const module = compileGrammar([...documents])
  mkdirSync(join(schemasFolder, 'generated'), { recursive: true })
  writeFileSync(join(schemasFolder, 'generated/grammar.ts'), module)
  writeFileSync(join(schemasFolder, 'generated/places.ts'), placeTypes(rootShapes(documents)))
  // The rules import what was just written.
  await import('./check-grammar-uses.ts')
} catch (error) {
  console.error(error instanceof Error ? error.message : error)
  process.exitCode = 1
}
