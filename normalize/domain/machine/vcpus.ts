import { TEXT } from '../../model.ts'
import { isAt, nodeAt, numberAt, valueAt } from '../../paths.ts'
import { type RuleSet, rulesFor, type Step } from '../../rules/rule-set.ts'
import { firstMembers, maskOf } from '../../values/cpuset.ts'
import { devicesOf, type GuestView, guestOf } from '../guest.ts'

const EVERY_HOST_CPU = firstMembers(Number.POSITIVE_INFINITY)

export function vcpuCount(guest: GuestView): number {
  return numberAt(guest, 'vcpu') ?? 1
}

/** For messages: "the guest has vCPUs 0 to 3". */
export function vcpusInWords(guest: GuestView): string {
  const count = vcpuCount(guest)
  return `the guest has ${count === 1 ? 'only vCPU 0' : `vCPUs 0 to ${count - 1}`}`
}

const readCount: Step<'domain/vcpu'> = (vcpu) => {
  vcpu.fill('placement', 'static')
  if (vcpu.is('placement', 'auto')) vcpu.dropSetting('cpuset', 'numad chooses the CPUs')
  if (vcpu.has('cpuset') && maskOf(vcpu.get('cpuset')) === EVERY_HOST_CPU) vcpu.dropSettingQuietly('cpuset')
}

const dropFullCurrent: Step<'domain/vcpu'> = (vcpu) => {
  if (vcpu.get('current') === vcpu.get(TEXT)) vcpu.dropSettingQuietly('current')
}

function remapsInterrupts(guest: GuestView): boolean {
  return devicesOf(guest, 'iommu').some(
    (iommu) => valueAt(iommu, 'driver/@eim') === 'on' || iommu.is('model', 'amd'),
  )
}

function lacksX2apic(guest: GuestView): boolean {
  const features = guest.child('cpu')?.all('feature') ?? []
  const policy = features.find((feature) => feature.is('name', 'x2apic'))?.get('policy')
  const isPlain =
    guest.is('type', 'qemu') && valueAt(guest, 'cpu/model') === 'qemu64' && !isAt(guest, 'qemu:commandline')
  return policy === undefined ? isPlain : policy === 'disable'
}

/** Under KVM the host chooses the version, unless the guest names one. */
function surelyHasGic2(guest: GuestView): boolean {
  const version = nodeAt(guest, 'features/gic')?.setting('version')
  return version?.value === '2' && (version.source !== undefined || guest.is('type', 'qemu'))
}

export const vcpuRules: readonly RuleSet[] = [
  rulesFor('domain/vcpu', {
    read: readCount,
    complete: dropFullCurrent,
    refusals: {
      'vcpu-current-above-count': {
        code: 'conflicting-settings',
        asWritten: true,
        at: '@current',
        when: '@current > .',
        message: "'current' is {$value}, but the guest has only {.} vCPUs; lower it, or raise the count",
        replacement: (vcpu) => vcpu.text,
      },
    },
  }),
  rulesFor('domain/vcpu', {
    driver: 'qemu',
    refusals: {
      'vcpu-current-zero': {
        code: 'invalid-value',
        asWritten: true,
        at: '@current',
        when: '@current = 0 and not(../vcpus/vcpu)',
        message: "the guest needs a vCPU to boot on; make 'current' 1 or more",
        replacement: '1',
      },
      'vcpus-need-q35': {
        code: 'unsupported-setting',
        at: '.',
        when: ". > 255 and $x86 and $board != 'q35'",
        message: "only a q35 machine has more than 255 vCPUs; use machine='q35', or fewer",
      },
      'vcpus-need-eim': {
        code: 'missing-setting',
        removed: '11.4.0',
        at: '.',
        when: (vcpu, { board }) =>
          Number(vcpu.text) > 255 && board.name === 'q35' && !remapsInterrupts(guestOf(vcpu)),
        message:
          "more than 255 vCPUs need an IOMMU with extended interrupts; use <iommu model='intel'> with <driver intremap='on' eim='on'/>, and <ioapic driver='qemu'/>",
      },
      'vcpus-need-x2apic': {
        code: 'fails-to-start',
        at: '.',
        provided: '$x86',
        when: (vcpu) => (vcpu.number('current') ?? Number(vcpu.text)) > 255 && lacksX2apic(guestOf(vcpu)),
        message:
          "more than 255 vCPUs need a CPU with x2APIC; add <feature policy='require' name='x2apic'/> to <cpu>",
      },
      'vcpus-need-gic-3': {
        code: 'fails-to-start',
        at: '.',
        provided: '. > 8',
        when: (vcpu) => surelyHasGic2(guestOf(vcpu)),
        message:
          "version 2 of Arm's interrupt controller, the default under emulation, serves 8 vCPUs and not {$value}; put <gic version='3'/> in <features>",
      },
    },
  }),
]
