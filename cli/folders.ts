import { existsSync, statSync } from 'node:fs'
import type { Limits } from '../xml/document.ts'
import { filesOrStandardInput, STANDARD_INPUT } from './input.ts'
import { Output, standardError } from './output.ts'

function isFolder(path: string): boolean {
  try {
    // The first test is much quicker, and rules out files on all systems but Windows.
    return path !== STANDARD_INPUT && existsSync(`${path}/`) && statSync(path).isDirectory()
  } catch {
    // Reading it will say what is wrong.
    return false
  }
}

/** The files among the paths, followed by the libvirt documents in the folders among them. */
export async function filesIn(paths: readonly string[], limits: Limits = {}): Promise<readonly string[]> {
  const folders = new Set(paths.filter(isFolder))
  if (folders.size === 0) return filesOrStandardInput(paths)
  const { Repository } = await import('./repository/documents.ts')
  const repository = await Repository.of([...folders], limits, { plainOnly: true })
  const files = paths.filter((path) => !folders.has(path))
  for (const { path } of repository.documents()) files.push(path)
  if (repository.checked > 0 && repository.skippedInWords && !Output.isQuiet)
    standardError.write(`${repository.skippedInWords}\n`)
  return files
}
