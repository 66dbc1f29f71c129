import { isEveryAddress } from '../addresses.ts'
import { aboutValue, asWritten, devicesIn, type LintRule, type Report } from '../rule.ts'

export const openDisplay: LintRule = {
  code: 'open-display',
  severity: 'info',
  summary: 'A display listens on every address of the host, without a password',
  *check(subject): Iterable<Report> {
    for (const display of devicesIn(subject, 'graphics')) {
      if (!display.is('type', 'vnc', 'spice') || display.get('passwd')) continue
      const listener = display.all('listen').find((one) => isEveryAddress(one.get('address')))
      const node = listener && (asWritten(listener, 'address') ?? asWritten(display, 'listen'))
      const message = `the display listens on every address and has no password, so whoever reaches the host has the guest's console; listen on 127.0.0.1, or set 'passwd'`
      if (node) yield aboutValue(node, message)
    }
  },
}
