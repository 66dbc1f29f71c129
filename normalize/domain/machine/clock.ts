import { conflict } from '../../legacy/checks.ts'
import { each, type Rule } from '../../legacy/rule.ts'
import { parseInteger } from '../../values/numbers.ts'

/** An adjustment makes a UTC or local clock a variable one. */
export const readClock: Rule = each('clock', (clock, context) => {
  const adjustment = clock.get('adjustment')
  if (adjustment === undefined) return
  const seconds = parseInteger(adjustment, 10)
  if (clock.is('offset', 'variable')) clock.set('adjustment', seconds ?? 0, 'it is not a number')
  else if (adjustment === 'reset') return
  else if (seconds === undefined) {
    context.legacyRefuse(
      'invalid-value',
      "'adjustment' must be a number of seconds, or 'reset'",
      clock,
      'adjustment',
    )
  } else clock.set('basis', clock.get('offset') ?? 'utc').respell('offset', 'variable')
  if (seconds !== undefined) clock.respell('adjustment', seconds)
})

export const checkTimers: Rule = each(
  'clock/timer',
  conflict('@name=kvmclock|hypervclock and @tickpolicy', "this timer has no 'tickpolicy'"),
  conflict('@tickpolicy!=catchup and catchup', "<catchup> needs tickpolicy='catchup'"),
  conflict('@name!=tsc and @frequency!=|0', "only the tsc timer has a 'frequency'"),
  conflict('@name!=tsc and @mode', "only the tsc timer has a 'mode'"),
  conflict('@name!=platform|rtc and @track', "only the platform and rtc timers have a 'track'"),
)
