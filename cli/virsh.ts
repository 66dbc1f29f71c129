import { spawnSync } from 'node:child_process'
import { CommandFailure, causeOf, exitStatus } from './exit.ts'
import { isSystemError } from './system.ts'

const DEFAULT_TIMEOUT_SECONDS = 20
const MAX_OUTPUT_BYTES = 64 * 1024 * 1024

/** A URI may carry a password, before the host or in its query. */
function withoutSecrets(text: string): string {
  return text.replace(/(:\/\/[^\s/:@]*):[^\s/]*@/g, '$1:***@').replace(/(pass\w*=)[^\s&']*/gi, '$1***')
}

/** Runs one virsh command on a read-only connection, with no shell, and returns what it prints. */
export function virsh(uri: string, ...command: string[]): string {
  const seconds = Number(process.env.VIRXML_CONNECT_TIMEOUT) || DEFAULT_TIMEOUT_SECONDS
  const { error, status, stdout, stderr } = spawnSync(
    'virsh',
    ['--readonly', `--connect=${uri}`, ...command],
    {
      encoding: 'utf8',
      // Its output is parsed, so it must not be translated.
      env: { ...process.env, LC_ALL: 'C.UTF-8', LANGUAGE: 'C' },
      stdio: ['ignore', 'pipe', 'pipe'],
      timeout: Math.ceil(Math.abs(seconds) * 1000),
      killSignal: 'SIGKILL',
      maxBuffer: MAX_OUTPUT_BYTES,
    },
  )
  if (!error && status === 0) return stdout
  let cause = error ? causeOf(error) : stderr.trim().replace(/^error: /gm, '') || 'virsh failed'
  if (isSystemError(error, 'ENOENT'))
    cause = "virsh is not on the PATH; install libvirt's client (libvirt-clients)"
  if (isSystemError(error, 'ETIMEDOUT'))
    cause = `no answer in ${seconds} s (VIRXML_CONNECT_TIMEOUT sets this)`
  throw new CommandFailure(exitStatus.couldNotRun, withoutSecrets(`cannot ask ${uri}: ${cause}`))
}

/** The release of a host's daemon, or of the library where the driver has no daemon. */
export function releaseOfHost(uri: string): string {
  const versions = virsh(uri, 'version', '--daemon')
  const daemon = /^Running against daemon: (\d+\.\d+\.\d+)/m.exec(versions)
  const release = (daemon ?? /^Using library: libvirt (\d+\.\d+\.\d+)/m.exec(versions))?.[1]
  if (release) return release
  throw new CommandFailure(
    exitStatus.couldNotRun,
    withoutSecrets(`cannot ask ${uri}: virsh named no release`),
  )
}
