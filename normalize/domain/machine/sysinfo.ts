import { type NodeView, TEXT } from '../../model.ts'
import { valueAt } from '../../paths.ts'
import { type RuleSet, rulesFor, type Step } from '../../rules/rule-set.ts'
import type { Target } from '../../target.ts'
import { canonicalUuid } from '../../values/addresses.ts'
import { type GuestView, guestOf } from '../guest.ts'

const BLOCKS = [
  'domain/sysinfo/bios',
  'domain/sysinfo/system',
  'domain/sysinfo/baseBoard',
  'domain/sysinfo/chassis',
] as const

const keepUsableEntries: Step<(typeof BLOCKS)[number]> = (block) => {
  const seen = new Set<string>()
  for (const entry of block.all('entry')) {
    const name = entry.get('name') ?? ''
    if (!entry.shape?.attributes.get('name')?.value.listed.has(name))
      entry.drop('SMBIOS has no such field here')
    else if (entry.text === undefined) entry.dropQuietly()
    else if (seen.has(name)) entry.drop("of several with one 'name', the first counts")
    else seen.add(name)
  }
}

/** The system's UUID must be the guest's. If the guest has none, it gets this one. */
const readSystemUuid: Step<'domain/sysinfo/system/entry'> = (entry) => {
  const uuid = entry.is('name', 'uuid') ? canonicalUuid(entry.text ?? '') : undefined
  if (uuid === undefined) return
  entry.respell(TEXT, uuid)
  if (!valueAt(guestOf(entry), 'hwuuid')) guestOf(entry).ensure('uuid').fill(TEXT, uuid)
}

const preferFile: Step<'domain/sysinfo/entry'> = (entry) => {
  if (entry.has('file')) entry.dropSetting(TEXT, "the blob comes from its 'file'")
}

const hardwareUuid = (guest: GuestView): string | undefined =>
  valueAt(guest, 'hwuuid') ?? valueAt(guest, 'uuid')

function isDate(text: string): boolean {
  const [month = 0, day = 0, year = -1] =
    /^\s*(\d+)\/\s*(\d+)\/\s*(\d+)$/.exec(text)?.slice(1).map(Number) ?? []
  return month >= 1 && month <= 12 && day >= 1 && day <= 31 && year >= 0 && (year < 100 || year >= 1900)
}

/** RISC-V has SMBIOS and fw_cfg blobs only with a QEMU newer than the one beside libvirt 9.0.0. */
function lacksTables(target: Target): boolean {
  return /^(s390|ppc)/.test(target.arch) || (target.arch.startsWith('riscv') && !target.isAtLeast('9.1.0'))
}

const isPassedOn = (node: NodeView): boolean => valueAt(guestOf(node), 'os/smbios/@mode') === 'sysinfo'
const IS_PASSED_ON = "/domain/os/smbios/@mode = 'sysinfo'"

export const sysinfoRules: readonly RuleSet[] = [
  rulesFor(BLOCKS, { read: keepUsableEntries }),
  rulesFor('domain/sysinfo/system/entry', {
    read: readSystemUuid,
    refusals: {
      'smbios-uuid': {
        code: 'invalid-value',
        at: '.',
        when: (entry) => entry.is('name', 'uuid') && !canonicalUuid(entry.text ?? ''),
        message: "'{$value}' is not a UUID; give the guest's own, or remove this <entry>",
      },
      'smbios-uuid-differs': {
        code: 'conflicting-settings',
        at: '.',
        when: (entry) => entry.is('name', 'uuid') && entry.text !== hardwareUuid(guestOf(entry)),
        message: (entry) =>
          `SMBIOS shows the guest's own UUID, which is ${hardwareUuid(guestOf(entry))}; use that here, or remove this <entry>`,
        replacement: (entry) => hardwareUuid(guestOf(entry)),
      },
    },
  }),
  rulesFor('domain/sysinfo/bios/entry', {
    refusals: {
      'smbios-date': {
        code: 'invalid-value',
        at: '.',
        when: (entry) => entry.is('name', 'date') && !isDate(entry.text ?? ''),
        message: "SMBIOS cannot read the date '{$value}'; write it as mm/dd/yyyy",
      },
      'smbios-release': {
        code: 'fails-to-start',
        driver: 'qemu',
        at: '.',
        when: `@name = 'release' and ${IS_PASSED_ON} and not(matches(., '^\\s*[+-]?\\d+\\.\\s*[+-]?\\d'))`,
        message: "QEMU cannot read the BIOS release '{$value}'; write two numbers, as in '1.0'",
      },
    },
  }),
  rulesFor('domain/sysinfo/baseBoard', {
    driver: 'qemu',
    refusals: {
      'smbios-second-board': {
        code: 'fails-to-start',
        distinct: '.',
        when: `entry and ${IS_PASSED_ON}`,
        message: 'QEMU describes only one board, which is {$other}; remove this one',
      },
    },
  }),
  rulesFor('domain', {
    driver: 'qemu',
    refusals: {
      'smbios-without-sysinfo': {
        code: 'fails-to-start',
        at: 'os/smbios/@mode',
        when: "os/smbios/@mode = 'sysinfo' and not(sysinfo/@type = 'smbios')",
        message:
          "mode='sysinfo' takes the tables from <sysinfo type='smbios'>, which the guest lacks; add it, or remove <smbios>",
      },
    },
  }),
  rulesFor('domain/sysinfo', {
    driver: 'qemu',
    refusals: {
      'sysinfo-architecture': {
        code: 'fails-to-start',
        at: '@type',
        when: (sysinfo, target) =>
          sysinfo.is('type', 'fwcfg')
            ? sysinfo.hasChildren && lacksTables(target) && target.board.name !== 'powerpc'
            : sysinfo.children.some((block) => block.hasChildren) &&
              lacksTables(target) &&
              isPassedOn(sysinfo),
        message: "this machine's firmware takes no '{$value}' data; remove <sysinfo>",
      },
    },
  }),
  rulesFor('domain/sysinfo/entry', {
    read: preferFile,
    refusals: {
      'fwcfg-empty': {
        code: 'missing-setting',
        at: '.',
        when: "not(@file) and . = ''",
        message: "this blob has no content; give it text, or a 'file'",
      },
    },
  }),
  rulesFor('domain/sysinfo/entry', {
    driver: 'qemu',
    refusals: {
      'fwcfg-name': {
        code: 'invalid-value',
        at: '@name',
        when: "not(starts-with(@name, 'opt/')) or matches(@name, '^opt/(ovmf|org\\.qemu)/')",
        message:
          "the name '{$value}' is reserved for QEMU and its firmware; use one like 'opt/com.example/name'",
      },
      'fwcfg-name-long': {
        code: 'fails-to-start',
        at: '@name',
        when: 'string-length(@name) > 55',
        message: "a blob's name has at most 55 characters; shorten it",
      },
      'fwcfg-name-comma': {
        code: 'fails-to-start',
        at: '@name',
        when: "matches(@name, '(^|[^,]),(,,)*([^,]|$)')",
        message: "QEMU reads the comma in '{$value}' as the end of the name; use a name without one",
      },
      'fwcfg-name-twice': {
        code: 'fails-to-start',
        distinct: '@name',
        message: "{$other} is already called '{$value}'; use another name",
      },
    },
  }),
]
