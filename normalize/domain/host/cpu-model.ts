import { hostOfItsTime } from '../../../hosts/host.ts'
import { untoldTrait } from '../../../hosts/machine-traits.ts'
import { qemuVersionOf } from '../../../hosts/machine-types.ts'
import { list } from '../../../validate/messages/words.ts'
import { likelyMeant } from '../../../validate/spelling.ts'
import { quoted } from '../../describe.ts'
import { type NodeView, TEXT } from '../../model.ts'
import { valueAt } from '../../paths.ts'
import { blame, type Offence } from '../../rules/refusal.ts'
import { type RuleSet, rulesFor, type Step } from '../../rules/rule-set.ts'
import type { Target } from '../../target.ts'
import type { GuestView } from '../guest.ts'
import { qemuFor } from './qemu-of-host.ts'

type Cpu = NodeView<'domain/cpu'>

function defaultModel(guest: GuestView, target: Target): string | undefined {
  const { host, arch, machine = '' } = target
  if (host) {
    const qemu = qemuFor(guest, target)
    return qemu && untoldTrait('defaultCpu', host, qemu.kind)
  }
  // x86 has the same default everywhere, which machine/ fills in. On POWER an alias gets a newer CPU with each QEMU.
  if (target.isX86 || (arch.startsWith('ppc64') && qemuVersionOf(machine) === undefined)) return undefined
  return hostOfItsTime(target.release)?.architecture(arch)?.machine(target.machine)?.defaultCpu
}

/** libvirt writes the machine type's default CPU into a guest, for the architectures whose CPUs it knows. */
const nameDefaultCpu: Step<'domain'> = (guest, { target }) => {
  if ((guest.child('cpu')?.get('mode') ?? 'custom') !== 'custom' || guest.child('cpu')?.child('model')?.text)
    return
  const isKnown =
    /^(x86_64|i686|aarch64|arm|ppc64|s390)/.test(target.arch) ||
    (target.arch === 'riscv64' && target.isAtLeast('9.1.0'))
  if (!isKnown) return
  if (!guest.is('type', 'qemu') && !target.isX86) {
    // Under KVM the default is the host's own CPU, which libvirt leaves unsaid on Arm and RISC-V.
    if (target.host && target.arch.startsWith('s390')) guest.ensure('cpu').set('mode', 'host-model')
    if (target.host && target.arch.startsWith('ppc64')) guest.ensure('cpu').set('mode', 'host-passthrough')
    return
  }
  const model = defaultModel(guest, target)
  if (model === undefined) return
  const cpu = guest.ensure('cpu').set('mode', 'custom').set('match', 'exact').set('check', 'none')
  cpu.ensure('model').set('fallback', 'forbid').set(TEXT, model)
}

function* lackingModel(cpu: Cpu, target: Target): Iterable<Offence> {
  const [qemu, model] = [qemuFor(cpu, target), cpu.child('model')]
  if (!qemu || !model?.source || !model.text || !cpu.is('mode', 'custom', '')) return
  const { host, offered, kind } = qemu
  if (model.is('fallback', 'forbid') && offered.translatedCpuModels.includes(model.text)) {
    const message = `QEMU on ${host.name} has no CPU model ${quoted(model.text)}; use fallback='allow', and libvirt builds it from another`
    yield { ...blame(model, 'fallback'), message, replacement: 'allow' }
  }
  if (host.hasCpuModel(model.text, kind) !== false) return
  const models = offered.cpuModels ?? []
  const unversioned = model.text.replace(/-(v\d+|noTSX|IBRS).*/, '')
  const replacement = models.includes(unversioned) ? unversioned : likelyMeant(model.text, models)[0]
  const advice = replacement
    ? `the nearest that it has is '${replacement}'`
    : "use an older model, or mode='host-model'"
  yield {
    ...blame(model, TEXT),
    message: `${host.name} has no CPU model ${quoted(model.text)}; ${advice}`,
    replacement,
  }
}

function* lackingMode(cpu: Cpu, target: Target): Iterable<Offence> {
  const [qemu, mode = 'custom'] = [qemuFor(cpu, target), cpu.get('mode')]
  const modes = qemu?.host.offers('cpu/mode', qemu.kind)
  if (!qemu || !modes || mode === 'custom' || modes.includes(mode)) return
  const guests = `${target.arch} guests of type '${qemu.kind.domainType}'`
  const advice = modes.length > 0 ? `use ${list(modes.map(quoted))}` : "remove 'mode'"
  const message = `${qemu.host.name} has no CPU mode '${mode}' for ${guests}; ${advice}`
  yield { ...blame(cpu, 'mode'), message, replacement: modes.find((other) => other !== 'custom') }
}

function isListedAs(path: string): (cpu: Cpu, target: Target) => boolean {
  return (cpu, target) => {
    const [qemu, model] = [qemuFor(cpu, target), cpu.child('model')]
    if (!qemu || !model?.source || !cpu.is('mode', 'custom', '')) return false
    return qemu.host.offers(path, qemu.kind)?.includes(model.text ?? '') ?? false
  }
}

export const cpuModelRules: readonly RuleSet[] = [
  rulesFor('domain', { driver: 'qemu', furnish: nameDefaultCpu }),
  rulesFor('domain/cpu', {
    driver: 'qemu',
    refusals: {
      'host-lacks-cpu-model': { code: 'missing-on-host', provided: '$host', find: lackingModel },
      'host-lacks-maximum-cpu': {
        code: 'unsupported-by-host',
        provided: "$host and @mode = 'maximum'",
        find: lackingMode,
      },
      'host-lacks-cpu-mode': { code: 'missing-on-host', provided: '$host', find: lackingMode },
      'host-deprecates-cpu-model': {
        code: 'deprecated-on-host',
        source: "the 'deprecated' attribute of <model> in libvirt's domain capabilities",
        at: 'model',
        provided: '$host',
        when: isListedAs('cpu/deprecatedModel'),
        message: (cpu, { host }) =>
          `CPU model '${valueAt(cpu, 'model')}' is deprecated on ${host?.name}, and a later QEMU may drop it; use a newer one`,
      },
    },
  }),
]
