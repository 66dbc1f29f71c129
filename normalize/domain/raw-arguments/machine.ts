import { isAt, numberAt } from '../../paths.ts'
import type { Offence } from '../../rules/refusal.ts'
import { type RuleSet, rulesFor } from '../../rules/rule-set.ts'
import type { Target } from '../../target.ts'
import type { GuestView } from '../guest.ts'
import { onOptions, type RawOption } from './command-line.ts'

/** A refusal of each option for which `faultOf` has a message. If an option is repeated, QEMU uses the last. */
function onLast(
  faultOf: (option: RawOption, guest: GuestView, target: Target) => string | false,
): ReturnType<typeof onOptions> {
  return onOptions(function* (options, guest, target): Iterable<Offence> {
    for (const option of new Map(options.map((one) => [one.name, one])).values()) {
      const message = faultOf(option, guest, target)
      if (message) yield option.offence(message)
    }
  })
}

function isMachine({ name }: RawOption): boolean {
  return name === 'machine' || name === 'M'
}

/** libvirt once chose the accelerator with -machine, and now does with -accel. QEMU takes only one of the two. */
function secondAccelerator(option: RawOption, _: GuestView, target: Target): string | false {
  const isOlderWay = option.name === 'enable-kvm' || (isMachine(option) && option.get('accel') !== undefined)
  const clashes = target.isAtLeast('9.0.0')
    ? isOlderWay
    : option.name === 'accel' && !target.isAtLeast('7.1.0')
  return (
    clashes &&
    "libvirt chooses the accelerator in another way, and QEMU takes only one; remove this, and set 'type' of <domain>"
  )
}

function otherChipset(option: RawOption, _: GuestView, { board }: Target): string | false {
  const type = isMachine(option) ? (option.get('') ?? option.get('type') ?? '') : ''
  const clashes =
    board.name === 'i440fx'
      ? /^(q35$|pc-q35-)/.test(type)
      : board.name === 'q35' && /^pc($|-i440fx-)/.test(type)
  return (
    clashes &&
    `libvirt lays the devices out for the ${board.name} chipset; remove this, and set 'machine' of <type> in <os>`
  )
}

function otherMemory(option: RawOption, guest: GuestView, target: Target): string | false {
  const [, amount, unit] = (option.name === 'm' && /^(?:size=)?(\d+)([MG]?)$/i.exec(option.value)) || []
  if (!amount || !target.isAtLeast('7.0.0') || isAt(guest, 'devices/memory')) return false
  const mebibytes = Number(amount) * (unit?.toUpperCase() === 'G' ? 1024 : 1)
  const own = Math.ceil((numberAt(guest, 'memory') ?? 0) / 1024)
  return (
    target.isX86 &&
    own > 0 &&
    mebibytes !== own &&
    `'-m' differs from the ${own} MiB that libvirt sets aside; remove this, and set <memory>`
  )
}

function otherCpuCount(option: RawOption, guest: GuestView): string | false {
  const count = numberAt(guest, 'vcpu') ?? 1
  const differs = option.name === 'smp' && /^\d+$/.test(option.value) && Number(option.value) > count
  return (
    differs &&
    `'-smp' asks for more vCPUs than the ${count} in libvirt's topology; remove this, and set <vcpu>`
  )
}

function hostCpuEmulated(option: RawOption, guest: GuestView, { isX86 }: Target): string | false {
  const clashes = option.name === 'cpu' && option.get('') === 'host' && guest.is('type', 'qemu') && isX86
  return (
    clashes && "'-cpu host' needs KVM, and this guest is emulated; use <domain type='kvm'>, or '-cpu max'"
  )
}

function* withoutKernel(options: readonly RawOption[], guest: GuestView): Iterable<Offence> {
  if (isAt(guest, 'os/kernel') || options.some((one) => one.name === 'kernel' || one.get('kernel'))) return
  for (const option of options.filter(({ name, value }) => value && (name === 'append' || name === 'initrd')))
    yield option.offence(
      `'-${option.name}' is for a kernel that QEMU loads itself; add <kernel> to <os>, or remove this`,
    )
}

/** Options that contradict what libvirt tells QEMU about the machine. */
export const machineOptionRules: readonly RuleSet[] = [
  rulesFor('domain/qemu:commandline', {
    driver: 'qemu',
    refusals: {
      'raw-accelerator': onLast(secondAccelerator),
      'raw-chipset': onLast(otherChipset),
      'raw-memory': onLast(otherMemory),
      'raw-cpu-count': onLast(otherCpuCount),
      'raw-host-cpu': onLast(hostCpuEmulated),
      'raw-without-kernel': onOptions(withoutKernel),
    },
  }),
]
