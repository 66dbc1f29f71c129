import { type Chapter, changed, disk, guest, guestWith, inside, MEMORY, NAME, os } from './entry.ts'

const CONTROLLER = "<controller type='scsi' index='0' model='virtio-scsi'/>"
const NORMALIZE = 'normalize example.xml'

function inSlot(element: string, model: string, slot: number): string {
  return `<${element} model='${model}'><address type='pci' slot='${slot}'/></${element}>`
}

export const refusals: Chapter = {
  title: 'What libvirt refuses to define',
  introduction:
    'These are errors. `invalid-value` and `conflicting-settings` can come from here too. Where only the QEMU driver refuses a guest, `lint` mostly says `refused-by-qemu`, while `normalize` gives the code of the cause.',
  entries: () => ({
    'refused-by-qemu': {
      reason:
        "libvirt's QEMU driver knows what each machine type and device model can do, and refuses the rest. Its rules apply to guests of type kvm, qemu and hvf.",
      mend: "Do what the message says. For a document that only libvirt's test driver reads, pass '--driver generic'.",
      example: guestWith(...changed(disk('/srv/web.img', 'hda'), 'hda', 'sda')),
    },
    'unsupported-by-host': {
      reason:
        "libvirt asks the host's QEMU and firmware what they have, and refuses a guest that needs anything else. Lint knows this only with --host.",
      mend: "Use what the message offers instead, or install what is missing. 'virxml host show' lists what a host has.",
      command: 'lint --host debian-11 example.xml',
      example: inside("<domain type='qemu'>", NAME, MEMORY, ...changed(os('pc-q35-8.2'), '8.2', '5.2')),
    },
    'missing-setting': {
      reason:
        "The schema lets this be left out, but libvirt's parser needs it, perhaps because of another setting.",
      mend: 'Add what the message names.',
      example: inside("<disk type='file'>", "+<source file='/srv/web.img'/>", "<target dev='vda'/>"),
    },
    'unsupported-setting': {
      reason: 'The setting exists, but not for this driver, machine type, bus or device model.',
      mend: 'Remove the setting, or use a model that has it.',
      command: NORMALIZE,
      example: guestWith(...changed(disk('/srv/web.img', 'hda'), 'hda', 'sda')),
    },
    'duplicate-setting': {
      reason:
        'A name, an id or a place in the boot order must tell one thing from all others in the document.',
      mend: 'Change one of the two, or remove it.',
      example: guestWith(
        disk('/srv/web.img', 'vda', "<boot order='1'/>"),
        ...changed(disk('/srv/data.img', 'vdb', "<boot order='1'/>"), "'1'", "'2'"),
      ),
    },
    'duplicate-target': {
      reason: "libvirt and virsh know a device by its target, such as a disk's vda, so no two can share one.",
      mend: 'Give one of them another target.',
      example: guestWith(disk('/srv/web.img', 'vda'), ...changed(disk('/srv/data.img', 'vda'), 'vda', 'vdb')),
    },
    'duplicate-index': {
      reason: 'Devices name their controller by its index, so two controllers of one type cannot share one.',
      mend: "Use another index, or leave out 'index' and let libvirt choose.",
      example: guestWith(CONTROLLER, ...changed(CONTROLLER, "'0'", "'1'")),
    },
    'duplicate-address': {
      reason: 'A slot or port holds one device. The other one can be a device that the machine has built in.',
      mend: 'Remove the <address> and let libvirt choose, or use a free one.',
      example: guestWith(
        inSlot('sound', 'ich6', 5),
        ...changed(inSlot('memballoon', 'virtio', 5), "'5'", "'6'"),
      ),
    },
    'invalid-address': {
      reason:
        'The bus has no such slot or port, keeps it for the chipset, or does not take this kind of device.',
      mend: 'Remove the <address> and let libvirt choose.',
      command: NORMALIZE,
      example: guestWith(
        "-<sound model='ich6'><address type='pci' slot='0x1f' function='2'/></sound>",
        "+<sound model='ich6'/>",
      ),
    },
    'no-free-address': {
      reason: 'The device needs a place on a bus that is full, or that the guest does not have.',
      mend: 'Add a controller or more slots for it, or remove a device.',
      command: NORMALIZE,
      example: guestWith(
        ...changed("<controller type='virtio-serial' index='0' ports='2'/>", "'2'", "'3'"),
        ...['a', 'b'].map(
          (name) =>
            `<channel type='pty'><target type='virtio' name='${name}'/><address type='virtio-serial' controller='0'/></channel>`,
        ),
      ),
    },
    'unknown-reference': {
      reason:
        'The setting names a vCPU, I/O thread, NUMA cell, disk or the like that the guest does not have.',
      mend: 'Add what it names, or correct the name.',
      command: 'lint --domain other.xml example.xml',
      other: guestWith(disk('/srv/web.img', 'vda')),
      example: inside(
        '<domainsnapshot>',
        ...changed("<disks><disk name='vdb' snapshot='external'/></disks>", 'vdb', 'vda'),
      ),
    },
  }),
}

export const startFailures: Chapter = {
  title: 'What fails to start',
  introduction:
    'libvirt defines these, so `normalize` takes them and only `lint` reports them. All are errors, except that `deprecated-on-host` is a warning.',
  entries: () => ({
    'fails-to-start': {
      reason:
        'libvirt checks some settings only when it starts the guest or network, and leaves others to QEMU, dnsmasq or the kernel. This one fails there on every host.',
      mend: 'Do what the message says.',
      example: inside(
        '<network>',
        '<name>lab</name>',
        ...changed("<bridge name='virbr-laboratory'/>", 'laboratory', 'lab'),
      ),
    },
    'unknown-model': {
      reason:
        'libvirt passes the name of a network card, CPU model or CPU feature on without looking at it, and the start fails if there is none of that name.',
      mend: 'Correct the spelling.',
      example: guestWith(
        ...changed("<interface type='user'><model type='virtoi'/></interface>", 'virtoi', 'virtio'),
      ),
    },
    'bad-qemu-argument': {
      reason:
        "Each <qemu:arg> is one word of QEMU's command line, and no shell splits it. libvirt does not read them, so it may also give their PCI slots and ids to its own devices.",
      mend: 'Write an option and its value as two arguments, and give a raw device a slot and an id that libvirt does not use.',
      example: guest(
        ...inside(
          "<qemu:commandline xmlns:qemu='http://libvirt.org/schemas/domain/qemu/1.0'>",
          "-<qemu:arg value='-smbios type=2'/>",
          "+<qemu:arg value='-smbios'/>",
          "+<qemu:arg value='type=2'/>",
        ),
      ),
    },
    'resource-used-twice': {
      reason:
        'The first device takes the image, port, socket or name for itself, and the second then cannot have it.',
      mend: 'Give each device its own.',
      example: guestWith(disk('/srv/web.img', 'vda'), ...changed(disk('/srv/web.img', 'vdb'), 'web', 'data')),
    },
    'missing-on-host': {
      reason:
        'libvirt looks for networks, pools, devices, firmware and CPU models only at the start, and the profile of this host shows that it lacks one. Lint knows this only with --host.',
      mend: "Use one that the host has, or add it there and run 'virxml host capture' again.",
      command: 'lint --host debian-11 example.xml',
      example: inside(
        "<domain type='qemu'>",
        NAME,
        MEMORY,
        os('q35'),
        ...changed('<cpu><model>SapphireRapids</model></cpu>', 'SapphireRapids', 'Nehalem'),
      ),
    },
    'deprecated-on-host': {
      reason:
        "The guest starts today. After an upgrade of the host's QEMU it may not. Lint knows this only with --host.",
      mend: 'Move to what the message offers before you upgrade the host.',
      command: 'lint --host debian-14 example.xml',
      example: inside("<domain type='qemu'>", NAME, MEMORY, ...changed(os('pc-q35-6.2'), '6.2', '10.0')),
    },
  }),
}
