import type { ReleaseName } from '../../target.ts'

// QEMU's options without their dash, from `-help` of versions 5.2, 7.2, 10.0 and 11.1.

const WITH_VALUE = `
  D L M accel acpitable action add-fd append async-teardown audio audiodev bios blockdev boot cdrom chardev
  chroot compat cpu d debugcon device dfilter display drive dtb dump-vmstate echr fda fdb fsdev fw_cfg g gdb
  global hda hdb hdc hdd icount incoming initrd iscsi k kernel loadvm m machine mem-path mon monitor msg
  mtdblock name net netdev nic numa object option-rom overcommit parallel pflash pidfile plugin prom-env qmp
  qmp-pretty qtest qtest-log readconfig realtime rotate rtc run-with runas sandbox sd seed semihosting-config
  serial set shim smbios smp soundhw spice tb-size tpmdev trace usbdevice uuid vga virtfs vnc watchdog
  watchdog-action writeconfig xen-domid`

const WITHOUT_VALUE = `
  S alt-grab audio-help ctrl-grab curses daemonize enable-fips enable-kvm enable-sync-profile full-screen h help
  jitdump mem-prealloc no-acpi no-fd-bootchk no-hpet no-quit no-reboot no-shutdown no-user-config nodefaults
  nographic old-param only-migratable perfmap portrait preconfig s sdl semihosting show-cursor singlestep
  snapshot usb version win2k-hack xen-attach xen-domid-restrict`

let options: Map<string, boolean> | undefined

/** Whether each option takes a value, by its name. */
export function qemuOptions(): ReadonlyMap<string, boolean> {
  const listed = (names: string, takesValue: boolean): [string, boolean][] =>
    names
      .trim()
      .split(/\s+/)
      .map((name) => [name, takesValue])
  options ??= new Map([...listed(WITH_VALUE, true), ...listed(WITHOUT_VALUE, false)])
  return options
}

/** The first of those versions that lacks an option, and what does its job now. */
export const droppedOptions: ReadonlyMap<string, readonly [version: ReleaseName, remedy?: string]> = new Map([
  ['soundhw', ['7.2.0', 'use a <sound> device']],
  ['realtime', ['7.2.0', 'use <locked/> in <memoryBacking>']],
  ['watchdog', ['7.2.0', 'use a <watchdog> device']],
  ['sdl', ['7.2.0', "use <graphics type='sdl'/>"]],
  ['curses', ['7.2.0']],
  ['alt-grab', ['7.2.0']],
  ['ctrl-grab', ['7.2.0']],
  ['no-quit', ['7.2.0']],
  ['show-cursor', ['7.2.0']],
  ['tb-size', ['7.2.0']],
  ['writeconfig', ['7.2.0']],
  ['enable-fips', ['7.2.0']],
  ['no-hpet', ['10.0.0', "use <timer name='hpet' present='no'/> in <clock>"]],
  ['no-acpi', ['10.0.0', 'leave <acpi/> out of <features>']],
  ['audio-help', ['10.0.0']],
  ['portrait', ['10.0.0']],
  ['rotate', ['10.0.0']],
  ['singlestep', ['10.0.0']],
  ['chroot', ['10.0.0']],
  ['runas', ['10.0.0']],
  ['async-teardown', ['10.0.0', "use <async-teardown enabled='yes'/> in <features>"]],
])
