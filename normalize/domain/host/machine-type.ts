import type { Machine } from '../../../hosts/architecture.ts'
import { untoldTrait } from '../../../hosts/machine-traits.ts'
import { substituteFor, substituteWords } from '../../../hosts/machine-types.ts'
import { machineFamily } from '../../../hosts/profile.ts'
import { list } from '../../../validate/messages/words.ts'
import { quoted } from '../../describe.ts'
import { type NodeView, TEXT } from '../../model.ts'
import { fillAt, isAt, nodeAt } from '../../paths.ts'
import { blame, type Offence } from '../../rules/refusal.ts'
import { type RuleSet, rulesFor, type Step } from '../../rules/rule-set.ts'
import type { Target } from '../../target.ts'
import { type GuestView, guestOf } from '../guest.ts'
import { archesRunBy, canRun, qemuFor } from './qemu-of-host.ts'

type OsType = NodeView<'domain/os/type'>

/** An alias becomes the machine type that it stands for, and what is not named becomes the host's default. */
const nameMachineAndEmulator: Step<'domain'> = (guest, { target, isLoneDevice }) => {
  const offered = isLoneDevice ? undefined : qemuFor(guest, target)?.offered
  if (!offered) return
  const type = nodeAt(guest, 'os/type')
  const machine = offered.machine(type?.get('machine'))
  if (machine) type?.respell('machine', machine.name)
  if (offered.emulator) fillAt(guest, 'devices/emulator', offered.emulator)
}

export function machineOnHost(node: NodeView, target: Target): Machine | undefined {
  return qemuFor(node, target)?.offered.machine(target.machine)
}

function* lackingArchitecture(type: OsType, { host, arch }: Target): Iterable<Offence> {
  if (!host?.architectures || host.architectures.includes(arch) || nodeAt(guestOf(type), 'devices/emulator'))
    return
  const message = `${host.name} has no QEMU for ${arch} guests; install one there, or use ${list(host.architectures)}`
  yield { ...blame(type, 'arch'), message }
}

function* lackingMachine(type: OsType, target: Target): Iterable<Offence> {
  const [qemu, name] = [qemuFor(type, target), type.get('machine')]
  if (!qemu?.offered.machines || name === undefined || qemu.offered.machine(name)) return
  const { host, offered } = qemu
  const substitute = substituteFor(name, offered)
  const elsewhere = host.architectures?.filter((arch) => host.architecture(arch)?.machine(name)) ?? []
  const advice =
    elsewhere.length > 0
      ? `it is one for arch=${list(elsewhere.map(quoted))}`
      : substitute
        ? substituteWords(substitute)
        : "'virxml host show' lists those that it has"
  const message = `${host.name} has no machine type ${quoted(name)} for ${target.arch} guests; ${advice}`
  yield {
    ...blame(type, 'machine'),
    message,
    replacement: elsewhere.length > 0 ? undefined : substitute?.name,
  }
}

function* deprecatedMachine(type: OsType, target: Target): Iterable<Offence> {
  const qemu = qemuFor(type, target)
  const machine = qemu?.offered.machine(target.machine)
  if (!qemu || !machine?.deprecated) return
  const current = substituteFor(machine.name, qemu.offered, ({ deprecated }) => !deprecated)
  const advice = current ? `move to '${current.name}' or newer` : 'move to another kind of machine'
  const message = `machine type '${machine.name}' is deprecated on ${qemu.host.name}, and a later QEMU will drop it; ${advice}`
  yield { ...blame(type, 'machine'), message, replacement: current?.name }
}

function lacksAcpi(guest: GuestView, target: Target): boolean {
  const qemu = qemuFor(guest, target)
  return qemu !== undefined && untoldTrait('acpi', qemu.host, qemu.kind) === false
}

function* tooManyVcpus(vcpu: NodeView<'domain/vcpu'>, target: Target): Iterable<Offence> {
  const count = vcpu.number(TEXT) ?? 0
  const machine = machineOnHost(vcpu, target)
  if (machine?.maxCpus === undefined || count <= machine.maxCpus) return
  const { name, maxCpus } = machine
  const roomier = [...(qemuFor(vcpu, target)?.offered.machines?.values() ?? [])].find(
    (other) => machineFamily(other.name) === machineFamily(name) && (other.maxCpus ?? 0) >= count,
  )
  const advice = roomier ? `use fewer, or machine type '${roomier.name}'` : 'use fewer'
  const message = `machine type '${name}' takes at most ${maxCpus} vCPUs on ${target.host?.name}, not ${count}; ${advice}`
  yield { ...blame(vcpu, TEXT), message, replacement: String(maxCpus) }
}

function lacksHypervisor(guest: GuestView, target: Target): boolean {
  return qemuFor(guest, target)?.offered.domainTypes?.includes(guest.get('type') ?? '') === false
}

function* wrongEmulator(
  emulator: NodeView<'domain/devices/emulator'>,
  { host, arch }: Target,
): Iterable<Offence> {
  const arches = host ? archesRunBy(emulator.text ?? '', host) : []
  if (!host || arches.length === 0 || arches.some((own) => canRun(own, arch))) return
  const replacement = host.architecture(arch)?.emulator
  const message = `this emulator runs ${list(arches, 'and')} guests, not ${arch}; ${replacement ? `use ${replacement}` : "change 'arch' in <type>"}`
  yield { ...blame(emulator, TEXT), message, replacement }
}

/**
 * A path where one distribution installs QEMU and others have nothing. Any other path may be a link, or a private
 * build.
 */
function isOfADistribution(path: string, arch: string): boolean {
  const program = /^\/usr\/bin\/qemu-system-(\w+)$/.exec(path)?.[1] ?? ''
  return path === '/usr/libexec/qemu-kvm' || [arch, 'x86_64', 'i386', 'arm'].includes(program)
}

function* lackingEmulator(
  emulator: NodeView<'domain/devices/emulator'>,
  { host, arch }: Target,
): Iterable<Offence> {
  const path = emulator.text ?? ''
  if (!host?.architectures || !isOfADistribution(path, arch) || archesRunBy(path, host).length > 0) return
  const replacement = host.architecture(arch)?.emulator
  const advice = replacement
    ? `use ${replacement}, or remove <emulator> and let libvirt choose`
    : 'install it there'
  yield { ...blame(emulator, TEXT), message: `${host.name} has no emulator ${path}; ${advice}`, replacement }
}

const code = 'unsupported-by-host'

export const machineTypeRules: readonly RuleSet[] = [
  rulesFor('domain', {
    driver: 'qemu',
    read: nameMachineAndEmulator,
    refusals: {
      'host-lacks-hypervisor': {
        code,
        needsGuest: true,
        at: '@type',
        provided: '$host',
        when: lacksHypervisor,
        message: (guest, { host, arch }) =>
          `${host?.name} has no ${guest.get('type')?.toUpperCase()} for ${arch} guests; use type='qemu' to emulate the CPU, which is much slower`,
        replacement: 'qemu',
      },
      'small-arm-board-without-acpi': {
        code: 'fails-to-start',
        since: '7.0.0',
        removed: '9.2.0',
        at: 'os/type/@machine',
        when: (guest, { arch, board, machine = '' }) =>
          arch === 'aarch64' && board.name !== 'arm-virt' && machine !== '' && !isAt(guest, 'features/acpi'),
        message:
          "before 9.2.0, libvirt turns ACPI off with an option that machine type '{$value}' lacks; use 'virt', or a newer libvirt",
      },
      'machine-without-acpi': {
        code,
        since: '9.2.0',
        at: 'features/acpi',
        when: lacksAcpi,
        message: (_, { machine }) => `machine type '${machine}' has no ACPI; remove <acpi/>`,
      },
    },
  }),
  rulesFor('domain/vcpu', {
    driver: 'qemu',
    refusals: { 'host-vcpu-limit': { code, needsGuest: true, provided: '$host', find: tooManyVcpus } },
  }),
  rulesFor('domain/os/type', {
    driver: 'qemu',
    refusals: {
      'host-lacks-architecture': { code, needsGuest: true, provided: '$host', find: lackingArchitecture },
      'host-lacks-machine': { code, needsGuest: true, provided: '$host', find: lackingMachine },
      'host-deprecates-machine': {
        code: 'deprecated-on-host',
        needsGuest: true,
        source: "the 'deprecated' attribute of <machine> in libvirt's capabilities",
        provided: '$host',
        find: deprecatedMachine,
      },
    },
  }),
  rulesFor('domain/devices/emulator', {
    driver: 'qemu',
    refusals: {
      'emulator-of-other-architecture': { code, provided: '$host', find: wrongEmulator },
      'host-lacks-emulator': { code, provided: '$host', find: lackingEmulator },
    },
  }),
]
