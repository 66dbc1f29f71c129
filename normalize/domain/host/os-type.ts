import { type ModelNode, TEXT } from '../../model.ts'
import { dropAt } from '../../paths.ts'
import { type RuleSet, rulesFor, type Step } from '../../rules/rule-set.ts'
import { osTypeOf } from '../guest.ts'

const readOsType: Step<'domain'> = (guest, { target }) => {
  const type = guest.ensure('os').ensure('type')
  // A boot loader on the host implies a paravirtualized guest.
  if (guest.child('bootloader')) type.fill(TEXT, 'xen')
  if (target.host?.arch) type.fill('arch', target.arch)
  if (type.is(TEXT, 'linux', 'xen')) type.respell(TEXT, guest.is('type', 'xen') ? 'linux' : 'xen')
}

function dropWhatTheTypeLacks(os: ModelNode<'domain/os'>): void {
  const type = osTypeOf(os) ?? 'hvm'
  if (type !== 'hvm')
    dropAt(
      os,
      ['@firmware', 'firmware', 'boot', 'bootmenu', 'bios', 'acpi'],
      'only a fully virtualized guest has it',
    )
  if (type === 'exe') {
    dropAt(
      os,
      ['kernel', 'initrd', 'cmdline', 'shim', 'dtb', 'root', 'loader', 'nvram', 'varstore'],
      'a container has none',
    )
  }
}

export const osTypeRules: readonly RuleSet[] = [
  rulesFor('domain', {
    read: readOsType,
    refusals: {
      'os-type-missing': {
        code: 'missing-setting',
        needsGuest: true,
        at: 'os/type',
        when: (guest) => osTypeOf(guest) === undefined,
        message: 'the guest does not say what kind it is; add <os><type>hvm</type></os>',
      },
    },
  }),
  rulesFor('domain', {
    driver: 'qemu',
    refusals: {
      'qemu-os-type': {
        code: 'unsupported-setting',
        at: 'os/type',
        when: "os/type != 'hvm'",
        message: "QEMU runs only fully virtualized guests, not those of type '{$value}'; use 'hvm'",
      },
      'qemu-bootloader': {
        code: 'conflicting-settings',
        asWritten: true,
        at: ['bootloader', 'bootloader_args'],
        when: 'string-length(bootloader) > 0 or string-length(bootloader_args) > 0',
        message:
          "QEMU boots through the guest's own firmware, and runs no boot loader on the host; remove {$setting}",
      },
    },
  }),
  rulesFor('domain/os', {
    read: dropWhatTheTypeLacks,
    refusals: {
      'container-without-init': {
        code: 'missing-setting',
        at: 'type',
        when: "type = 'exe' and not(init)",
        message: "a container, as type 'exe' asks for, needs its first program; name it in <init>",
      },
      'shim-without-kernel': {
        code: 'missing-setting',
        since: '12.8.0',
        at: 'shim',
        when: 'not(kernel)',
        message: '<shim> only loads a kernel that is booted directly; add a <kernel>, or remove <shim>',
      },
    },
  }),
  rulesFor('domain/os/acpi/table', {
    refusals: {
      'acpi-table-twice': {
        code: 'duplicate-setting',
        distinct: '@type',
        message: "a guest has one ACPI table of type '{$value}', which is {$other}; remove this one",
      },
    },
  }),
  rulesFor('domain/idmap', {
    refusals: {
      'idmap-without-root': {
        code: 'missing-setting',
        at: '.',
        when: 'uid and not(uid/@start = 0) or gid and not(gid/@start = 0)',
        message: "<idmap> must map the container's root; give <uid> and <gid> each a range with start='0'",
      },
      'idmap-half': {
        code: 'missing-setting',
        at: '.',
        when: 'uid and not(gid) or gid and not(uid)',
        message: '<idmap> needs both <uid> and <gid>; add the other',
      },
    },
  }),
]
