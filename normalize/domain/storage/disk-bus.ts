import type { NodeView } from '../../model.ts'
import { type RuleSet, rulesFor } from '../../rules/rule-set.ts'
import type { Target } from '../../target.ts'

/** Of the machines that we do not predict, only some for x86, MIPS and SPARC can have IDE built in. Xen's have none. */
function lacksIde({ board, arch, machine }: Target): boolean {
  if (machine?.startsWith('xen')) return true
  return board.isPredicted ? !board.hasIde : !/^(x86_64|i686|mips|sparc)/.test(arch)
}

/** The bus for a drive that cannot be a virtio one. */
function plainBus(_: NodeView, { isX86 }: Target): string {
  return isX86 ? 'sata' : 'scsi'
}

/** Which drives a bus takes, and which buses a machine has. */
export const diskBusRules: readonly RuleSet[] = [
  rulesFor('domain/devices/disk', {
    refusals: {
      'disk-model-bus': {
        code: 'conflicting-settings',
        at: '@model',
        when: "starts-with(@model, 'virtio') and target/@bus != 'virtio'",
        message: "model='{$value}' needs bus='virtio', not '{target/@bus}'; remove 'model'",
      },
    },
  }),
  rulesFor('domain/devices/disk/target', {
    driver: 'qemu',
    refusals: {
      'disk-bus-foreign': {
        code: 'fails-to-start',
        at: '@bus',
        when: "@bus = ('xen', 'uml')",
        message: "QEMU has no '{$value}' bus; use bus='virtio' and a name such as vda",
      },
      'disk-bus-ide': {
        code: 'unsupported-setting',
        at: '@bus',
        provided: "@bus = 'ide'",
        when: (_, target) => lacksIde(target),
        message: (target, destination) =>
          `this machine type has no IDE controller, and QEMU cannot add one; use bus='${plainBus(target, destination)}'`,
        replacement: plainBus,
      },
      'disk-bus-sata': {
        code: 'unsupported-setting',
        at: '@bus',
        when: "@bus = 'sata' and $board = 's390-ccw'",
        message: "an s390 machine has no SATA; use bus='scsi'",
        replacement: 'scsi',
      },
      'disk-bus-floppy': {
        code: 'unsupported-setting',
        atDefineSince: '11.4.0',
        at: '@bus',
        when: "@bus = 'fdc' and ($board = 'pseries' or $arch = ('aarch64', 'armv7l', 'riscv64', 's390x'))",
        message: 'this machine type has no floppy controller; attach the image as a virtio or SCSI disk',
      },
      'disk-bus-floppy-microvm': {
        code: 'fails-to-start',
        at: '@bus',
        when: "@bus = 'fdc' and $board = 'microvm'",
        message: 'a microvm has no floppy controller; attach the image as a virtio disk',
      },
      'disk-bus-sd': {
        code: 'fails-to-start',
        at: '@bus',
        when: "@bus = 'sd' and ($x86 or $board = ('arm-virt', 'riscv-virt', 'pseries', 's390-ccw'))",
        message: "this machine type has no slot for an SD card; use bus='virtio' or 'scsi'",
      },
      'disk-cdrom-bus': {
        code: 'unsupported-setting',
        at: '@bus',
        when: "@bus = 'virtio' and ../@device = 'cdrom'",
        message: (target, destination) =>
          `a virtio drive cannot eject, so it cannot be a CD-ROM; use bus='${plainBus(target, destination)}'`,
      },
    },
  }),
]
