import { cpus } from 'node:os'
import { benchCommand } from './command.ts'
import { benchEditor } from './editor.ts'
import { benchGrowth } from './growth.ts'
import { benchLibrary } from './library.ts'
import { benchService } from './service.ts'

const parts = new Map<string, () => void | Promise<void>>([
  ['library', benchLibrary],
  ['command', benchCommand],
  ['editor', benchEditor],
  ['service', benchService],
  ['growth', benchGrowth],
])

// With it, Node takes 100 ms longer to start.
delete process.env.NODE_EXTRA_CA_CERTS

const wanted = process.argv.slice(2)
console.log(`${cpus().length} × ${cpus()[0]?.model}, Node ${process.versions.node}`)
for (const name of wanted.length > 0 ? wanted : parts.keys()) {
  const run = parts.get(name)
  if (!run) throw new Error(`there is no part '${name}'; the parts are ${[...parts.keys()].join(', ')}`)
  console.log(`\n${name}`)
  await run()
}
