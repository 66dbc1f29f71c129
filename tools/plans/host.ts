import { spawnSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { hostCommand, type OracleRelease, oracleSuites } from '../reference.ts'

export interface Answer {
  readonly isFine: boolean
  readonly output: string
  readonly error: string
}

export function run(program: string, args: readonly string[], input = ''): Answer {
  // Node's pipes are sockets, which virsh cannot open as /dev/stdin.
  const { status, stdout, stderr } = spawnSync('sh', ['-c', 'cat | "$@"', 'sh', program, ...args], {
    input,
    encoding: 'utf8',
  })
  return { isFine: status === 0, output: stdout, error: stderr.trim() }
}

/** Runs virsh on the host that the environment names, and throws where it fails. */
export function virsh(args: readonly string[], input = ''): string {
  const { isFine, output, error } = run('virsh', args, input)
  if (!isFine) throw new Error(`virsh ${args.join(' ')}: ${error}`)
  return output
}

/** A path that is the same here and on the host. */
export function hostFile(name: string): string {
  return join(process.env.HOST_DIR ?? '', name)
}

export function newImage(name: string): string {
  writeFileSync(hostFile(name), Buffer.alloc(64 * 1024))
  return hostFile(name)
}

/** Runs this program again beside a fresh host of a release, unless it has one already. */
export function requireHost(release: OracleRelease): void {
  if (process.env.HOST_DIR) return
  const again = [oracleSuites[release], process.execPath, ...process.execArgv, ...process.argv.slice(1)]
  process.exit(spawnSync(hostCommand, again, { stdio: 'inherit' }).status ?? 1)
}

export function releaseNamed(name: string): OracleRelease {
  const release = Object.keys(oracleSuites).find((one): one is OracleRelease => one === name)
  if (!release) throw new Error(`--release takes ${Object.keys(oracleSuites).join(', ')}`)
  return release
}
