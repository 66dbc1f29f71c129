import type { NodeView } from '../../model.ts'
import { nodeAt, nodesAt } from '../../paths.ts'
import type { Offence } from '../../rules/refusal.ts'
import { type RuleSet, rulesFor } from '../../rules/rule-set.ts'
import type { Target } from '../../target.ts'
import { guestOf } from '../guest.ts'

type Hyperv = NodeView<'domain/features/hyperv'>

/** Each enlightenment with one that it builds on. */
const NEEDS = [
  ['stimer', 'synic'],
  ['tlbflush', 'vpindex'],
  ['ipi', 'vpindex'],
  ['evmcs', 'vapic'],
  ['tlbflush/direct', 'vapic'],
] as const

type Enlightenment = (typeof NEEDS)[number][number]

function* lacking(hyperv: Hyperv, name: Enlightenment, needed: Enlightenment): Iterable<Offence> {
  const node = nodeAt(hyperv, name)
  const isRead = name !== 'tlbflush/direct' || hyperv.child('tlbflush')?.is('state', 'on')
  if (!isRead || !node?.is('state', 'on') || nodeAt(hyperv, needed)?.is('state', 'on')) return
  yield { node, message: `<${node.name}> builds on <${needed}>; add <${needed} state='on'/> to <hyperv>` }
}

function* unmetNeeds(hyperv: Hyperv): Iterable<Offence> {
  for (const [name, needed] of NEEDS) yield* lacking(hyperv, name, needed)
  const node = hyperv.child('stimer')
  const isClock = (timer: NodeView<'domain/clock/timer'>): boolean =>
    timer.is('name', 'hypervclock') && timer.is('present', 'yes')
  if (node?.is('state', 'on') && !nodesAt(guestOf(hyperv), 'clock/timer').some(isClock))
    yield {
      node,
      message: "<stimer> builds on Hyper-V's clock; add <timer name='hypervclock' present='yes'/> to <clock>",
    }
}

/** In the other modes the host adds any missing enlightenment, and so may a raw -cpu argument. */
function isLeftToKvm(hyperv: Hyperv): boolean {
  const guest = guestOf(hyperv)
  const isRawCpu = nodesAt(guest, 'qemu:commandline/qemu:arg').some((one) =>
    /hv[-_]/.test(one.get('value') ?? ''),
  )
  return guest.is('type', 'kvm') && hyperv.is('mode', '', 'custom') && !isRawCpu
}

function unmetUnderKvm(hyperv: Hyperv): Iterable<Offence> {
  return isLeftToKvm(hyperv) ? unmetNeeds(hyperv) : []
}

/** Machine types up to 3.0 have a SynIC that does not need <vpindex>. */
function synicWithoutIndex(hyperv: Hyperv, { machine = '' }: Target): Iterable<Offence> {
  const isOld = /^pc-(\d|\w+-([12]\.|3\.0|rhel[67]))/.test(machine)
  return isLeftToKvm(hyperv) && !isOld ? lacking(hyperv, 'synic', 'vpindex') : []
}

const source = "QEMU's manual of Hyper-V enlightenments; QEMU checks this only under KVM"

export const hypervRules: readonly RuleSet[] = [
  rulesFor('domain/features/hyperv', {
    print: (hyperv, { target }) => {
      hyperv.hasEndTag = !target.isAtLeast('11.9.0')
    },
    refusals: {
      'spinlocks-few-retries': {
        code: 'invalid-value',
        at: 'spinlocks/@retries',
        when: "spinlocks[@state = 'on' and @retries < 4095]",
        message: "Hyper-V spin locks need at least 4095 'retries', not {$value}; 8191 is usual",
        replacement: '8191',
      },
      'spinlocks-without-retries': {
        code: 'missing-setting',
        removed: '11.9.0',
        at: 'spinlocks',
        when: "spinlocks[@state = 'on' and not(@retries)]",
        message: "before libvirt 11.9.0, <spinlocks> needs 'retries'; add retries='8191'",
      },
      'hyperv-vendor': {
        code: 'invalid-value',
        at: 'vendor_id/@value',
        when: "vendor_id[@state = 'on' and not(matches(@value, '^[^,]{0,12}$'))]",
        message: "a Hyper-V vendor has up to 12 characters and no comma; change '{$value}'",
      },
    },
  }),
  rulesFor('domain/features/hyperv', {
    driver: 'qemu',
    refusals: {
      'hyperv-architecture': {
        code: 'unsupported-setting',
        at: '.',
        when: "not($x86 or matches($arch, '^(aarch64|arm)'))",
        message: 'Hyper-V has no enlightenments for {$arch} guests; remove <hyperv>',
      },
      'hyperv-on-arm': {
        code: 'fails-to-start',
        at: '.',
        when: "matches($arch, '^(aarch64|arm)') and */@state = 'on'",
        message: 'QEMU has Hyper-V enlightenments only for x86 guests; remove <hyperv>',
      },
      'hyperv-needs': { code: 'conflicting-settings', since: '11.9.0', find: unmetNeeds },
      'hyperv-needs-under-kvm': { code: 'fails-to-start', removed: '11.9.0', source, find: unmetUnderKvm },
      'synic-without-vpindex': { code: 'fails-to-start', source, find: synicWithoutIndex },
      'vpindex-emulated': {
        code: 'fails-to-start',
        removed: '9.1.0',
        at: 'vpindex/@state',
        when: "$x86 and vpindex/@state = 'on' and /domain/@type = 'qemu'",
        message:
          "the QEMU of this release cannot emulate <vpindex>; use <domain type='kvm'>, or remove <hyperv>",
      },
      'hyperv-host-model-emulated': {
        code: 'fails-to-start',
        at: '@mode',
        when: "@mode = 'host-model' and /domain/@type = 'qemu'",
        message:
          "only KVM has enlightenments for mode='host-model' to take over; use <domain type='kvm'>, or mode='custom'",
      },
    },
  }),
]
