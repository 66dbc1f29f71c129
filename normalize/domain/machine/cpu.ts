import { isAt, valueAt } from '../../paths.ts'
import { type RuleSet, rulesFor, type Step } from '../../rules/rule-set.ts'

const readCpu: Step<'domain/cpu'> = (cpu) => {
  if (!cpu.is('mode', 'host-passthrough', 'maximum')) return
  for (const node of [cpu.child('model'), cpu.child('vendor')]) node?.drop("the mode decides the CPU's model")
}

const printCpu: Step<'domain/cpu'> = (cpu) => {
  const hasModel = valueAt(cpu, 'model') !== undefined
  if (hasModel) cpu.fill('mode', 'custom')
  else if (cpu.is('mode', 'custom')) cpu.dropSettingQuietly('mode')
  if (hasModel && cpu.is('mode', 'custom')) cpu.fill('match', 'exact')
  else if (cpu.is('match', 'exact')) cpu.dropSettingQuietly('match')
  else cpu.dropSetting('match', 'only a custom CPU with a model is matched')
  if (hasModel) cpu.child('model')?.fill('fallback', 'allow')
  else if (isAt(cpu, 'model/@vendor_id')) cpu.child('model')?.dropSettingQuietly('fallback')
  else cpu.child('model')?.dropQuietly()
}

const IS_CUSTOM = "not(@mode != 'custom')"
const HAS_MODEL = "model != ''"

export const cpuRules: readonly RuleSet[] = [
  rulesFor('domain/cpu', {
    read: readCpu,
    print: printCpu,
    refusals: {
      'cpu-features-without-model': {
        code: 'missing-setting',
        asWritten: true,
        at: '.',
        when: `feature and ${IS_CUSTOM} and not(${HAS_MODEL})`,
        message:
          "features are added to a CPU model, and this CPU has none; add <model>, or use mode='host-model'",
      },
      'cpu-vendor-without-model': {
        code: 'missing-setting',
        asWritten: true,
        at: 'vendor',
        when: `vendor != '' and not(${HAS_MODEL})`,
        message: '<vendor> goes with a CPU model; add <model>, or remove <vendor>',
      },
      'cpu-check-without-model': {
        code: 'conflicting-settings',
        at: '@check',
        // Without its host we do not know whether QEMU names a model for the guest.
        when: (cpu, { driver, host }) =>
          (driver !== 'qemu' || host !== undefined) &&
          !cpu.is('check', 'default') &&
          cpu.is('mode', '', 'custom') &&
          !valueAt(cpu, 'model'),
        message:
          "'check' compares a CPU model with the host's, and this CPU has none; remove it, or add <model>",
      },
      'cpu-migratable-mode': {
        code: 'conflicting-settings',
        asWritten: true,
        at: '@migratable',
        when: "not(@mode = ('host-passthrough', 'maximum'))",
        message: "'migratable' is for the modes 'host-passthrough' and 'maximum'; remove it",
      },
      'cpu-vendor-id': {
        code: 'invalid-value',
        at: 'model/@vendor_id',
        when: "not(matches(model/@vendor_id, '^[^,]{12}$'))",
        message:
          "'vendor_id' must be 12 characters without a comma, such as 'GenuineIntel'; change '{$value}'",
      },
      'cpu-address-limit': {
        code: 'conflicting-settings',
        at: 'maxphysaddr/@limit',
        when: "maxphysaddr[@mode = 'emulate' and @limit > 0]",
        message: "'limit' caps the host's address width, which mode='emulate' does not use; remove it",
      },
    },
  }),
  rulesFor('domain/cpu/feature', {
    refusals: {
      'cpu-feature-twice': {
        code: 'duplicate-setting',
        distinct: '@name',
        message: "{$other} already sets '{$value}'; keep one of them",
      },
      'cpu-feature-unnamed': {
        code: 'invalid-value',
        at: '@name',
        when: "@name = ''",
        message: 'this <feature> has an empty name; give it one, or remove it',
      },
    },
  }),
]
