import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Driver } from '../../normalize/context.ts'
import { type DocumentType, documentTypes } from '../../schemas/types.ts'
import { referenceFolder } from '../reference.ts'

export const defaultCorpusFolder: string = join(referenceFolder, 'corpus')

/** What real libvirt made of a document. */
export type Answer = { xml: string; error?: never } | { error: string; xml?: never }

export interface CorpusEntry {
  path: string
  /** Undefined for a document that is not well-formed. */
  type: DocumentType | undefined
  /** Whether each release's own schemas accept it. */
  verdicts: Map<string, boolean>
  input(): Uint8Array
  /** Undefined where the driver was not asked. */
  answer(driver: Driver): Answer | undefined
}

export function readCorpus(folder: string = defaultCorpusFolder): CorpusEntry[] {
  const lines = readFileSync(join(folder, 'index.tsv'), 'utf8').trimEnd().split('\n')
  const [header = [], ...rows] = lines.map((line) => line.split('\t'))
  const releases = header.filter((column) => /^\d/.test(column))
  return rows.map((row) => {
    const [path = '', type] = row
    return {
      path,
      type: documentTypes.find((name) => name === type),
      verdicts: new Map(releases.map((release) => [release, row[header.indexOf(release)] === 'valid'])),
      input: () => readFileSync(join(folder, 'input', path)),
      answer: (driver) => readAnswer(join(folder, driver, path)),
    }
  })
}

/** The answer kept in a file, or in one with `.error` added to its name. */
export function readAnswer(file: string): Answer | undefined {
  if (existsSync(file)) return { xml: readFileSync(file, 'utf8') }
  return existsSync(`${file}.error`) ? { error: readFileSync(`${file}.error`, 'utf8').trim() } : undefined
}
