import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'

/** A file of the build, wherever the package is installed. */
export function builtFile(name: string): string {
  return join(dirname(createRequire(import.meta.url).resolve('virxml/package.json')), 'dist', name)
}
