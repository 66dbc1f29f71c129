import { type Chapter, changed, disk, guest, inside } from './entry.ts'

const command = 'lint --advice example.xml'
const HOST_CPU = "<cpu mode='host-model'/>"

function tunedWith(...devices: string[]): string[] {
  return guest(HOST_CPU, ...inside('<devices>', ...devices))
}

export const advice: Chapter = {
  title: 'Advice',
  introduction:
    'These settings work, but are unwise. They are reported only when asked for, at the level `info`.',
  entries: () => ({
    'unused-iothread': {
      reason:
        "<iothreads> only starts the threads. A disk or controller uses one only if its <driver> names it, and otherwise does its work in QEMU's main thread.",
      mend: "Set 'iothread' in the <driver> of a virtio disk or SCSI controller, or remove the threads.",
      command,
      example: guest(
        HOST_CPU,
        '<iothreads>1</iothreads>',
        ...inside(
          '<devices>',
          ...changed(disk('/srv/web.img', 'vda'), '</disk>', "<driver iothread='1'/></disk>"),
        ),
      ),
    },
    'generic-cpu': {
      reason:
        'Without a CPU mode or model, an x86 guest gets qemu64. It lacks SSE4, AES and AVX, so cryptography is slow, and systems that are built for x86-64-v2 do not boot.',
      mend: "Use mode='host-model', or 'host-passthrough' if the guest never moves to another kind of host. In a mixed fleet, name the newest model that all hosts have.",
      command,
      example: guest(`+${HOST_CPU}`),
    },
    'raw-cpu-argument': {
      reason:
        'QEMU takes the last -cpu, so a raw one replaces all that libvirt makes of <cpu>, the Hyper-V and KVM features and the timers. libvirt then checks migrations against a CPU that the guest does not have.',
      mend: 'Describe it with <cpu>, <features> and <clock>, and remove the raw argument.',
      command,
      example: guest(
        ...inside(
          "<qemu:commandline xmlns:qemu='http://libvirt.org/schemas/domain/qemu/1.0'>",
          "<qemu:arg value='-cpu'/>",
          "<qemu:arg value='host,kvm=off'/>",
        ).map((line) => `-${line}`),
        "+<cpu mode='host-passthrough'/>",
        "+<features><kvm><hidden state='on'/></kvm></features>",
      ),
    },
    'partial-pinning': {
      reason:
        'A vCPU without a <vcpupin> runs on any host CPU, including those of the pinned ones. That undoes the pinning, and is often left over from raising the number of vCPUs.',
      mend: "Pin every vCPU, or give <vcpu> a 'cpuset' for the rest.",
      command,
      example: guest(
        HOST_CPU,
        '<vcpu>2</vcpu>',
        ...inside('<cputune>', "<vcpupin vcpu='0' cpuset='2'/>", "+<vcpupin vcpu='1' cpuset='3'/>"),
      ),
    },
    'emulator-on-vcpu': {
      reason:
        "QEMU's own threads handle the display, timers and much of the I/O. On the host CPU of a vCPU they interrupt it, which is what pinning is meant to prevent.",
      mend: 'Pin the emulator to host CPUs that no vCPU has.',
      command,
      example: guest(
        HOST_CPU,
        ...inside(
          '<cputune>',
          "<vcpupin vcpu='0' cpuset='2'/>",
          ...changed("<emulatorpin cpuset='0-2'/>", '0-2', '0-1'),
        ),
      ),
    },
    'balloon-with-passthrough': {
      reason:
        "A PCI device that is passed through may write anywhere in the guest's memory, so the host locks all of it. A balloon then frees nothing. libvirt adds one unless it is told not to.",
      mend: "Use <memballoon model='none'/>. A balloon with <stats> is assumed to be there for its statistics, and is not reported.",
      command,
      example: tunedWith(
        "<hostdev type='pci'><source><address bus='3' slot='0'/></source></hostdev>",
        ...changed("<memballoon model='virtio'/>", 'virtio', 'none'),
      ),
    },
    'open-display': {
      reason:
        "Whoever can reach the host gets the guest's screen and keyboard. Lint cannot see a firewall, or a password, SASL or client certificates in qemu.conf. 'virsh dumpxml' leaves out passwords unless it is given --security-info.",
      mend: "Listen on 127.0.0.1 and connect through SSH, or set 'passwd'.",
      command,
      example: tunedWith(...changed("<graphics type='vnc' listen='0.0.0.0'/>", '0.0.0.0', '127.0.0.1')),
    },
    'unsafe-cache': {
      reason:
        "With cache='unsafe', QEMU tells the guest that its data is on disk while it is still in the host's memory. A crash or power cut of the host then corrupts the guest's file systems.",
      mend: "Use 'none' or 'writeback'. Read-only and transient disks are not reported.",
      command,
      example: inside(
        "<disk type='file'>",
        ...changed("<driver cache='unsafe'/>", 'unsafe', 'none'),
        "<source file='/srv/web.img'/>",
        "<target dev='vda'/>",
      ),
    },
    'unstable-device-name': {
      reason:
        "The kernel names disks in the order in which it finds them. After a reboot, /dev/sdb or /dev/nvme1n1 can be another disk, even the host's own, and the guest writes to it.",
      mend: "Use the disk's name in /dev/disk/by-id.",
      command,
      example: inside(
        "<disk type='block'>",
        ...changed("<source dev='/dev/sdb'/>", 'sdb', 'disk/by-id/wwn-0x5000c500a1b2c3d4'),
        "<target dev='vda'/>",
      ),
    },
  }),
}
