import { type RuleSet, rulesFor } from '../../rules/rule-set.ts'

export const bootOptionRules: readonly RuleSet[] = [
  rulesFor('domain/os', {
    driver: 'qemu',
    refusals: {
      'bios-serial-board': {
        code: 'unsupported-setting',
        at: 'bios/@useserial',
        when: "bios/@useserial = 'yes' and not($x86)",
        message: "only an x86 guest has a BIOS that can use the serial port; remove 'useserial'",
      },
      'bios-serial-without-port': {
        code: 'missing-setting',
        needsGuest: true,
        at: 'bios/@useserial',
        when: "bios/@useserial = 'yes' and not(../devices/serial)",
        message:
          "useserial='yes' sends the BIOS's messages to a serial port; add a <serial>, or remove 'useserial'",
      },
      'kernel-options-without-kernel': {
        code: 'fails-to-start',
        at: ['initrd', 'cmdline'],
        when: 'string-length(kernel) = 0 and (string-length(initrd) > 0 or string-length(cmdline) > 0)',
        message: '{$setting} is for a kernel that QEMU boots directly; add a <kernel>, or remove {$setting}',
      },
      'acpi-table-board': {
        code: 'fails-to-start',
        at: 'acpi/table',
        when: 'not($x86)',
        message: 'QEMU adds ACPI tables only to x86 guests; remove <table>',
      },
    },
  }),
]
