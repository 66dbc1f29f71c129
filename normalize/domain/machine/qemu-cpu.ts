import { type NodeView, TEXT } from '../../model.ts'
import { type RuleSet, rulesFor, type Step } from '../../rules/rule-set.ts'
import type { Target } from '../../target.ts'

function x86Model({ machine, arch }: Target): string {
  if (machine === 'isapc') return '486'
  return arch === 'i686' ? 'qemu32' : 'qemu64'
}

/** The machine type's own CPU, where that is the same on every host. */
const nameDefaultModel: Step<'domain'> = (guest, { target }) => {
  const isUnnamed =
    (guest.child('cpu')?.get('mode') ?? 'custom') === 'custom' && !guest.child('cpu')?.child('model')?.text
  if (!target.isX86 || !isUnnamed) return
  const cpu = guest.ensure('cpu').set('mode', 'custom').set('match', 'exact').set('check', 'none')
  cpu.ensure('model').set('fallback', 'forbid').set(TEXT, x86Model(target))
}

const fillCheck: Step<'domain/cpu'> = (cpu, { target }) => {
  if (cpu.is('check', 'default')) cpu.dropSettingQuietly('check')
  if (cpu.is('mode', 'host-model')) cpu.fill('check', 'partial')
  else if (cpu.is('mode', 'host-passthrough', 'maximum') || cpu.child('model')?.text)
    cpu.fill('check', 'none')
  if (target.isX86 && cpu.is('mode', 'host-passthrough'))
    cpu.fill('migratable', target.arch === 'i686' ? 'off' : 'on')
}

/** Asking for a vector length turns SVE on. In older releases, so does turning one off. */
const addSve: Step<'domain/cpu'> = (cpu, { target }) => {
  if (target.arch !== 'aarch64') return
  const features = cpu.all('feature')
  const counts = (one: NodeView<'domain/cpu/feature'>): boolean =>
    one.is('policy', 'require', 'force') || !target.isAtLeast('11.4.0')
  const hasLength = features.some((one) => /^sve\d/.test(one.get('name') ?? '') && counts(one))
  if (hasLength && !features.some((one) => one.is('name', 'sve')))
    cpu.add('feature', { policy: 'require', name: 'sve' })
}

export const qemuCpuRules: readonly RuleSet[] = [
  rulesFor('domain', { driver: 'qemu', furnish: nameDefaultModel }),
  rulesFor('domain/cpu', {
    driver: 'qemu',
    furnish: [fillCheck, addSve],
    refusals: {
      'cpu-x86-settings': {
        code: 'unsupported-setting',
        at: ['cache', 'maxphysaddr'],
        when: 'not($x86)',
        message: 'only an x86 CPU has {$setting}; remove it',
      },
      'cpu-cache-passthrough': {
        code: 'conflicting-settings',
        at: 'cache/@mode',
        when: "$x86 and cache/@mode = 'passthrough' and not(@mode = ('host-passthrough', 'maximum'))",
        message:
          "only the host's own CPU can show its caches; use <cpu mode='host-passthrough'>, or remove <cache>",
      },
      'cpu-cache-level': {
        code: 'conflicting-settings',
        at: 'cache/@level',
        when: "$x86 and cache/@mode != 'emulate'",
        message: "mode='{cache/@mode}' applies to all caches; remove 'level'",
      },
      'cpu-cache-emulated-level': {
        code: 'conflicting-settings',
        at: 'cache/@mode',
        when: "$x86 and cache[@mode = 'emulate' and not(@level = '3')]",
        message: "QEMU emulates only a level 3 cache; use level='3'",
      },
      'cpu-address-bits-unused': {
        code: 'conflicting-settings',
        at: 'maxphysaddr/@bits',
        when: "$x86 and maxphysaddr/@mode = 'passthrough'",
        message:
          "with mode='passthrough' the host decides the address width; remove 'bits', or use mode='emulate'",
      },
      'cpu-address-bits-missing': {
        code: 'missing-setting',
        removed: '9.1.0',
        at: 'maxphysaddr/@mode',
        when: "$x86 and maxphysaddr[@mode = 'emulate' and not(@bits)]",
        message: "this release of libvirt needs the address width to emulate; add 'bits'",
      },
      'cpu-address-bits-many': {
        code: 'invalid-value',
        at: 'maxphysaddr/@bits',
        when: '$x86 and maxphysaddr/@bits > 52',
        message:
          "no x86 processor has {$value} address bits; use no more than the host's, which has at most 52",
      },
      'cpu-address-bits-few': {
        code: 'fails-to-start',
        at: 'maxphysaddr/@bits',
        when: '$x86 and maxphysaddr[@bits > 0 and @bits < 32]',
        message: 'an x86 processor has at least 32 address bits, not {$value}; use 40 or more',
      },
      'cpu-address-bits-32-bit': {
        code: 'fails-to-start',
        at: 'maxphysaddr/@bits',
        when: "model = 'qemu32' and not(feature/@name = 'lm') and maxphysaddr/@bits > 0",
        message: 'a 32-bit CPU has a fixed address width; remove <maxphysaddr>',
      },
      'cpu-migratable-architecture': {
        code: 'unsupported-setting',
        asWritten: true,
        at: '@migratable',
        when: "@mode = 'host-passthrough' and (not($x86) or $arch = 'i686' and @migratable = 'on' and /domain/@type = 'qemu')",
        message: "QEMU has no 'migratable' for the host's CPU in {$arch} guests; remove it",
      },
      'cpu-passthrough-emulated': {
        code: 'fails-to-start',
        at: '@mode',
        when: "@mode = 'host-passthrough' and /domain/@type = 'qemu' and ($x86 or not(@migratable))",
        message:
          "an emulated guest cannot have the host's own CPU; use <domain type='kvm'>, or mode='maximum'",
      },
      'cpu-on-early-riscv': {
        code: 'fails-to-start',
        removed: '9.1.0',
        at: '.',
        when: "starts-with($arch, 'riscv') and not(@mode = ('maximum', 'host-model', 'host-passthrough'))",
        message: 'before libvirt 9.1.0, a RISC-V guest cannot start with a <cpu>; remove it',
      },
      'cpu-vendor-id-architecture': {
        code: 'fails-to-start',
        at: 'model/@vendor_id',
        when: "not($x86) and model != ''",
        message: "only an x86 CPU has a 'vendor_id'; remove it",
      },
    },
  }),
  rulesFor('domain/cpu/feature', {
    driver: 'qemu',
    refusals: {
      'sve-length-without-sve': {
        code: 'conflicting-settings',
        at: '@name',
        when: "matches(@name, '^sve\\d') and @policy = ('require', 'force') and $arch = 'aarch64' and ../feature[@name = 'sve' and @policy = ('disable', 'forbid')]",
        message: "'{$value}' is a vector length of SVE, which this CPU has turned off; remove one of the two",
      },
    },
  }),
]
