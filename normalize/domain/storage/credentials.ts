import type { NodeView } from '../../model.ts'
import { valueAt } from '../../paths.ts'
import { below, type RuleSet, rulesFor } from '../../rules/rule-set.ts'
import { LAYERS, SOURCES, STORED_FILES } from './places.ts'

const DISK = 'domain/devices/disk'
const DISK_AUTH = below([DISK, ...below(LAYERS, 'source')], 'auth')
const DISK_ENCRYPTION = below([DISK, ...below(LAYERS, 'source')], 'encryption')

const SECRETS = [
  ...below([DISK, ...SOURCES, 'domain/devices/hostdev/source', 'pool/source'], 'auth/secret'),
  ...below([DISK, ...STORED_FILES, 'volume/target'], 'encryption/secret'),
]

type Auth = NodeView<(typeof DISK_AUTH)[number] | 'domain/devices/hostdev/source/auth'>

/** <auth> stands in the <source>, or beside it. */
function protocolOf({ parent }: Auth): string | undefined {
  const source = parent?.name === 'disk' ? (parent as NodeView<typeof DISK>).child('source') : parent
  return (source as NodeView<`${typeof DISK}/source`> | undefined)?.get('protocol')
}

const SECRET_TYPES = new Map<string | undefined, 'iscsi' | 'ceph'>([
  ['iscsi', 'iscsi'],
  ['rbd', 'ceph'],
])

function wantedSecretType(auth: Auth): 'iscsi' | 'ceph' | undefined {
  return SECRET_TYPES.get(protocolOf(auth))
}

// <encryption> too stands in the <source>, or beside it.
const IS_RBD = "(../@protocol = 'rbd' or ../source/@protocol = 'rbd')"

function imageFormatIs(formats: string): string {
  return ['../driver', '../../driver', '../../format']
    .map((path) => `${path}/@type = (${formats})`)
    .join(' or ')
}

/** The logins of storage servers, and the passphrases of images. */
export const credentialRules: readonly RuleSet[] = [
  rulesFor(SECRETS, {
    refusals: {
      'secret-unnamed': {
        code: 'missing-setting',
        at: '.',
        when: 'not(@uuid or @usage)',
        message: "<secret> does not say which secret it means; add 'uuid' or 'usage'",
      },
      'secret-named-twice': {
        code: 'conflicting-settings',
        at: '@usage',
        when: '@uuid',
        message: "a secret is named by 'uuid' or by 'usage', not both; remove one",
      },
    },
  }),
  rulesFor(DISK, {
    refusals: {
      'disk-auth-twice': {
        code: 'conflicting-settings',
        at: 'auth',
        when: 'source/auth',
        message: "the disk's <source> has an <auth> already; remove this one",
      },
      'disk-encryption-twice': {
        code: 'conflicting-settings',
        at: 'encryption',
        when: 'source/encryption',
        message: "the disk's <source> has an <encryption> already; remove this one",
      },
    },
  }),
  rulesFor([...DISK_AUTH, 'domain/devices/hostdev/source/auth'], {
    refusals: {
      'auth-protocol': {
        code: 'unsupported-setting',
        since: '9.0.0',
        at: '.',
        when: (auth) => !/^(iscsi|rbd|https?|ftps?|ssh)$/.test(protocolOf(auth) ?? 'iscsi'),
        message: (auth) => `the protocol ${protocolOf(auth)} has no login; remove <auth>`,
      },
      'auth-secret-untyped': {
        code: 'missing-setting',
        at: 'secret',
        when: (auth) => wantedSecretType(auth) !== undefined && !valueAt(auth, 'secret/@type'),
        message: (auth) => `this <secret> needs to say what it is for; add type='${wantedSecretType(auth)}'`,
      },
      'auth-secret-type': {
        code: 'conflicting-settings',
        at: 'secret/@type',
        when: (auth) => ![undefined, valueAt(auth, 'secret/@type')].includes(wantedSecretType(auth)),
        message: (auth) =>
          `the protocol ${protocolOf(auth)} takes only its own kind of secret; use type='${wantedSecretType(auth)}'`,
        replacement: wantedSecretType,
      },
    },
  }),
  rulesFor(DISK_ENCRYPTION, {
    refusals: {
      'encryption-cipher': {
        code: 'conflicting-settings',
        at: 'cipher',
        when: "@format = 'luks'",
        message: 'an encrypted image already records its cipher; remove <cipher>, which is for new volumes',
      },
    },
  }),
  rulesFor(DISK_ENCRYPTION, {
    driver: 'qemu',
    refusals: {
      'encryption-qcow': {
        code: 'unsupported-setting',
        at: '@format',
        when: `@format = ('default', 'qcow') and (${imageFormatIs("'qcow', 'qcow2'")})`,
        message: "QEMU no longer runs guests with the old '{$value}' encryption; convert the image to LUKS",
      },
      'encryption-qcow-on-other': {
        code: 'unsupported-setting',
        since: '9.0.0',
        at: '@format',
        when: "@format = ('default', 'qcow')",
        message: "'{$value}' is the old encryption of qcow images, which QEMU no longer runs; use LUKS",
      },
      'encryption-engine-format': {
        code: 'unsupported-setting',
        at: '@format',
        when: "@format = ('luks2', 'luks-any') and @engine = 'qemu'",
        message: "only Ceph decrypts '{$value}'; use format='luks', or engine='librbd' on an rbd disk",
      },
      'encryption-engine-protocol': {
        code: 'unsupported-setting',
        at: '@engine',
        when: `@engine = 'librbd' and not(${IS_RBD})`,
        message: "engine='librbd' decrypts only rbd disks; use 'qemu'",
        replacement: 'qemu',
      },
      'encryption-image-format': {
        code: 'unsupported-setting',
        since: '9.0.0',
        at: '.',
        when: `@format = 'luks' and @engine = 'qemu' and not(${imageFormatIs("'raw', 'qcow2'")})`,
        message: "only a raw or qcow2 image can be encrypted; name one of those as the image's type",
      },
      'encryption-second-secret': {
        code: 'unsupported-setting',
        since: '9.3.0',
        at: '.',
        when: "@engine = 'qemu' and count(secret) > 1",
        message: "QEMU decrypts with one <secret>; remove the others, or use engine='librbd' on an rbd disk",
      },
      'encryption-without-secret': {
        code: 'fails-to-start',
        at: '.',
        when: "@format = 'luks' and not(secret)",
        message: 'an encrypted disk cannot be opened without its passphrase; add a <secret>',
      },
    },
  }),
]
