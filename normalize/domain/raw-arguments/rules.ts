import { type RuleSet, rulesFor } from '../../rules/rule-set.ts'
import { rawBusRules } from './buses.ts'
import { idRules } from './ids.ts'
import { machineOptionRules } from './machine.ts'
import { overrideRules } from './overrides.ts'
import { slotRules } from './slots.ts'
import { syntaxRules } from './syntax.ts'

/** Rules for the arguments that a guest passes straight to QEMU, which libvirt does not check. */
export const rawArgumentRules: readonly RuleSet[] = [
  ...syntaxRules,
  ...idRules,
  ...rawBusRules,
  ...slotRules,
  ...machineOptionRules,
  ...overrideRules,
  rulesFor('domain/qemu:commandline/qemu:env', {
    driver: 'qemu',
    refusals: {
      'raw-variable-name': {
        code: 'invalid-value',
        at: '@name',
        when: "not(matches(@name, '^[A-Za-z_][A-Za-z0-9_]*$'))",
        message:
          "the name of a variable holds only letters, digits and '_', and starts with no digit; change '{$value}'",
      },
    },
  }),
]
