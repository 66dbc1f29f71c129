import type { NodeView } from '../../model.ts'
import { isAt, valueAt } from '../../paths.ts'
import { type RuleSet, rulesFor } from '../../rules/rule-set.ts'
import { guestOf } from '../guest.ts'
import { qemuFor } from '../host/qemu-of-host.ts'
import { isPowerOfTwo } from './amounts.ts'
import { kibibytesAt } from './memory.ts'

function namesCpu(features: NodeView<'domain/features'>): boolean {
  const guest = guestOf(features)
  return (
    !guest.is('type', 'qemu') ||
    isAt(guest, 'cpu/model') ||
    (valueAt(guest, 'cpu/@mode') ?? 'custom') !== 'custom'
  )
}

const code = 'fails-to-start'

/** libvirt hands these to QEMU without checking that the machine or its CPU has them. */
const ofMachine: RuleSet = rulesFor('domain/features', {
  driver: 'qemu',
  refusals: {
    'smm-architecture': {
      code,
      at: 'smm',
      when: 'not($x86)',
      message: 'only an x86 guest has <smm>; remove it',
    },
    'pvspinlock-emulated': {
      code,
      at: 'pvspinlock',
      when: "$x86 and pvspinlock/@state = 'on' and ../@type = 'qemu'",
      message: "only KVM has paravirtual spin locks; use <domain type='kvm'>, or remove <pvspinlock>",
    },
    'nested-hv-cpu': {
      code,
      at: 'nested-hv/@state',
      when: "nested-hv/@state = 'on' and matches(../cpu/model, '^(POWER|power)[678]')",
      message:
        'only POWER9 and later can run guests of their own; use a newer CPU model, or remove <nested-hv>',
    },
    'pmu-architecture': {
      code,
      at: 'pmu',
      when: "matches($arch, '^(s390|riscv)')",
      message: 'QEMU cannot turn the PMU of {$arch} guests on or off; remove <pmu>',
    },
    'pmu-without-cpu-on-host': {
      code: 'missing-on-host',
      at: 'pmu',
      // Only a host tells whether libvirt names a default CPU.
      when: (features, target) =>
        qemuFor(features, target) !== undefined && target.board.name === 'arm-virt' && !namesCpu(features),
      message:
        "<pmu> is a setting of the CPU, and the guest names none; add <cpu mode='maximum'/>, or remove <pmu>",
    },
    'gic-host-emulated': {
      code,
      at: 'gic/@version',
      when: "gic/@version = 'host' and ../@type = 'qemu' and $board = 'arm-virt'",
      message: "an emulated guest cannot have the host's GIC; use version='3', or <domain type='kvm'>",
      replacement: '3',
    },
    'htm-emulated': {
      code,
      at: 'htm/@state',
      when: "htm/@state = 'on' and ../@type = 'qemu' and $board = 'pseries'",
      message: "QEMU does not emulate transactional memory; use state='off', or <domain type='kvm'>",
      replacement: 'off',
    },
    'hpt-page-size': {
      code,
      at: 'hpt/maxpagesize',
      when: (features) => {
        const size = kibibytesAt(features, 'hpt/maxpagesize')
        return size > 0n && (size < 4n || !isPowerOfTwo(size))
      },
      message: '<maxpagesize> must be a power of two of at least 4 KiB; use 64 KiB, 16 MiB or 1 GiB',
    },
    'tseg-too-large': {
      code,
      at: 'smm/tseg',
      when: "smm[@state = 'on' and tseg[@unit = 'MiB' and . > 4095 or @unit = 'GiB' and . > 3 or @unit = ('TiB', 'PiB', 'EiB')]]",
      message: '<tseg> must be less than 4 GiB; 48 MiB is enough for most large guests',
    },
  },
})

const ofKvm: RuleSet = rulesFor('domain/features/kvm/*', {
  driver: 'qemu',
  refusals: {
    'kvm-feature-architecture': {
      code,
      at: '.',
      // libvirt passes on only what differs from KVM's default.
      when: (feature, { isX86 }) =>
        !isX86 &&
        feature.name !== 'dirty-ring' &&
        feature.is('state', feature.name === 'pv-ipi' ? 'off' : 'on'),
      message: 'only an x86 CPU has the KVM setting {$setting}; remove it',
    },
  },
})

export const featureStartRules: readonly RuleSet[] = [ofMachine, ofKvm]
