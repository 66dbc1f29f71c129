import { type RuleSet, rulesFor, type Step } from '../../rules/rule-set.ts'
import { parseInteger } from '../../values/numbers.ts'

/** An adjustment makes a UTC or local clock a variable one. */
const readAdjustment: Step<'domain/clock'> = (clock) => {
  const adjustment = clock.get('adjustment')
  if (adjustment === undefined) return
  const seconds = parseInteger(adjustment, 10)
  if (clock.is('offset', 'variable')) clock.set('adjustment', seconds ?? 0, 'it is not a number')
  else if (seconds !== undefined)
    clock.set('basis', clock.is('offset', 'localtime') ? 'localtime' : 'utc').respell('offset', 'variable')
  if (seconds !== undefined) clock.respell('adjustment', seconds)
}

const IS_ARM_TIMER = "@name = 'armvtimer' and $board = 'arm-virt' and /domain/@type = 'kvm'"
const source = "libvirt's manual, which has this timer only under KVM"

export const clockRules: readonly RuleSet[] = [
  rulesFor('domain/clock', {
    read: readAdjustment,
    refusals: {
      'clock-adjustment': {
        code: 'invalid-value',
        at: '@adjustment',
        when: "@offset = ('utc', 'localtime') and @adjustment != 'reset'",
        message: "'adjustment' cannot be '{$value}'; give a number of seconds, or 'reset'",
      },
    },
  }),
  rulesFor('domain/clock', {
    driver: 'qemu',
    refusals: {
      'clock-start': {
        code: 'invalid-value',
        at: '@start',
        when: "@offset = 'absolute' and @start > 253402300799",
        message: "'start' lies beyond the year 9999; give it in seconds since 1970, not in milliseconds",
      },
      'clock-adjustment-range': {
        code: 'fails-to-start',
        at: '@adjustment',
        when: "@offset = 'variable' and @adjustment > 253402300799",
        message: "'adjustment' takes the clock beyond the year 9999; give it in seconds",
      },
    },
  }),
  rulesFor('domain/clock/timer', {
    refusals: {
      'timer-tickpolicy': {
        code: 'conflicting-settings',
        at: '@tickpolicy',
        when: "@name = ('kvmclock', 'hypervclock')",
        message: "the {@name} timer has no policy for missed ticks; remove 'tickpolicy'",
      },
      'timer-catchup': {
        code: 'conflicting-settings',
        at: 'catchup',
        when: "not(@tickpolicy = 'catchup') and catchup[@threshold > 0 or @slew > 0 or @limit > 0]",
        message: "<catchup> tunes tickpolicy='catchup'; use that policy, or remove it",
      },
      'timer-frequency': {
        code: 'conflicting-settings',
        at: '@frequency',
        when: "@name != 'tsc' and @frequency > 0",
        message: "only the tsc timer has a 'frequency'; remove it",
      },
      'timer-mode': {
        code: 'conflicting-settings',
        at: '@mode',
        when: "@name != 'tsc'",
        message: "only the tsc timer has a 'mode'; remove it",
      },
      'timer-track': {
        code: 'conflicting-settings',
        at: '@track',
        when: "not(@name = ('platform', 'rtc'))",
        message: "only the rtc and platform timers have a 'track'; remove it",
      },
    },
  }),
  rulesFor('domain/clock/timer', {
    driver: 'qemu',
    refusals: {
      'timer-platform': {
        code: 'unsupported-setting',
        at: '@name',
        when: "@name = 'platform'",
        message: 'QEMU has no platform timer; remove it',
      },
      'timer-of-x86': {
        code: 'unsupported-setting',
        at: '@name',
        when: "not($x86) and @present = 'yes' and @name = ('tsc', 'kvmclock', 'hypervclock', 'hpet')",
        message: 'only an x86 guest has the {$value} timer; remove it',
      },
      'timer-setting-of-x86': {
        code: 'fails-to-start',
        at: '@name',
        when: "not($x86) and (@name = 'kvmclock' and @present or @name = 'tsc' and @frequency > 0)",
        message: 'only an x86 CPU has the {$value} timer, even to turn it off; remove it',
      },
      'timer-hpet-microvm': {
        code: 'fails-to-start',
        at: '@present',
        when: "@name = 'hpet' and $board = 'microvm'",
        message: 'a microvm has no HPET to turn on or off; remove this <timer>',
      },
      'timer-rtc-boot': {
        code: 'unsupported-setting',
        at: '@track',
        when: "@name = 'rtc' and @track = 'boot'",
        message: "QEMU's RTC cannot track 'boot'; use 'guest' or 'wall'",
      },
      'timer-tickpolicy-unsupported': {
        code: 'unsupported-setting',
        at: '@tickpolicy',
        when: "@name = 'rtc' and @tickpolicy = ('merge', 'discard') or @name = 'pit' and @tickpolicy = 'merge'",
        message: "QEMU's {@name} timer cannot {$value} missed ticks; use 'delay' or 'catchup'",
        replacement: 'delay',
      },
      'timer-of-arm': {
        code: 'unsupported-setting',
        at: '@name',
        when: `@name = 'armvtimer' and not(${IS_ARM_TIMER})`,
        message: "only Arm's virt machine under KVM has an armvtimer to set; remove it",
      },
      'timer-arm-off': {
        code: 'unsupported-setting',
        source,
        at: '@present',
        when: `${IS_ARM_TIMER} and @present = 'no'`,
        message: "the armvtimer cannot be turned off; remove 'present'",
      },
      'timer-arm-tickpolicy': {
        code: 'unsupported-setting',
        source,
        at: '@tickpolicy',
        when: `${IS_ARM_TIMER} and @tickpolicy = ('merge', 'catchup')`,
        message: "the armvtimer has no tick policy '{$value}'; use 'delay' or 'discard'",
        replacement: 'delay',
      },
    },
  }),
]
