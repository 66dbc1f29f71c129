import { type RuleSet, rulesFor } from '../../rules/rule-set.ts'

export const lifecycleRules: readonly RuleSet[] = [
  rulesFor(['domain/on_poweroff', 'domain/on_reboot'], {
    refusals: {
      'action-of-crash': {
        code: 'invalid-value',
        at: '.',
        when: ". = ('coredump-destroy', 'coredump-restart', 'preserve-running')",
        message: "'{$value}' is an action for <on_crash> only; use 'destroy' or 'restart'",
      },
    },
  }),
  rulesFor(['domain/on_poweroff', 'domain/on_reboot'], {
    driver: 'qemu',
    refusals: {
      'action-preserve': {
        code: 'unsupported-setting',
        since: '7.7.0',
        at: '.',
        when: ". = 'preserve'",
        message: "QEMU can 'preserve' a guest only after a crash; use 'destroy' or 'restart'",
      },
    },
  }),
  rulesFor(['domain/on_poweroff', 'domain/on_reboot', 'domain/on_crash'], {
    driver: 'qemu',
    refusals: {
      'action-rename-restart': {
        code: 'unsupported-setting',
        since: '7.7.0',
        at: '.',
        when: ". = 'rename-restart'",
        message: "QEMU has no action 'rename-restart'; use 'restart'",
        replacement: 'restart',
      },
    },
  }),
  rulesFor('domain', {
    driver: 'qemu',
    refusals: {
      'actions-crossed': {
        code: 'conflicting-settings',
        since: '7.7.0',
        at: 'on_poweroff',
        when: "on_poweroff = 'restart' and on_reboot = 'destroy'",
        message:
          "QEMU restarts a guest by rebooting it, which <on_reboot> turns into 'destroy'; change one of the two",
      },
      'sleep-architecture': {
        code: 'unsupported-setting',
        at: ['pm/suspend-to-mem/@enabled', 'pm/suspend-to-disk/@enabled'],
        // The POWER build of QEMU beside libvirt 9.0.0 includes a PC's power management, so libvirt accepts <pm>
        // there.
        when: (_, target) =>
          /^(aarch64|arm|s390|riscv)/.test(target.arch) ||
          (target.arch.startsWith('ppc') && (target.isAtLeast('11.3.0') || !target.isAtLeast('7.1.0'))),
        message: 'QEMU has no sleep states to turn on or off for {$arch} guests; remove <pm>',
      },
    },
  }),
]
