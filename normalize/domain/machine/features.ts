import type { NodeView } from '../../model.ts'
import { valueAt } from '../../paths.ts'
import { type RuleSet, rulesFor, type Step } from '../../rules/rule-set.ts'
import type { Target } from '../../target.ts'
import { guestOf } from '../guest.ts'
import { qemuFor } from '../host/qemu-of-host.ts'
import { isPowerOfTwo } from './amounts.ts'
import { kibibytesAt } from './memory.ts'

const dropDefaultCapabilities: Step<'domain/features/capabilities'> = (all) => {
  if (all.is('policy', 'default') && !all.hasChildren) all.dropQuietly()
}

function gicVersions(node: NodeView, target: Target): readonly string[] | undefined {
  const qemu = qemuFor(node, target)
  return qemu?.host.offers('features/gic/version', qemu.kind)
}

/** A guest gets version 2, unless it runs under a KVM that is known to have a newer one. */
const addGic: Step<'domain'> = (guest, { target }) => {
  if (target.board.name !== 'arm-virt') return
  const hasNewer = !guest.is('type', 'qemu') && gicVersions(guest, target)?.includes('3')
  guest
    .ensure('features')
    .ensure('gic')
    .fill('version', hasNewer ? '3' : '2')
}

function lacksDevice(
  path: string,
  onAnyHost: (target: Target) => boolean,
): (node: NodeView, target: Target) => boolean {
  return (node, target) => {
    const qemu = qemuFor(node, target)
    return !(qemu?.host.supports(path, qemu.kind) ?? !onAnyHost(target))
  }
}

const lacksVmcoreinfo = lacksDevice('features/vmcoreinfo', ({ arch }) => /^(s390|ppc)/.test(arch))

export const featureRules: readonly RuleSet[] = [
  rulesFor('domain/features/capabilities', { read: dropDefaultCapabilities }),
  rulesFor('domain/features', {
    refusals: {
      'dirty-ring-size': {
        code: 'invalid-value',
        at: 'kvm/dirty-ring/@size',
        when: (features) => {
          const size = Number(valueAt(features, 'kvm/dirty-ring/@size'))
          return (
            valueAt(features, 'kvm/dirty-ring/@state') === 'on' &&
            !(isPowerOfTwo(size) && size >= 1024 && size <= 65_536)
          )
        },
        message:
          'the size of the dirty ring must be a power of two from 1024 to 65536, not {$value}; 4096 is usual',
        replacement: '4096',
      },
    },
  }),
  rulesFor('domain', {
    driver: 'qemu',
    furnish: addGic,
    refusals: {
      'genid-architecture': {
        code: 'unsupported-setting',
        at: 'genid',
        when: lacksDevice('features/genid', ({ isX86 }) => !isX86),
        message: 'QEMU has no generation ID for {$arch} guests; remove <genid>',
      },
    },
  }),
  rulesFor('domain/features', {
    driver: 'qemu',
    refusals: {
      'feature-of-x86': {
        code: 'unsupported-setting',
        at: ['ioapic', 'apic/@eoi', 'pvspinlock'],
        when: 'not($x86)',
        message: 'only an x86 guest has {$setting}; remove it',
      },
      'feature-of-pc': {
        code: 'unsupported-setting',
        at: ['vmport', 'ps2'],
        when: "not($board = ('i440fx', 'q35', 'isapc') or $x86 and $board = 'other')",
        message: 'only a PC has {$setting} to turn on or off; remove it',
      },
      'feature-of-arm': {
        code: 'unsupported-setting',
        at: ['gic', 'ras', 'virtualization'],
        when: "$board != 'arm-virt'",
        message: "only Arm's virt machine has {$setting}; remove it",
      },
      'feature-of-riscv': {
        code: 'unsupported-setting',
        at: 'aia',
        when: "$board != 'riscv-virt'",
        message: "only RISC-V's virt machine has <aia>; remove it",
      },
      'feature-of-pseries': {
        code: 'unsupported-setting',
        at: ['hpt', 'htm', 'nested-hv', 'ccf-assist', 'cfpc', 'sbbc', 'ibs'],
        when: "$board != 'pseries'",
        message: 'only a pSeries machine has {$setting}; remove it',
      },
      'pmu-always-on': {
        code: 'unsupported-setting',
        at: 'pmu/@state',
        when: "starts-with($arch, 'ppc64') and pmu/@state = 'off'",
        message: 'a POWER processor always has its PMU; remove <pmu>',
      },
      'vmcoreinfo-architecture': {
        code: 'unsupported-setting',
        at: 'vmcoreinfo',
        when: (features, target) =>
          valueAt(features, 'vmcoreinfo/@state') !== 'off' && lacksVmcoreinfo(features, target),
        message: 'QEMU has no vmcoreinfo device for {$arch} guests; remove <vmcoreinfo>',
      },
      'tseg-board': {
        code: 'unsupported-setting',
        at: 'smm/tseg',
        when: "$board != 'q35' and smm/@state = 'on'",
        message: "only a q35 machine has a TSEG; remove <tseg>, or use machine='q35'",
      },
      'tseg-size': {
        code: 'invalid-value',
        at: 'smm/tseg',
        when: "smm[@state = 'on' and tseg[@unit = ('B', 'KiB') and . > 0]]",
        message: "<tseg> must be whole MiB; round it, and use unit='MiB'",
      },
      'tb-cache-with-kvm': {
        code: 'unsupported-setting',
        source: "libvirt's manual, which has <tcg> for emulated guests only",
        at: 'tcg/tb-cache',
        when: "../@type != 'qemu' and tcg/tb-cache > 0",
        message:
          "<tcg> tunes emulation, and this guest is not emulated; remove <tcg>, or use <domain type='qemu'>",
      },
      'tb-cache-size': {
        code: 'invalid-value',
        at: 'tcg/tb-cache',
        when: (features) => kibibytesAt(features, 'tcg/tb-cache') % 1024n > 0n,
        message: "<tb-cache> must be whole MiB; round it, and use unit='MiB'",
      },
      'hint-dedicated-cpu': {
        code: 'conflicting-settings',
        removed: '7.1.0',
        at: 'kvm/hint-dedicated',
        when: "kvm/hint-dedicated/@state = 'on' and not(../cpu/@mode = 'host-passthrough')",
        message:
          "this release of libvirt takes <hint-dedicated> only with <cpu mode='host-passthrough'>; use that, or remove it",
      },
      'host-lacks-gic-version': {
        code: 'missing-on-host',
        source: "the versions of <gic> in libvirt's domain capabilities",
        at: 'gic/@version',
        when: (features, target) => {
          const version = valueAt(features, 'gic/@version') ?? ''
          const versions = guestOf(features).is('type', 'kvm') ? gicVersions(features, target) : undefined
          return version !== 'host' && versions?.includes(version) === false
        },
        message: "the host's KVM lacks version {$value} of the GIC; use version='host'",
        replacement: 'host',
      },
    },
  }),
]
