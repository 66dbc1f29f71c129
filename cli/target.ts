import { type Command, Option } from 'commander'

export interface TargetFlags {
  libvirt?: string
  connect?: string
}

export function addTargetOptions(command: Command): Command {
  return command
    .option(
      '-l, --libvirt <release>',
      'the libvirt release to answer for, such as 9.0.0 (default: the newest)',
    )
    .addOption(
      new Option('-c, --connect <uri>', "answer for that host's release, asked through virsh").conflicts(
        'libvirt',
      ),
    )
}

/** The library's `libvirt` option. */
export async function targetRelease({ libvirt, connect }: TargetFlags): Promise<string | undefined> {
  if (connect === undefined) return libvirt
  const { releaseOfHost } = await import('./virsh.ts')
  return releaseOfHost(connect)
}
