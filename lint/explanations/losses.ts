import { type Chapter, changed, guest, guestWith, inside, MEMORY, NAME, network } from './entry.ts'

const NORMALIZE = 'normalize example.xml'

export const losses: Chapter = {
  title: 'What libvirt does not keep',
  introduction: 'These are warnings. libvirt defines the document, but stores something different.',
  entries: () => ({
    'dropped-setting': {
      reason: 'The setting is valid, but has no meaning beside the others, so libvirt silently discards it.',
      mend: 'Remove it, or add what the message says that it needs.',
      example: guest('+<vcpu>2</vcpu>', "<cputune><vcpupin vcpu='1' cpuset='3'/></cputune>"),
    },
    'changed-setting': {
      reason: 'libvirt works this value out from other settings, and stores its own in place of yours.',
      mend: 'Write the value that libvirt stores, or change the setting that overrules it.',
      example: guest(...changed("<currentMemory unit='GiB'>4</currentMemory>", '4', '2')),
    },
    'unknown-content': {
      reason:
        "libvirt ignores what it does not read. `diff` says so with this code, while `lint` gives the schema's error instead.",
      mend: 'Remove it. Data of your own belongs in <metadata>.',
      command: 'diff example.xml other.xml',
      other: network(),
      example: network('-<owner>ops</owner>'),
    },
  }),
}

export const notices: Chapter = {
  title: 'Notices and limits',
  introduction: 'These say what virxml itself has left out or does not know.',
  entries: () => ({
    'unknown-release': {
      reason:
        'virxml answers as the newest release that it knows would, so it reports any newer setting as a mistake.',
      mend: 'Upgrade virxml, or name a release that it knows.',
      command: 'lint --libvirt 99.0.0 example.xml',
      mendedCommand: 'lint --libvirt 12.8.0 example.xml',
      example: network(),
    },
    'secret-omitted': {
      summary: 'A password was left out of what `normalize` prints',
      reason:
        "Like 'virsh dumpxml', `normalize` prints passwords only on request. A guest that is defined from its output has none.",
      mend: 'Pass --security-info, or the option `secure`.',
      command: NORMALIZE,
      mendedCommand: 'normalize --security-info example.xml',
      example: guestWith("<graphics type='vnc' passwd='secret'/>"),
    },
    'addresses-not-predicted': {
      summary: '`normalize` assigns no device addresses on this machine type',
      reason:
        'virxml does not know the buses of this machine type. libvirt may add addresses and controllers that the output lacks.',
      mend: 'Nothing is wrong with the document. If you need the addresses, use a machine type that virxml knows, or ask the host.',
      command: NORMALIZE,
      example: inside(
        "<domain type='qemu'>",
        NAME,
        MEMORY,
        ...changed("<os><type arch='x86_64' machine='nitro'>hvm</type></os>", 'nitro', 'q35'),
      ),
    },
    'fragment-too-large': {
      summary: 'An element of a fragment has more than 100 children of one name',
      reason:
        '`match` pairs each child of the fragment with a different one of the document, and refuses a fragment for which that could take too long.',
      mend: 'Split the fragment, and match each part.',
      command: 'match example.xml other.xml',
      other: guestWith("<hub type='usb'/>"),
      example: inside('<devices>', `-${'<hub/>'.repeat(101)}`, '+<hub/>'),
    },
  }),
}
