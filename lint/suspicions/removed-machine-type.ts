import { builtInProfiles } from '../../hosts/built-in/profiles.ts'
import { type Host, resolveHost } from '../../hosts/host.ts'
import { qemuVersionOf, substituteFor } from '../../hosts/machine-types.ts'
import { nodeAt } from '../../normalize/paths.ts'
import type { Release } from '../../schemas/releases.ts'
import { aboutValue, asWritten, type LintRule, modelOf, type Report } from '../rule.ts'

/** The newest built-in host whose libvirt is no newer than a release. Its QEMU stands for that release's. */
function hostOfItsTime(release: Release): Host | undefined {
  const name = [...builtInProfiles.keys()].findLast((one) => (resolveHost(one).release ?? 0) <= release)
  return resolveHost(name)
}

export const removedMachineType: LintRule = {
  code: 'removed-machine-type',
  severity: 'warning',
  summary: 'Current releases of QEMU no longer have the machine type',
  *check(subject): Iterable<Report> {
    const { driver, host, release, arch, machine = '' } = subject.target
    // A host that is named says for itself what it has.
    if (host || driver !== 'qemu' || qemuVersionOf(machine) === undefined) return
    const node = asWritten(nodeAt(modelOf(subject, 'domain'), 'os/type'), 'machine')
    const typical = hostOfItsTime(release)
    const offered = typical?.architecture(arch)
    const left = offered && !offered.machine(machine) ? substituteFor(machine, offered) : undefined
    if (!node || left?.kind !== 'oldest') return
    const qemu = typical?.profile.qemu?.replace(/\.\d+$/, '')
    const message = `QEMU ${qemu} no longer has machine type '${machine}', and the oldest that is left is '${left.name}'; move to that or a newer one, or name your host if its QEMU is older`
    yield aboutValue(node, message, { title: `use '${left.name}'`, safe: false, value: left.name })
  },
}
