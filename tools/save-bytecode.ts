import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { CODE_CACHE, loadCommand } from '../cli/load-command.ts'

// The engine compiles a function when it first runs, so the cache holds what these commands use.
const { script, runCommand } = loadCommand(join(process.cwd(), 'dist'))
for (const command of ['validate', 'lint', 'normalize', 'probe'])
  for (const example of ['web', 'typo'])
    await runCommand(['node', 'virxml', command, `examples/${example}.xml`])
writeFileSync(join('dist', CODE_CACHE), script.createCachedData())
process.exitCode = 0
