import { type NodeView, TEXT } from '../../model.ts'
import { dropAt, nodesAt } from '../../paths.ts'
import { duplicates } from '../../rules/duplicates.ts'
import { type RuleSet, rulesFor, type Step } from '../../rules/rule-set.ts'
import type { Target } from '../../target.ts'
import { namesNvramFile } from './firmware-demands.ts'

const readFirmware: Step<'domain/os'> = (os, { target }) => {
  if (!os.child('firmware') && !os.child('loader') && !os.child('nvram')) return
  const wishes = os.child('firmware')?.all('feature') ?? []
  for (const [earlier] of duplicates(wishes.toReversed(), (wish) => wish.get('name')))
    earlier.drop('a later one replaces it')
  if (!os.has('firmware')) dropAt(os, ['firmware'], "it needs <os firmware='…'>")
  if (!target.isAtLeast('8.6.0')) {
    if (!os.child('loader')) dropAt(os, ['nvram'], 'before 8.6.0 it is read only together with a <loader>')
    if (os.has('firmware')) {
      const reason = 'before 8.6.0 it is ignored where libvirt picks the firmware'
      dropAt(os, ['loader/@readonly', 'loader/@type', 'nvram/@template'], reason)
      os.child('loader')?.dropSetting(TEXT, reason)
    }
  }
  const loader = os.child('loader')
  if (loader?.text && !os.has('firmware')) loader.fill('type', 'rom')
  // Later releases learn of Secure Boot from the firmware that they choose.
  if (target.isAtLeast('8.6.0') && !target.isAtLeast('9.2.0')) {
    const wish = (name: 'enrolled-keys' | 'secure-boot'): string | undefined =>
      nodesAt(os, 'firmware/feature')
        .find((one) => one.is('name', name))
        ?.get('enabled')
    if (wish('enrolled-keys') === 'yes' && !wish('secure-boot'))
      os.ensure('firmware').add('feature', { enabled: 'yes', name: 'secure-boot' })
  }
}

const dropEmptyLoader: Step<'domain/os'> = (os, { target }) => {
  const loader = os.child('loader')
  if (loader?.settings.length === 0 && target.isAtLeast('8.6.0')) loader.dropQuietly()
}

/** Before 9.2.0, an empty <nvram> was ignored. */
function keepsVariables(os: NodeView<'domain/os'>, target: Target): boolean {
  return target.isAtLeast('9.2.0') || namesNvramFile(os) || os.child('nvram')?.has('template') === true
}

const stores = ['nvram', 'varstore']

export const firmwareRules: readonly RuleSet[] = [
  rulesFor('domain/os', {
    read: readFirmware,
    complete: dropEmptyLoader,
    refusals: {
      'firmware-without-path': {
        code: 'missing-setting',
        asWritten: true,
        at: 'loader',
        when: (os) => !os.has('firmware') && !os.child('loader')?.text,
        message:
          "<loader> needs the firmware's path; add it, or let libvirt pick one with <os firmware='efi'>",
      },
      'nvram-without-loader': {
        code: 'missing-setting',
        asWritten: true,
        since: '8.6.0',
        at: 'nvram',
        when: 'not(@firmware) and not(loader)',
        message:
          "{$setting} needs a firmware; name one in <loader>, or let libvirt pick one with <os firmware='efi'>",
      },
      'enrolled-keys-without-secure-boot': {
        code: 'conflicting-settings',
        asWritten: true,
        since: '8.6.0',
        at: 'firmware',
        when: "@firmware and firmware/feature[@name = 'enrolled-keys']/@enabled = 'yes' and firmware/feature[@name = 'secure-boot']/@enabled = 'no'",
        message:
          "enrolled keys are for Secure Boot, which is turned off; enable 'secure-boot', or disable 'enrolled-keys'",
      },
      'bios-with-variables': {
        code: 'conflicting-settings',
        asWritten: true,
        since: '8.6.0',
        at: stores,
        when: (os, target) => os.is('firmware', 'bios') && keepsVariables(os, target),
        message: "a BIOS keeps no variables; remove {$setting}, or use firmware='efi'",
      },
      'stateless-with-variables': {
        code: 'conflicting-settings',
        asWritten: true,
        at: stores,
        when: (os, target) =>
          os.child('loader')?.is('stateless', 'yes') === true && keepsVariables(os, target),
        message: "a stateless loader keeps no variables; remove {$setting}, or stateless='yes'",
      },
      'writable-loader-with-variables': {
        code: 'conflicting-settings',
        asWritten: true,
        since: '12.0.0',
        at: stores,
        when: (os, target) => os.child('loader')?.is('readonly', 'no') === true && keepsVariables(os, target),
        message:
          "a loader with readonly='no' keeps its variables itself; remove {$setting}, or make the loader read-only",
      },
      'stateful-bios': {
        code: 'conflicting-settings',
        asWritten: true,
        removed: '12.0.0',
        at: 'loader/@stateless',
        when: "loader/@stateless = 'no' and (@firmware = 'bios' or not(@firmware) and not(loader/@type = 'pflash'))",
        message: "only UEFI firmware in flash keeps variables; remove stateless='no'",
      },
      'writable-rom': {
        code: 'conflicting-settings',
        since: '12.0.0',
        at: 'loader/@readonly',
        when: "loader/@readonly = 'no' and loader/@type = 'rom'",
        message: "a ROM cannot be written to; remove readonly='no', or use type='pflash'",
      },
      'rom-format': {
        code: 'conflicting-settings',
        since: '12.0.0',
        at: 'loader/@format',
        when: "loader/@format = 'qcow2' and loader/@type = 'rom'",
        message: "a ROM cannot have the format 'qcow2'; use 'raw', or type='pflash'",
      },
      'nvram-and-varstore': {
        code: 'conflicting-settings',
        at: 'varstore',
        when: 'nvram',
        message: 'this firmware keeps its variables in an <nvram>; remove <varstore>',
      },
      'automatic-firmware-described': {
        code: 'conflicting-settings',
        asWritten: true,
        since: '8.6.0',
        removed: '9.2.0',
        *find(os) {
          const [loader, nvram] = [os.child('loader'), os.child('nvram')]
          const why =
            'this release refuses it where it picks the firmware itself; remove it, or the firmware attribute of <os>'
          if (!os.has('firmware')) return
          if (loader && (loader.text || loader.has('type') || loader.has('readonly')))
            yield { node: loader, message: `<loader> describes a firmware, and ${why}` }
          else if (loader?.is('secure', 'no'))
            yield { node: loader, setting: 'secure', message: `secure='no' describes a firmware, and ${why}` }
          else if (nvram?.has('template'))
            yield { node: nvram, setting: 'template', message: `'template' describes a firmware, and ${why}` }
        },
      },
    },
  }),
  rulesFor('domain', {
    driver: 'qemu',
    refusals: {
      'firmware-features-without-selection': {
        code: 'conflicting-settings',
        asWritten: true,
        since: '8.6.0',
        at: 'os/firmware',
        when: 'os/firmware/feature and not(os/@firmware)',
        message:
          "<firmware> steers libvirt's choice of a firmware, which is off; add firmware='efi' to <os>, or remove <firmware>",
      },
      'secure-loader-board': {
        code: 'unsupported-setting',
        at: 'os/loader/@secure',
        when: "os/loader/@secure = 'yes' and not($board = 'q35' and $arch = 'x86_64')",
        message: "secure='yes' needs an x86_64 guest on a q35 machine; use one, or remove 'secure'",
      },
      'secure-loader-without-smm': {
        code: 'missing-setting',
        at: 'os/loader/@secure',
        when: "os/loader/@secure = 'yes' and not(os/@firmware) and not(features/smm/@state = 'on')",
        message: "secure='yes' needs SMM to protect the firmware; add <smm state='on'/> to <features>",
      },
      'uefi-without-acpi': {
        code: 'missing-setting',
        at: ['os/@firmware', 'os/loader/@type'],
        when: "$x86 and not(features/acpi) and (os/@firmware = 'efi' or os/loader/@type = 'pflash')",
        message: 'UEFI needs ACPI on x86; add <acpi/> to <features>',
      },
      'acpi-without-uefi': {
        code: 'conflicting-settings',
        at: 'features/acpi',
        when: "$arch = 'aarch64' and not(os/@firmware = 'efi' or os/loader/@type = 'pflash')",
        message: "ACPI needs UEFI on aarch64; add firmware='efi' to <os>, or remove <acpi/>",
      },
    },
  }),
]
