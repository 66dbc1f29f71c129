import { type RuleSet, rulesFor } from '../../rules/rule-set.ts'

export const panicRules: readonly RuleSet[] = [
  rulesFor('domain/devices/panic', {
    driver: 'generic',
    read(panic) {
      if (panic.settings.length === 0 && !panic.hasChildren) panic.dropQuietly()
    },
  }),
  rulesFor('domain/devices/panic', {
    refusals: {
      'panic-model-twice': {
        code: 'duplicate-setting',
        distinct: '@model',
        message: "a guest has one panic device of model '{$value}', which is {$other}; remove this one",
      },
    },
  }),
  rulesFor('domain/devices/panic', {
    driver: 'qemu',
    refusals: {
      'panic-board': {
        code: 'unsupported-setting',
        at: '@model',
        when: [
          "@model = ('isa', 'hyperv') and not($x86)",
          "@model = 'pseries' and $board != 'pseries'",
          "@model = 's390' and $board != 's390-ccw'",
          "@model = 'pvpanic' and $board = 's390-ccw'",
        ].join(' or '),
        message: (panic, { board }) =>
          `this machine has no panic device of model '${panic.get('model')}'; ${board.panic && !panic.is('model', board.panic) ? `use '${board.panic}'` : 'remove <panic>'}`,
        replacement: (panic, { board }) => (panic.get('model') === board.panic ? undefined : board.panic),
      },
      'panic-without-model': {
        code: 'missing-setting',
        at: '.',
        when: 'not(@model)',
        message: "this machine has no default panic device; add model='pvpanic'",
      },
      'panic-address': {
        code: 'invalid-address',
        at: 'address/@type',
        when: "not(@model = 'isa' and address/@type = 'isa' or @model = 'pvpanic' and address/@type = 'pci')",
        message:
          "a panic device of model '{@model}' cannot have an address of type '{$value}'; remove <address>",
      },
    },
  }),
]
