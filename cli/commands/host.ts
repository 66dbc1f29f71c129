import type { Command } from 'commander'
import { CommandFailure, exitStatus } from '../exit.ts'
import type { CaptureFlags } from '../host/capture.ts'
import { examples, formatOption, repeated } from '../options.ts'
import { complain, standardOutput } from '../output.ts'

interface Flags {
  format: string
  arch?: string
}

export function defineHost(program: Command): void {
  const host = program
    .command('host')
    .description('capture, list and show the hosts that --host takes')
    .addHelpText(
      'after',
      examples(
        ['virxml host capture --connect qemu:///system > kvm1.json', 'save what this host has'],
        ['virxml lint --host kvm1.json guests/', 'check guests against it, anywhere'],
        ['virxml host show debian-13', "a built-in host's machine types and firmware"],
      ),
    )
  host
    .command('capture')
    .description('read a host through virsh --readonly, and print its profile')
    .option('-c, --connect <uri>', 'the host (default: $LIBVIRT_DEFAULT_URI, or qemu:///system)')
    .option('--name <name>', "what messages call the host (default: its file's name)")
    .option(
      '--firmware <dir>',
      "a copy of the host's /usr/share/qemu/firmware; repeat it for several",
      repeated,
    )
    .option(
      '--domcapabilities <file>',
      "saved output of 'virsh domcapabilities'; repeat it for several",
      repeated,
    )
    .action(capture)
  host
    .command('list')
    .description('list the built-in hosts')
    .addOption(formatOption('pretty', 'json'))
    .action(list)
  host
    .command('show')
    .description('summarize a host; as JSON, print its whole profile')
    .argument('<name|file>', "a built-in host, a profile, or saved 'virsh capabilities' or 'domcapabilities'")
    .option('--arch <arch>', "show what it offers to guests of this architecture (default: the host's own)")
    .addOption(formatOption('pretty', 'json'))
    .action(show)
}

async function capture(flags: CaptureFlags): Promise<void> {
  const profile = (await import('../host/capture.ts')).captureProfile(flags)
  standardOutput.write((await import('../../hosts/print-profile.ts')).printProfile(profile))
  for (const note of profile.unknown ?? []) complain(`left unknown: ${note}`)
}

async function list({ format }: Flags): Promise<void> {
  const { builtInHostNames, resolveHost } = await import('../../hosts/host.ts')
  const { hostHeadline } = await import('../report/host.ts')
  const hosts = builtInHostNames.map((name) => resolveHost(name))
  if (format === 'json')
    standardOutput.writeJson(
      hosts.map(({ profile: { name, libvirt, qemu, arch } }) => ({ name, libvirt, qemu, arch })),
    )
  else standardOutput.write(hosts.map((host) => `${host.name.padEnd(11)}${hostHeadline(host)}\n`).join(''))
}

async function show(nameOrFile: string, { format, arch }: Flags): Promise<void> {
  const { hostOption } = await import('../host-file.ts')
  const host = (await import('../../hosts/host.ts')).resolveHost(hostOption(nameOrFile))
  const listed = Object.keys(host.profile.architectures ?? {})
  if (arch !== undefined && !listed.includes(arch))
    throw new CommandFailure(
      exitStatus.usage,
      `${host.name} lists no '${arch}'; it has ${listed.join(', ') || 'none'}`,
    )
  if (format === 'json')
    standardOutput.write((await import('../../hosts/print-profile.ts')).printProfile(host.profile))
  else
    standardOutput.write((await import('../report/host.ts')).hostReport(host, arch ?? host.arch ?? listed[0]))
}
