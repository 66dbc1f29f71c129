import { spawnSync } from 'node:child_process'
import { readdirSync, watch } from 'node:fs'
import { join, resolve } from 'node:path'

// After each change: recompiles the grammar if need be, bundles the command, and runs the tests whose paths
// contain one of the arguments.
const root = resolve(import.meta.dirname, '..')
const testFilters = process.argv.slice(2)
const QUIET_MILLISECONDS = 150

function succeeds(...args: string[]): boolean {
  return spawnSync('npm', args, { cwd: root, stdio: 'inherit' }).status === 0
}

let isGrammarStale = true
let timer: NodeJS.Timeout | undefined

function rebuild(): void {
  if (isGrammarStale) isGrammarStale = !succeeds('run', '--silent', 'grammar')
  const isBuilt = !isGrammarStale && succeeds('run', '--silent', 'build:command')
  if (isBuilt && testFilters.length > 0) succeeds('exec', '--', 'vitest', 'run', ...testFilters)
  console.log(`${isBuilt ? 'Built dist/virxml.cjs' : 'The build failed'}. Waiting for changes.`)
}

function noticeChange(file: string | null): void {
  if (!file || !/\.(ts|rnc|xml)$/.test(file) || file.startsWith('generated')) return
  isGrammarStale ||= file.endsWith('.rnc')
  clearTimeout(timer)
  timer = setTimeout(rebuild, QUIET_MILLISECONDS)
}

for (const entry of readdirSync(root, { withFileTypes: true })) {
  if (entry.isDirectory() && !/^(\.|dist$|coverage$|node_modules$)/.test(entry.name))
    watch(join(root, entry.name), { recursive: true }, (_, file) => noticeChange(file))
}
rebuild()
