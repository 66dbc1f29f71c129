import { type Chapter, changed, guest, guestWith, inside, MEMORY, NAME, network, os } from './entry.ts'

const RAW_ARGUMENT = "<qemu:commandline><qemu:arg value='-snapshot'/></qemu:commandline>"
const CARD = "<interface type='user'><mac address='52:54:00:00:00:01'/></interface>"

export const traps: Chapter = {
  title: 'Likely mistakes',
  introduction:
    'libvirt takes these, and they probably do not do what you meant. All are warnings, except that the first two are errors.',
  entries: () => ({
    'undeclared-namespace': {
      reason:
        "libvirt knows a qemu: block, or another hypervisor's, by its namespace. Where no xmlns declares the prefix, it silently drops the block.",
      mend: 'Declare the prefix on the root element. --fix does that.',
      example: [
        ...changed("<domain type='kvm'>", '>', " xmlns:qemu='http://libvirt.org/schemas/domain/qemu/1.0'>"),
        ...guest(RAW_ARGUMENT).slice(1),
      ],
    },
    'nonstandard-value': {
      reason:
        "libvirt's parser reads this spelling, but its schema refuses it. 'virsh define' takes the document, and 'virsh edit' does not.",
      mend: 'Spell the value as libvirt prints it. --fix does that.',
      example: inside(
        "<memballoon model='virtio'>",
        ...changed("<address type='pci' slot='0x05' function='0x00'/>", "'0x00'", "'0x0'"),
      ),
    },
    'octal-number': {
      reason:
        'In an address or an id, libvirt reads a number with a leading zero as octal, so slot 010 is slot 8.',
      mend: 'Remove the zero, or write 0x before a hexadecimal number.',
      example: inside(
        "<memballoon model='virtio'>",
        ...changed("<address type='pci' slot='010'/>", '010', '10'),
      ),
    },
    'decimal-unit': {
      reason:
        'To libvirt a GB is a thousand million bytes, which is 7% less than a GiB. Memory is nearly always meant in powers of two.',
      mend: 'Use KiB, MiB, GiB or TiB.',
      example: inside(
        "<domain type='kvm'>",
        NAME,
        ...changed(MEMORY.replace('GiB', 'GB'), 'GB', 'GiB'),
        os('q35'),
      ),
    },
    'memory-without-unit': {
      reason:
        'A size of memory without a unit counts in KiB, so 4096 gives the guest 4 MiB. The guest starts, but its system does not boot. Lint reports such a size if it is under 64 MiB, or 1 TiB and more.',
      mend: "Add the unit that you mean. Write unit='KiB' if the size is right.",
      example: inside(
        "<domain type='kvm'>",
        NAME,
        ...changed('<memory>4096</memory>', '>', " unit='MiB'>"),
        os('q35'),
      ),
    },
    'image-format-mismatch': {
      reason:
        "libvirt never looks into an image to learn its format, and a disk without a driver type is raw. A qcow2 image that is opened as raw shows the guest its header, and does not boot. Lint goes by the file's suffix, and .img says nothing.",
      mend: "Give the format that 'qemu-img info' prints. If the type was right, rename the file.",
      example: inside(
        "<disk type='file'>",
        "+<driver name='qemu' type='qcow2'/>",
        "<source file='/srv/web.qcow2'/>",
        "<target dev='vda'/>",
      ),
    },
    'removed-machine-type': {
      reason:
        "QEMU drops a versioned machine type after about six years, and libvirt then refuses the guest. Lint goes by the QEMU that Debian ships with the target release of libvirt. With --host, that host's own list counts instead.",
      mend: 'Move to a newer version of the same machine. The guest may see its hardware change, and saved states no longer fit.',
      example: inside(
        "<domain type='kvm'>",
        NAME,
        MEMORY,
        ...changed(os('pc-q35-2.11'), 'pc-q35-2.11', 'q35'),
      ),
    },
    'stray-space': {
      reason: 'libvirt keeps the white space around a path or a name, and then finds nothing of that name.',
      mend: 'Remove the white space. --fix does that.',
      example: inside(
        "<serial type='file'>",
        ...changed("<source path='/var/log/web.log '/>", " '/>", "'/>"),
      ),
    },
    'address-outside-subnet': {
      reason:
        'libvirt takes a DHCP host whose address is outside the subnet, but the guest never gets that address.',
      mend: 'Use an address in the subnet, or widen the subnet.',
      example: network(
        ...inside(
          "<ip address='10.0.0.1' prefix='24'>",
          ...changed("<dhcp><host name='web' ip='10.0.1.5'/></dhcp>", '10.0.1.5', '10.0.0.5'),
        ),
      ),
    },
    'duplicate-dhcp-address': {
      reason:
        'The network starts, but only one machine can have the address. Entries with the same name count as one guest.',
      mend: 'Give each host an address of its own.',
      example: network(
        ...inside(
          "<ip address='10.0.0.1' prefix='24'>",
          ...inside(
            '<dhcp>',
            "<host name='web' ip='10.0.0.5'/>",
            ...changed("<host name='db' ip='10.0.0.5'/>", '.5', '.6'),
          ),
        ),
      ),
    },
    'duplicate-mac': {
      reason:
        "Two cards with one MAC address take each other's packets and DHCP leases as soon as they are on one network. The two cards of a team are exempt.",
      mend: 'Give each card an address of its own, or leave out <mac> and let libvirt choose.',
      example: guestWith(CARD, ...changed(CARD, ':01', ':02')),
    },
  }),
}
