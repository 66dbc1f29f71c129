import { vi } from 'vitest'
import { runCommand } from '../../cli/main.ts'
import { standardError, standardOutput } from '../../cli/output.ts'
import { projectFolder } from './cli.ts'

/** Like `virxml` of cli.ts, at a fraction of the cost, for a command that does not read standard input. */
export async function virxmlHere(args, { cwd = projectFolder, env = {} } = {}) {
  const written = [[], []]
  const spies = [standardOutput, standardError].map((output, index) =>
    vi.spyOn(output, 'write').mockImplementation((text) => {
      standardOutput.flush()
      written[index].push(Buffer.from(text))
    }),
  )
  const before = process.cwd()
  for (const [name, value] of Object.entries({ NO_COLOR: '1', ...env })) vi.stubEnv(name, value)
  process.chdir(cwd)
  try {
    await runCommand(['node', 'virxml', ...args])
    const [stdout, stderr] = written.map((parts) => Buffer.concat(parts).toString())
    return { status: process.exitCode ?? 0, stdout, stderr }
  } finally {
    process.exitCode = undefined
    process.chdir(before)
    vi.unstubAllEnvs()
    for (const spy of spies) spy.mockRestore()
  }
}
