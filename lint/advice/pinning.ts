import { shortened } from '../../normalize/describe.ts'
import { isAt, nodeAt, nodesAt, numberAt, valueAt } from '../../normalize/paths.ts'
import { firstMembers, formatCpuset, maskOf } from '../../normalize/values/cpuset.ts'
import { RELATED_LINE } from '../../xml/diagnostic.ts'
import { aboutName, aboutValue, asWritten, type LintRule, modelOf, type Report } from '../rule.ts'

/** 'CPU 3' or 'CPUs 2-3'. */
function named(noun: string, mask: bigint): string {
  const members = formatCpuset(mask)
  return `${noun}${/\D/.test(members) ? 's' : ''} ${shortened(members)}`
}

export const partialPinning: LintRule = {
  code: 'partial-pinning',
  severity: 'info',
  summary: 'Some vCPUs are pinned, and the others may run anywhere',
  *check(subject): Iterable<Report> {
    const guest = modelOf(subject, 'domain')
    // Either of these settings places the vCPUs that are not pinned.
    if (!guest || isAt(guest, 'vcpu/@cpuset') || valueAt(guest, 'vcpu/@placement') === 'auto') return
    const pins = nodesAt(guest, 'cputune/vcpupin')
    const node = guest.child('cputune')?.source?.xml
    if (!node || pins.length === 0) return
    const pinned = pins.reduce((mask, pin) => mask | maskOf(pin.get('vcpu')), 0n)
    const loose = firstMembers(numberAt(guest, 'vcpu') ?? 1) & ~pinned
    if (loose === 0n) return
    const message = `there is no <vcpupin> for ${named('vCPU', loose)}, which can then take the host CPUs of the pinned ones; pin every vCPU, or give <vcpu> a 'cpuset'`
    yield aboutName(node, message)
  },
}

export const emulatorOnVcpu: LintRule = {
  code: 'emulator-on-vcpu',
  severity: 'info',
  summary: "The emulator's threads are pinned to host CPUs that vCPUs are pinned to",
  *check(subject): Iterable<Report> {
    const tuning = modelOf(subject, 'domain')?.child('cputune')
    const node = asWritten(nodeAt(tuning, 'emulatorpin'), 'cpuset')
    if (!tuning || !node) return
    const emulator = maskOf(valueAt(tuning, 'emulatorpin/@cpuset'))
    const rival = tuning.all('vcpupin').find((pin) => (maskOf(pin.get('cpuset')) & emulator) !== 0n)
    if (!rival) return
    const shared = named('host CPU', maskOf(rival.get('cpuset')) & emulator)
    const message = `the emulator shares ${shared} with vCPU ${rival.get('vcpu')} on line ${RELATED_LINE}, which stalls whenever QEMU has work to do; pin the emulator to CPUs that no vCPU has`
    yield { ...aboutValue(node, message), other: asWritten(rival, 'cpuset') }
  },
}
