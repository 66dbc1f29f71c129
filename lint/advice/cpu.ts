import type { GuestView } from '../../normalize/domain/guest.ts'
import { TEXT } from '../../normalize/model.ts'
import { nodeAt, valueAt } from '../../normalize/paths.ts'
import { aboutName, aboutValue, asWritten, type LintRule, modelOf, type Report } from '../rule.ts'
import { type RawArgument, rawArgumentsOf } from './raw-arguments.ts'

/** QEMU's made-up models, which have the features of about 2005. */
const GENERIC_MODELS = ['qemu64', 'qemu32', 'kvm64', 'kvm32']

function cpuArgumentOf(guest: GuestView): RawArgument | undefined {
  return rawArgumentsOf(guest).find((argument) => argument.is('value', '-cpu', '--cpu'))
}

export const genericCpu: LintRule = {
  code: 'generic-cpu',
  severity: 'info',
  summary: "A KVM guest is left on qemu64, which hides most of the host's CPU features",
  *check(subject): Iterable<Report> {
    const guest = modelOf(subject, 'domain')
    if (!guest?.is('type', 'kvm') || !subject.target.isX86 || cpuArgumentOf(guest)) return
    if ((valueAt(guest, 'cpu/@mode') ?? 'custom') !== 'custom') return
    const model = nodeAt(guest, 'cpu/model')
    const written = asWritten(model, TEXT)
    if (written && !GENERIC_MODELS.includes(model?.text ?? '')) return
    const why =
      "lacks SSE4, AES and AVX, so that it is slow and newer systems do not boot; use <cpu mode='host-model'/>"
    const place = guest.child('cpu')?.source?.xml ?? subject.root
    yield written
      ? aboutValue(written, `the CPU model ${model?.text} ${why}`)
      : aboutName(place, `a guest without a CPU model or mode gets QEMU's generic one, which ${why}`)
  },
}

export const rawCpuArgument: LintRule = {
  code: 'raw-cpu-argument',
  severity: 'info',
  summary: 'The CPU is set by a raw QEMU argument, without libvirt knowing',
  *check(subject): Iterable<Report> {
    const guest = modelOf(subject, 'domain')
    const node = asWritten(guest && cpuArgumentOf(guest), 'value')
    const message =
      "a raw '-cpu' replaces all that libvirt makes of <cpu>, <hyperv>, <kvm> and the timers; say it with those elements instead"
    if (node) yield aboutValue(node, message)
  },
}
