import { spawnSync } from 'node:child_process'
import { CommandFailure, causeOf, exitStatus } from './exit.ts'
import { isSystemError } from './system.ts'

const DEFAULT_TIMEOUT_SECONDS = 20
const MAX_OUTPUT_BYTES = 64 * 1024 * 1024

/** A URI may carry a password, before the host or in its query. */
function withoutSecrets(text: string): string {
  return text.replace(/(:\/\/[^\s/:@]*):[^\s/]*@/g, '$1:***@').replace(/(pass\w*=)[^\s&']*/gi, '$1***')
}

export class VirshFailure extends CommandFailure {
  /** The message without the URI. */
  readonly reason: string
  /** True where virsh gave no answer at all, as opposed to the host's refusal. */
  readonly isOutage: boolean

  constructor(uri: string, reason: string, isOutage = false) {
    super(exitStatus.couldNotRun, withoutSecrets(`cannot ask ${uri}: ${reason}`))
    this.reason = withoutSecrets(reason)
    this.isOutage = isOutage
  }
}

/** What virsh prints is parsed, so it must be neither translated nor mixed with a debug log. */
function environmentForVirsh(): NodeJS.ProcessEnv {
  const kept = Object.entries(process.env).filter(([name]) => !/^(VIRSH_|LIBVIRT_(DEBUG|LOG_))/.test(name))
  return { ...Object.fromEntries(kept), LC_ALL: 'C.UTF-8', LANGUAGE: 'C' }
}

/** Runs one virsh command on a read-only connection, with no shell, and returns what it prints. */
export function virsh(uri: string, ...command: string[]): string {
  const seconds = Number(process.env.VIRXML_CONNECT_TIMEOUT) || DEFAULT_TIMEOUT_SECONDS
  const { error, status, stdout, stderr } = spawnSync(
    'virsh',
    ['--readonly', `--connect=${uri}`, ...command],
    {
      encoding: 'utf8',
      env: environmentForVirsh(),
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
  throw new VirshFailure(uri, cause, error !== undefined || /failed to connect to the hypervisor/.test(cause))
}

/** libvirt's release is that of the daemon, or of the library where the driver has no daemon. */
export function versionsOfHost(uri: string): { libvirt: string; qemu: string | undefined } {
  const versions = virsh(uri, 'version', '--daemon')
  const after = (label: string): string | undefined =>
    new RegExp(`^${label} (\\d+\\.\\d+\\.\\d+)`, 'm').exec(versions)?.[1]
  const libvirt = after('Running against daemon:') ?? after('Using library: libvirt')
  if (libvirt === undefined) throw new VirshFailure(uri, 'virsh named no release')
  return { libvirt, qemu: after('Running hypervisor: QEMU') }
}

export function releaseOfHost(uri: string): string {
  return versionsOfHost(uri).libvirt
}
