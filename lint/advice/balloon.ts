import { RELATED_LINE } from '../../xml/diagnostic.ts'
import { aboutName, devicesIn, type LintRule, type Report } from '../rule.ts'

const WHY = "passthrough locks all of the guest's memory, so a balloon can give none back"

export const balloonWithPassthrough: LintRule = {
  code: 'balloon-with-passthrough',
  severity: 'info',
  summary: 'A guest has a memory balloon, which PCI passthrough makes useless',
  *check(subject): Iterable<Report> {
    const balloon = devicesIn(subject, 'memballoon').find((one) => !one.is('model', 'none'))
    const device =
      devicesIn(subject, 'hostdev').find((hostdev) => hostdev.is('type', 'pci')) ??
      devicesIn(subject, 'interface').find((card) => card.is('type', 'hostdev'))
    const [written, other] = [balloon?.source?.xml, device?.source?.xml]
    // A balloon that reports the guest's memory statistics is still useful.
    if (!balloon || !other || balloon.child('stats')) return
    if (!written) yield aboutName(other, `libvirt adds a balloon, but ${WHY}; add <memballoon model='none'/>`)
    else {
      const message = `the device on line ${RELATED_LINE} is passed through, and ${WHY}; use <memballoon model='none'/>`
      yield { ...aboutName(written, message), other }
    }
  },
}
