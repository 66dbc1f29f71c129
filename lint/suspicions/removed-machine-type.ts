import { hostOfItsTime } from '../../hosts/host.ts'
import { qemuVersionOf, substituteFor } from '../../hosts/machine-types.ts'
import { nodeAt } from '../../normalize/paths.ts'
import { aboutValue, asWritten, type LintRule, modelOf, type Report } from '../rule.ts'

export const removedMachineType: LintRule = {
  code: 'removed-machine-type',
  severity: 'warning',
  summary: 'Current releases of QEMU no longer have the machine type',
  *check(subject): Iterable<Report> {
    const { driver, host, release, arch, machine = '' } = subject.target
    if (driver !== 'qemu' || qemuVersionOf(machine) === undefined) return
    // If the host lists its machine types, that list decides.
    const own = host?.architecture(arch)
    if (own?.machines || own?.machine(machine) || (host?.architectures && !own)) return
    const node = asWritten(nodeAt(modelOf(subject, 'domain'), 'os/type'), 'machine')
    const typical = hostOfItsTime(release)
    const offered = typical?.architecture(arch)
    const left = offered && !offered.machine(machine) ? substituteFor(machine, offered) : undefined
    if (!node || left?.kind !== 'oldest') return
    const qemu = typical?.profile.qemu?.replace(/\.\d+$/, '')
    const message = `QEMU ${qemu} no longer has machine type '${machine}', and the oldest that is left is '${left.name}'; move to that or a newer one, unless your host keeps an older QEMU`
    yield aboutValue(node, message, { title: `use '${left.name}'`, safe: false, value: left.name })
  },
}
