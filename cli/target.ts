import { type Command, Option } from 'commander'
import type { HostOption } from '../hosts/host.ts'

export interface TargetFlags {
  libvirt?: string
  connect?: string
  host?: string
}

export function addTargetOptions(command: Command): Command {
  return command
    .option(
      '-l, --libvirt <release>',
      'the libvirt release to answer for, such as 9.0.0 or ubuntu-24.04 (default: the newest)',
    )
    .addOption(
      new Option(
        '-c, --connect <uri>',
        'ask this host for its release through virsh, and answer for that',
      ).conflicts('libvirt'),
    )
    .option('--host <name|file>', "the host to answer for: a name from 'virxml host list', or a profile")
}

/** The library's `libvirt` and `host` options. `libvirt` is a release's number, and the host's by default. */
export async function targetOptions(
  flags: TargetFlags,
): Promise<{ libvirt: string | undefined; host: HostOption | undefined }> {
  const libvirt = await releaseNamed(flags)
  if (flags.host === undefined) return { libvirt, host: undefined }
  const host = (await import('./host-file.ts')).hostOption(flags.host)
  const { releaseAskedFor, resolveHost } = await import('../hosts/host.ts')
  return { libvirt: releaseAskedFor(libvirt, resolveHost(host)), host }
}

/** The library's `libvirt` option, for a command to which nothing else about a host matters. */
export async function targetRelease(flags: TargetFlags): Promise<string | undefined> {
  return (await targetOptions(flags)).libvirt
}

async function releaseNamed({ libvirt, connect }: TargetFlags): Promise<string | undefined> {
  if (connect !== undefined) return (await import('./virsh.ts')).releaseOfHost(connect)
  if (libvirt === undefined) return undefined
  return (await import('../schemas/distributions.ts')).distributionNamed(libvirt)?.libvirt ?? libvirt
}
