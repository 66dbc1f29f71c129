import {
  type CpuFamily,
  cpuFeatures,
  cpuModels,
  emulatedS390Models,
  featureAliases,
  featuresLackingOn,
} from '../../../hosts/built-in/cpu-names.ts'
import { NEWEST_RELEASE } from '../../../schemas/releases.ts'
import { likelyMeant } from '../../../validate/spelling.ts'
import { quoted } from '../../describe.ts'
import { type NodeView, TEXT } from '../../model.ts'
import { valueAt } from '../../paths.ts'
import { blame, type Offence } from '../../rules/refusal.ts'
import { type RuleSet, rulesFor } from '../../rules/rule-set.ts'
import type { Target } from '../../target.ts'
import { guestOf } from '../guest.ts'
import { qemuFor } from '../host/qemu-of-host.ts'

type Model = NodeView<'domain/cpu/model'>
type Feature = NodeView<'domain/cpu/feature'>

const FAMILIES: readonly (readonly [CpuFamily, RegExp])[] = [
  ['x86', /^(x86_64|i686)/],
  ['arm', /^(aarch64|arm)/],
  ['ppc', /^ppc/],
  ['s390', /^s390/],
  ['riscv', /^riscv/],
]

const namesByList = new Map<string, ReadonlySet<string>>()

function namesIn(list: string): ReadonlySet<string> {
  const names = namesByList.get(list) ?? new Set(list.match(/\S+/g))
  namesByList.set(list, names)
  return names
}

/** Undefined where our lists do not apply: a private build of QEMU may have any CPU that libvirt passes on unchecked. */
function familyOf(node: NodeView, { arch }: Target): CpuFamily | undefined {
  const family = FAMILIES.find(([, arches]) => arches.test(arch))?.[0]
  const isPackaged = /^\/usr\/(bin|libexec)\//.test(valueAt(guestOf(node), 'devices/emulator') ?? '/usr/bin/')
  return family === 'x86' || isPackaged ? family : undefined
}

function nearest(name: string, known: ReadonlySet<string>): string | undefined {
  const start = `${name.toLowerCase()}-`
  return likelyMeant(name, known)[0] ?? [...known].find((one) => one.toLowerCase().startsWith(start))
}

/** Whether a name may be real, and only newer than our lists: 'POWER12', 'cortex-a720', 'EPYC-Venice'. */
function mayBeNewer(
  name: string,
  known: ReadonlySet<string>,
  meant: string | undefined,
  { host }: Target,
): boolean {
  if (meant?.toLowerCase() === name.toLowerCase()) return false
  const pattern = (one: string): string => one.replace(/\d+/g, '0')
  const letters = (one: string): string => [...one].sort().join('')
  const series = [...known].filter((one) => pattern(one) === pattern(name))
  if (series.length > 0) return !series.some((one) => letters(one) === letters(name))
  if (meant !== undefined) return false
  const stem = /^[^-]+-/.exec(name)?.[0]
  return (
    (host?.release ?? 0) > NEWEST_RELEASE ||
    [...known].some((one) => stem !== undefined && one.startsWith(stem))
  )
}

/** libvirt turns these into the name of their generation. */
const OLD_POWER_SPELLING = /^POWER[78]\+?_v/

function* unknownModel(model: Model, target: Target): Iterable<Offence> {
  const [name, family, guest] = [model.text, familyOf(model, target), guestOf(model)]
  const mode = valueAt(guest, 'cpu/@mode') ?? 'custom'
  if (!name || !family || !(mode === 'custom' || (mode === 'host-model' && family === 'x86'))) return
  const known = namesIn(cpuModels[family])
  const isHosts = name === 'host' && family !== 'x86' && !guest.is('type', 'qemu')
  if (known.has(name) || isHosts || (family === 'ppc' && OLD_POWER_SPELLING.test(name))) return
  const qemu = qemuFor(model, target)
  const isOnHost = qemu?.host.hasCpuModel(name, qemu.kind)
  const meant = nearest(name, known)
  if (isOnHost || (isOnHost === undefined && mayBeNewer(name, known, meant, target))) return
  const modeMeant =
    name === 'max' ? 'maximum' : /^host/.test(name) && (name === 'host-model' ? name : 'host-passthrough')
  const advice = modeMeant
    ? `remove <model>, and use <cpu mode='${modeMeant}'>`
    : meant
      ? `did you mean '${meant}'?`
      : "'virsh domcapabilities' lists those of a host"
  const message = `there is no CPU model ${quoted(name)} for ${target.arch} guests; ${advice}`
  yield { ...blame(model, TEXT), message, replacement: modeMeant ? undefined : meant }
}

/**
 * Outside x86 and Arm, QEMU checks the name, and libvirt does not pass it optional features. KVM adds switches of its
 * own, except on s390.
 */
function checkedFamily(feature: Feature, target: Target): CpuFamily | undefined {
  const family = familyOf(feature, target)
  if (family === 'x86' || family === 'arm') return family
  return !feature.is('policy', 'optional') && (family === 's390' || guestOf(feature).is('type', 'qemu'))
    ? family
    : undefined
}

function libvirtNameOf(alias: string): string | undefined {
  return [...namesIn(featureAliases)].find((pair) => pair.startsWith(`${alias}=`))?.split('=')[1]
}

function* unknownFeature(feature: Feature, target: Target): Iterable<Offence> {
  const [name, family] = [feature.get('name'), checkedFamily(feature, target)]
  if (!name || !family) return
  const known = namesIn(cpuFeatures[family])
  if (known.has(name)) return
  const proper = family === 'x86' ? libvirtNameOf(name) : undefined
  const meant = proper ?? nearest(name, known)
  if (!proper && !featuresLackingOn.has(target.host?.name ?? '') && mayBeNewer(name, known, meant, target))
    return
  const advice = meant ? `did you mean '${meant}'?` : 'remove this <feature>'
  const message = `there is no CPU feature ${quoted(name)} for ${target.arch} guests; ${advice}`
  yield { ...blame(feature, 'name'), message, replacement: meant }
}

/** Only for built-in hosts: other distributions patch newer names into their libvirt. */
function isLackingOnHost(feature: Feature, target: Target): boolean {
  const lists = featuresLackingOn.get(target.host?.name ?? '')
  const family = lists && checkedFamily(feature, target)
  return family !== undefined && namesIn(lists?.[family] ?? '').has(feature.get('name') ?? '')
}

function isBeyondEmulation(cpu: NodeView<'domain/cpu'>, { arch }: Target): boolean {
  const name = valueAt(cpu, 'model') ?? ''
  const isPlain =
    arch === 's390x' &&
    guestOf(cpu).is('type', 'qemu') &&
    cpu.is('mode', '', 'custom') &&
    !cpu.child('feature')
  return isPlain && namesIn(cpuModels.s390).has(name) && !namesIn(emulatedS390Models).has(name)
}

export const cpuNameRules: readonly RuleSet[] = [
  // These run on the input as written, so that a name which no host has is reported here, and not as missing on one
  // host.
  rulesFor('domain/cpu/model', {
    driver: 'qemu',
    refusals: { 'cpu-model-unknown': { code: 'unknown-model', asWritten: true, find: unknownModel } },
  }),
  rulesFor('domain/cpu/feature', {
    driver: 'qemu',
    refusals: {
      'cpu-feature-unknown': { code: 'unknown-model', find: unknownFeature },
      'host-lacks-cpu-feature': {
        code: 'missing-on-host',
        at: '@name',
        when: isLackingOnHost,
        message: (feature, { host }) =>
          `${host?.name} does not know the CPU feature '${feature.get('name')}', even to turn it off; remove this <feature>`,
      },
      'sve-of-older-cpu': {
        code: 'fails-to-start',
        at: '@name',
        when: "matches(@name, '^sve\\d*$') and @policy != 'optional' and matches(../model, '^cortex-a\\d\\d?$')",
        message: "a {../model} has no SVE; remove this <feature>, or use the model 'max'",
      },
    },
  }),
  rulesFor('domain/cpu', {
    driver: 'qemu',
    refusals: {
      'cpu-model-of-other-board': {
        code: 'fails-to-start',
        at: 'model',
        when: "$board = 'arm-virt' and matches(model, '^(arm\\d|cortex-[mr]\\d|cortex-a[89]$|sa11|pxa)') or $board = 'pseries' and matches(model, '^(e\\d|mpc|g\\d|[467]\\d\\d|POWERPC)')",
        message: (cpu, { board }) =>
          `the embedded CPU '${valueAt(cpu, 'model')}' does not fit this machine; use one like '${board.name === 'pseries' ? 'POWER9' : 'cortex-a57'}'`,
      },
      'cpu-model-not-emulated': {
        code: 'fails-to-start',
        at: 'model',
        provided: 'not($x86)',
        when: isBeyondEmulation,
        message: "QEMU does not emulate all of a '{$value}'; use the model 'qemu', or <domain type='kvm'>",
        replacement: 'qemu',
      },
    },
  }),
]
