import { aboutValue, asWritten, devicesIn, type LintRule, type Report } from '../rule.ts'

export const unsafeCache: LintRule = {
  code: 'unsafe-cache',
  severity: 'info',
  summary: "A disk has cache='unsafe', which loses data when the host fails",
  *check(subject): Iterable<Report> {
    for (const disk of devicesIn(subject, 'disk')) {
      const driver = disk.child('driver')
      const node = asWritten(driver, 'cache')
      const keepsData = !disk.child('readonly') && !disk.child('transient')
      const message =
        "cache='unsafe' ignores the guest's flushes, so a crash or power cut of the host corrupts the disk; use 'none' or 'writeback'"
      if (node && keepsData && driver?.is('cache', 'unsafe')) yield aboutValue(node, message)
    }
  },
}

/** The names that the kernel hands out in the order in which it finds disks. */
const BY_ORDER = /^\/dev\/(sd[a-z]{1,3}\d{0,3}|nvme\d{1,4}n\d{1,4}(p\d{1,3})?|dm-\d{1,6})$/

export const unstableDeviceName: LintRule = {
  code: 'unstable-device-name',
  severity: 'info',
  summary: 'A disk has a source such as /dev/sdb, which can be another disk after a reboot',
  *check(subject): Iterable<Report> {
    for (const disk of devicesIn(subject, 'disk')) {
      const source = disk.child('source')
      const path = source?.get('dev') ?? source?.get('file') ?? ''
      const node = asWritten(source, 'dev') ?? asWritten(source, 'file')
      const message = `${path} can be another disk after the host's next boot; use its name in /dev/disk/by-id`
      if (node && BY_ORDER.test(path)) yield aboutValue(node, message)
    }
  },
}
