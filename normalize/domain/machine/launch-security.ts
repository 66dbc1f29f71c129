import type { NodeView } from '../../model.ts'
import type { Offence } from '../../rules/refusal.ts'
import { type RuleSet, rulesFor } from '../../rules/rule-set.ts'
import type { Target } from '../../target.ts'
import { qemuFor } from '../host/qemu-of-host.ts'

type LaunchSecurity = NodeView<'domain/launchSecurity'>

const BYTES = [
  ['guestVisibleWorkarounds', 16],
  ['idBlock', 96],
  ['idAuth', 4096],
  ['hostData', 32],
  ['mrConfigId', 48],
  ['mrOwner', 48],
  ['mrOwnerConfig', 48],
] as const

function* blobsOfWrongLength(security: LaunchSecurity): Iterable<Offence> {
  for (const [name, wanted] of BYTES) {
    const node = security.child(name)
    const length = Math.floor(((node?.text?.replace(/[^A-Za-z\d+/]/g, '').length ?? 0) * 3) / 4)
    if (node?.text && length !== wanted)
      yield { node, message: `<${name}> holds ${length} bytes; give exactly ${wanted}, in base64` }
  }
}

function isLackingOnHost(security: LaunchSecurity, target: Target): boolean {
  const [qemu, type = ''] = [qemuFor(security, target), security.get('type')]
  const types = qemu?.host.offers('features/launchSecurity/sectype', qemu.kind)
  if (types) return !types.includes(type)
  return qemu?.host.supports(`features/${type.replace('-snp', '')}`, qemu.kind) === false
}

export const launchSecurityRules: readonly RuleSet[] = [
  rulesFor('domain/launchSecurity', {
    refusals: { 'launch-security-blob-length': { code: 'invalid-value', find: blobsOfWrongLength } },
  }),
  rulesFor('domain/launchSecurity', {
    driver: 'qemu',
    refusals: {
      'launch-security-architecture': {
        code: 'unsupported-setting',
        at: '@type',
        when: "@type = 's390-pv' and $arch != 's390x' or @type != 's390-pv' and not($x86)",
        message: "no {$arch} processor has launch security of type '{$value}'; remove <launchSecurity>",
      },
      'host-lacks-launch-security': {
        code: 'unsupported-by-host',
        at: '@type',
        when: isLackingOnHost,
        message: (security, { host }) =>
          `${host?.name} does not offer launch security of type '${security.get('type')}'; turn it on in its firmware and kernel, or remove <launchSecurity>`,
      },
      'launch-security-emulated': {
        code: 'fails-to-start',
        source: "QEMU's manual: a host with the hardware defines the guest, which then needs KVM",
        at: '@type',
        when: "../@type = 'qemu'",
        message:
          "launch security needs the host's processor, and this guest is emulated; use <domain type='kvm'>, or remove <launchSecurity>",
      },
    },
  }),
]
