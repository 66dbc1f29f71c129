import { conflict, invalid, missing, unsupported, where } from '../../legacy/checks.ts'
import { defaultTo, each, inOrder, type Rule } from '../../legacy/rule.ts'
import type { ModelNode } from '../../model.ts'
import { nodesAt, valueAt } from '../../paths.ts'
import { archOf, boardOf, isOn, isX86 } from '../guest.ts'
import { vcpuCount } from './vcpus.ts'

/** Beyond this many vCPUs, x86 needs an IOMMU that remaps interrupts. */
export const MOST_PLAIN_VCPUS = 255

/** A driver reads only its own namespace. */
export const dropForeignExtensions: Rule = (domain, { settings }) => {
  for (const extension of domain.children) {
    const prefix = /^(\w+):/.exec(extension.name)?.[1]
    if (prefix && prefix !== settings.driver) extension.drop(`only the ${prefix} driver reads it`)
  }
}

export const qemuMachineDefaults: Rule = inOrder(
  where(isOn('arm-virt'), defaultTo('features/gic/@version', 2)),
  conflict('bootloader or bootloader_args', 'QEMU has no boot loader on the host'),
)

function isNot(test: (node: ModelNode) => boolean): (node: ModelNode) => boolean {
  return (node) => !test(node)
}

function onlyWhere(test: (node: ModelNode) => boolean, names: string, guests: string): Rule {
  const checks = names
    .split(' ')
    .map((name) => unsupported(name, `<${name.split('/')[0]}> is only for ${guests}`))
  return where(isNot(test), ...checks)
}

const checkFeatures: Rule = each(
  'features',
  onlyWhere(isX86, 'ioapic apic/@eoi pvspinlock smm/@state=on kvm', 'x86 guests'),
  where(isNot(isOn('q35', 'i440fx')), unsupported('vmport', '<vmport> is only for PC machines')),
  onlyWhere((node) => isX86(node) || archOf(node) === 'aarch64', 'hyperv', 'x86 and Arm guests'),
  onlyWhere(isOn('arm-virt'), 'gic ras virtualization', "Arm's virt machine"),
  onlyWhere(isOn('riscv-virt'), 'aia', "RISC-V's virt machine"),
  onlyWhere(isOn('pseries'), 'hpt htm nested-hv ccf-assist cfpc sbbc ibs', 'pSeries guests'),
  unsupported('../@type!=qemu and tcg/tb-cache', "<tcg> is only for guests of type 'qemu'"),
  where(isNot(isOn('q35')), unsupported('smm/tseg', '<tseg> is only for q35 machines')),
  each('smm/tseg', invalid('@unit=B|KiB', 'the size of TSEG must be whole MiB')),
  each(
    'hyperv',
    conflict('synic/@state!=on and stimer/@state=on', '<stimer> needs <synic>'),
    conflict(
      (hyperv) =>
        valueAt(hyperv, 'stimer/@state') === 'on' &&
        !nodesAt(hyperv.parent?.parent ?? hyperv, 'clock/timer').some(
          (timer) => timer.is('name', 'hypervclock') && timer.is('present', 'yes'),
        ),
      '<stimer> needs the hypervclock timer',
    ),
    conflict('vpindex/@state!=on and tlbflush/@state=on', '<tlbflush> needs <vpindex>'),
    conflict('vpindex/@state!=on and ipi/@state=on', '<ipi> needs <vpindex>'),
    conflict('vapic/@state!=on and evmcs/@state=on', '<evmcs> needs <vapic>'),
    conflict('vapic/@state!=on and tlbflush/direct/@state=on', 'direct flushes need <vapic>'),
  ),
)

const checkTimers: Rule = each(
  'clock/timer',
  unsupported('@name=platform', 'QEMU has no platform timer'),
  where(
    isNot(isX86),
    unsupported('@present=yes and @name=tsc|kvmclock|hypervclock|hpet', 'this timer is only for x86 guests'),
  ),
  unsupported('@name=rtc and @track=boot', "QEMU's RTC cannot track 'boot'"),
  unsupported(
    '@name=rtc and @tickpolicy=merge|discard',
    "QEMU's RTC takes the tick policies delay and catchup",
  ),
  unsupported('@name=pit and @tickpolicy=merge', "QEMU's PIT cannot merge ticks"),
  where(
    '@name=armvtimer',
    unsupported(
      (timer) => boardOf(timer) !== 'arm-virt' || !timer.parent?.parent?.is('type', 'kvm'),
      "this timer is only for Arm's virt machine under KVM",
    ),
    unsupported('@present=no', 'this timer cannot be turned off'),
    unsupported('@tickpolicy=merge|catchup', 'this timer takes the tick policies delay and discard'),
  ),
)

const LIFECYCLE_EVENTS = ['on_poweroff', 'on_reboot', 'on_crash']

export const checkQemuMachine: Rule = inOrder(
  unsupported('os/type!=hvm', "QEMU runs only guests whose <os> type is 'hvm'"),
  checkFeatures,
  checkTimers,
  unsupported(
    '@type!=kvm and cputune/cachetune or cputune/memorytune or cputune/energytune',
    'this tuning needs KVM',
  ),
  missing('!devices/serial and os/bios/@useserial=yes', "'useserial' needs a <serial> port"),
  each('sysinfo/entry', invalid('@name!=opt/*', "a blob's name starts with 'opt/'")),
  where(
    isOn('arm-virt'),
    unsupported('pm/suspend-to-mem/@enabled or pm/suspend-to-disk/@enabled', 'an Arm guest cannot suspend'),
    unsupported('genid', 'an Arm guest has no generation ID'),
  ),
  unsupported('memtune/min_guarantee!=|0', 'QEMU cannot guarantee memory'),
  ...LIFECYCLE_EVENTS.map((event) =>
    unsupported(`${event}=rename-restart`, "QEMU has no action 'rename-restart'"),
  ),
  unsupported('on_poweroff=preserve', "QEMU cannot 'preserve' a guest that powers off"),
  unsupported('on_reboot=preserve', "QEMU cannot 'preserve' a guest that reboots"),
  conflict(
    'on_reboot=destroy and on_poweroff=restart',
    'QEMU cannot restart on power-off and destroy on reboot',
  ),
  where(
    (domain) => isX86(domain) && vcpuCount(domain) > MOST_PLAIN_VCPUS,
    where(isNot(isOn('q35')), unsupported('vcpu', 'more than 255 vCPUs need a q35 machine')),
  ),
  conflict(
    'memoryBacking/hugepages and memoryBacking/allocation/@mode=ondemand',
    'huge pages cannot be allocated on demand',
  ),
  missing('!maxMemory and devices/memory', 'memory devices need <maxMemory>'),
  conflict(
    'memoryBacking/hugepages and memoryBacking/source/@type=anonymous',
    'huge pages cannot be anonymous memory',
  ),
  each(
    'qemu:commandline/qemu:env',
    invalid(
      (variable) => !/^[A-Za-z_]\w*$/.test(variable.get('name') ?? '_'),
      "a variable's name is made of letters, digits and '_'",
    ),
  ),
)
