import { mkdirSync, writeFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { pathToFileURL } from 'node:url'
import type { Plugin } from 'esbuild'

/** Commander needs node:child_process only for a feature that we do not use, and it is slow to load. */
export const lazyChildProcess: Plugin = {
  name: 'lazy-child-process',
  setup: (bundler) =>
    bundler.onResolve({ filter: /^node:child_process$/ }, ({ importer }) =>
      importer.includes(join('node_modules', 'commander'))
        ? { path: join(import.meta.dirname, 'lazy-child-process.cjs') }
        : undefined,
    ),
}

const DATA_MODULE = /(generated.grammar|built-in.debian-\d+)\.ts$/
const LONGEST_INLINE = 10_000

/**
 * Moves the text of the grammar and the built-in hosts into files in a folder beside the bundle. Inside it, each run
 * would copy them four times: twice with the source, and twice with the bytecode.
 */
export function dataInFiles(dist: string, folder: string): Plugin {
  const exportOf = (module: string, name: string, value: unknown): string => {
    if (typeof value !== 'string' || value.length <= LONGEST_INLINE)
      return `export const ${name} = ${JSON.stringify(value)}`
    const file = `${module}-${name}.txt`
    mkdirSync(join(dist, folder), { recursive: true })
    writeFileSync(join(dist, folder, file), value)
    return `export const ${name} = readFileSync(join(__filename, '../${folder}/${file}'), 'utf8')`
  }
  return {
    name: 'data-in-files',
    setup: (bundler) =>
      bundler.onLoad({ filter: DATA_MODULE }, async ({ path }) => {
        const values: Record<string, unknown> = await import(pathToFileURL(path).href)
        const exports = Object.entries(values).map(([name, value]) =>
          exportOf(basename(path, '.ts'), name, value),
        )
        const imports = ["import { readFileSync } from 'node:fs'", "import { join } from 'node:path'"]
        return { contents: [...imports, ...exports].join('\n') }
      }),
  }
}
