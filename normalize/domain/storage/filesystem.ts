import { quoted } from '../../describe.ts'
import type { NodeView } from '../../model.ts'
import { dropAt, isAt, valueAt } from '../../paths.ts'
import { duplicates } from '../../rules/duplicates.ts'
import { mention } from '../../rules/message.ts'
import { blame, type Offence } from '../../rules/refusal.ts'
import { type RuleSet, rulesFor, type Step } from '../../rules/rule-set.ts'
import type { Target } from '../../target.ts'
import { byteLength } from '../../values/byte-length.ts'
import type { DeviceView } from '../guest.ts'

export function isVirtiofs(filesystem: DeviceView<'filesystem'>): boolean {
  return valueAt(filesystem, 'driver/@type') === 'virtiofs'
}

const readFilesystem: Step<'domain/devices/filesystem'> = (filesystem) => {
  if (filesystem.is('accessmode', 'default')) filesystem.dropSettingQuietly('accessmode')
  if (isAt(filesystem, 'source/@socket'))
    dropAt(filesystem, ['source/@dir'], 'the daemon behind the socket decides')
  else filesystem.fill('accessmode', 'passthrough')
}

/** Two 9p filesystems may have one tag. Older releases compare a virtiofs one only with its own kind. */
function* sharedTags(devices: NodeView<'domain/devices'>, target: Target): Iterable<Offence> {
  const compared = devices.all('filesystem').filter((one) => target.isAtLeast('11.3.0') || isVirtiofs(one))
  for (const [filesystem, other] of duplicates(compared, (one) => valueAt(one, 'target/@dir'))) {
    const tag = filesystem.child('target')
    if (!tag || !(isVirtiofs(filesystem) || isVirtiofs(other))) continue
    const message = `the tag ${quoted(tag.get('dir') ?? '')} is taken by ${mention(other)}; use another`
    yield { ...blame(tag, 'dir'), message, other }
  }
}

export function tagBytes(filesystem: DeviceView<'filesystem'>): number {
  return byteLength(valueAt(filesystem, 'target/@dir'))
}

export const filesystemRules: readonly RuleSet[] = [
  rulesFor('domain/devices/filesystem', {
    read: readFilesystem,
    refusals: {
      'filesystem-without-source': {
        code: 'missing-setting',
        at: '.',
        when: (filesystem) =>
          filesystem.is('type', 'ram')
            ? !isAt(filesystem, 'source/@usage')
            : !filesystem.child('source')?.settings.length,
        message: (filesystem) =>
          filesystem.is('type', 'ram')
            ? "a RAM filesystem needs its size; add <source usage='…'/>"
            : "this filesystem does not say what it shares; add a <source>, such as <source dir='/srv/share'/>",
      },
      'filesystem-without-target': {
        code: 'missing-setting',
        at: '.',
        when: (filesystem, target) => {
          const tag = valueAt(filesystem, 'target/@dir')
          const isNeeded = target.driver === 'qemu' || !isAt(filesystem, 'source/@socket')
          return isNeeded && (tag === undefined || (tag === '' && target.isAtLeast('9.0.0')))
        },
        message: "the guest needs a tag or mount point for this filesystem; add <target dir='…'/>",
      },
      'filesystem-boot': {
        code: 'conflicting-settings',
        at: 'boot',
        when: "not(driver/@type = 'virtiofs')",
        message: "firmware boots only from virtiofs; remove <boot>, or use <driver type='virtiofs'/>",
      },
    },
  }),
  rulesFor('domain/devices', {
    refusals: {
      'filesystem-tag-taken': {
        code: 'duplicate-target',
        since: '9.0.0',
        ifThere: 'filesystem',
        find: sharedTags,
      },
    },
  }),
  rulesFor('domain/devices/filesystem', {
    driver: 'qemu',
    refusals: {
      'filesystem-type': {
        code: 'unsupported-setting',
        at: '@type',
        when: "@type != 'mount'",
        message:
          "type='{$value}' is for containers, and QEMU shares only folders; use type='mount', or a <disk>",
      },
      'filesystem-container-driver': {
        code: 'unsupported-setting',
        at: 'driver/@type',
        when: "driver/@type = ('loop', 'nbd', 'ploop')",
        message: "the '{$value}' backend is for containers; use 'virtiofs', or 'path' for 9p",
      },
      'filesystem-handle': {
        code: 'unsupported-setting',
        atDefineSince: '12.2.0',
        at: 'driver/@type',
        when: "driver/@type = 'handle'",
        message: "QEMU dropped the 'handle' backend in 4.0; use 'path'",
        replacement: 'path',
      },
      'filesystem-access-mode': {
        code: 'unsupported-setting',
        at: '@accessmode',
        when: "@accessmode != 'passthrough' and driver/@type = ('virtiofs', 'mtp') and not(source/@socket)",
        message: "only 9p has accessmode='{$value}'; with {driver/@type}, use 'passthrough'",
        replacement: 'passthrough',
      },
      'filesystem-space-limit': {
        code: 'unsupported-setting',
        since: '11.3.0',
        at: ['space_hard_limit', 'space_soft_limit'],
        when: 'space_hard_limit > 0 or space_soft_limit > 0',
        message: 'only a container can have {$setting}; remove it',
      },
      'filesystem-creation-mode': {
        code: 'conflicting-settings',
        at: ['@fmode', '@dmode'],
        when: "not(@accessmode = 'mapped') and (@fmode > 0 or @dmode > 0)",
        message: "{$setting} applies only with accessmode='mapped'; use that, or remove it",
      },
      'filesystem-9p-tag': {
        code: 'fails-to-start',
        at: 'target/@dir',
        when: (filesystem) =>
          !valueAt(filesystem, 'driver/@type')?.match(/virtiofs|mtp/) && tagBytes(filesystem) > 31,
        message:
          "the target of a 9p filesystem is a tag of at most 31 bytes, not a path; use a short name such as 'share'",
      },
      'filesystem-9p-socket': {
        code: 'fails-to-start',
        at: 'source/@socket',
        when: "not(driver/@type = 'virtiofs')",
        message: "only virtiofs is served over a socket; add <driver type='virtiofs'/>",
      },
      'filesystem-address': {
        code: 'fails-to-start',
        at: 'address/@type',
        when: "address/@type = ('drive', 'usb', 'isa', 'virtio-serial') and not(driver/@type = 'mtp')",
        message: "a virtio filesystem cannot have an address of type '{$value}'; remove the address",
      },
    },
  }),
]
