import {
  type Chapter,
  changed,
  disk,
  type Entry,
  guest,
  guestWith,
  inside,
  network,
  secondGuest,
} from './entry.ts'

type Files = Pick<Entry, 'command' | 'example' | 'other'>

const command = 'lint other.xml example.xml'

/** Two documents with the same line, which the second then changes. */
function twice(
  document: (...lines: string[]) => string[],
  line: string,
  wrong: string,
  right: string,
): Files {
  const other = secondGuest(document(line)).map((one) => one.replace(/>(lab|images)</, '>default<'))
  return { command, other, example: document(...changed(line, wrong, right)) }
}

function pool(...sections: string[]): string[] {
  return inside("<pool type='dir'>", '<name>images</name>', ...sections)
}

export const clashes: Chapter = {
  title: 'Across files',
  introduction:
    'These are warnings about two files of one run, as `duplicate-mac` can be too. Files that define the same name are variants of one object, and never clash.',
  entries: () => ({
    'duplicate-uuid': {
      reason:
        'A host refuses a second object with the UUID of another. It usually comes from copying a file.',
      mend: 'Leave out <uuid> and let libvirt choose, or give each its own.',
      ...twice(guest, '<uuid>6695eb01-f6a4-4304-89aa-97f2502e193f</uuid>', '6695eb01', '0c41d7a2'),
    },
    'duplicate-image': {
      reason:
        'QEMU locks an image that it writes to, so the second guest does not start. Run in turn, each finds its data changed by the other. Backing images and the file of UEFI variables count too.',
      mend: 'Give each guest an image of its own. To share one, mark it <readonly/> or <shareable/> in both.',
      ...twice(guestWith, disk('/srv/db.img', 'vda'), 'db.img', 'web.img'),
    },
    'duplicate-host-device': {
      reason:
        'A PCI, USB, SCSI or mediated device can be given to one running guest only, and the second guest does not start.',
      mend: 'Give each guest a device of its own. Guests that take turns with one device can ignore this.',
      ...twice(
        guestWith,
        "<hostdev type='pci'><source><address bus='3' slot='0'/></source></hostdev>",
        "'3'",
        "'4'",
      ),
    },
    'duplicate-port': {
      reason:
        "The second guest finds the port taken, and does not start. libvirt reserves a display's port on all addresses of the host. Character devices and forwarded ports clash only on the same address.",
      mend: "Use another port, or autoport='yes' for a display.",
      ...twice(guestWith, "<graphics type='vnc' port='5901'/>", "port='5901'", "autoport='yes'"),
    },
    'duplicate-bridge': {
      reason:
        "Each of these networks creates its own bridge, and libvirt refuses the second one with that name. Networks with <forward mode='bridge'/> only use a bridge, and may share it.",
      mend: "Use another name, or leave out 'name' and let libvirt choose.",
      ...twice(network, "<bridge name='virbr0'/>", 'virbr0', 'virbr1'),
    },
    'overlapping-subnets': {
      reason:
        'With the same subnet, the second network does not start. With one subnet inside the other, both start, and the host cannot reach the part of the wider one that the narrower covers.',
      mend: 'Give each network a subnet of its own.',
      ...twice(network, "<ip address='192.168.122.1' prefix='24'/>", '122', '123'),
    },
    'duplicate-pool-path': {
      reason: 'libvirt refuses a pool that has the type and the folder of another.',
      mend: 'Use another folder, or keep only one of the pools.',
      ...twice(pool, '<target><path>/var/lib/libvirt/images</path></target>', '/var/lib/libvirt', '/srv'),
    },
  }),
}
