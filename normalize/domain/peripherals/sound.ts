import { nodesAt, valueAt } from '../../paths.ts'
import { blame, type Offence } from '../../rules/refusal.ts'
import { type RuleSet, rulesFor } from '../../rules/rule-set.ts'
import type { Target } from '../../target.ts'
import { devicesOf, type GuestView, guestOf } from '../guest.ts'
import { qemuFor } from '../host/qemu-of-host.ts'

function unknownBackends(guest: GuestView): Offence[] {
  const [ofCards, ofDisplays] = [
    nodesAt(guest, 'devices/sound/audio'),
    nodesAt(guest, 'devices/graphics/audio'),
  ]
  if (ofCards.length + ofDisplays.length === 0) return []
  const ids = new Set(devicesOf(guest, 'audio').map((audio) => audio.get('id')))
  // libvirt does not check the reference of a D-Bus display.
  return [...ofCards, ...ofDisplays.filter((audio) => valueAt(audio, '../@type') === 'vnc')]
    .filter((reference) => !ids.has(reference.get('id')))
    .map((reference) => ({
      ...blame(reference, 'id'),
      message: `the guest has no <audio> device with id ${reference.get('id')}; add one, or remove this reference`,
    }))
}

/** macOS has no KVM, and lets nobody install into /usr/bin. */
function runsOnLinux(guest: GuestView, target: Target): boolean {
  return (
    guest.is('type', 'kvm') || /^\/usr\/(bin|libexec)\//.test(qemuFor(guest, target)?.offered.emulator ?? '')
  )
}

/** Sound cards, and the <audio> backends that play them on the host. */
export const soundRules: readonly RuleSet[] = [
  rulesFor('domain/devices/sound', {
    driver: 'qemu',
    refusals: {
      'sound-model': {
        code: 'unsupported-setting',
        at: '@model',
        when: "@model = 'ich7' or @model = 'ich9' and $board = 's390-ccw'",
        message: (sound, { board }) =>
          `QEMU has no '${sound.get('model')}' sound card for this machine; use '${board.name === 's390-ccw' ? 'virtio' : 'ich9'}'`,
      },
      'sound-on-s390': {
        code: 'fails-to-start',
        at: '@model',
        when: "$board = 's390-ccw' and not(@model = ('virtio', 'usb'))",
        message: "an s390 machine has no '{$value}' sound card; use 'virtio', or remove <sound>",
      },
      'sound-without-isa': {
        code: 'fails-to-start',
        at: '@model',
        when: "@model = ('sb16', 'pcspk') and $board = ('arm-virt', 'riscv-virt', 'pseries')",
        message: "'{$value}' needs an ISA bus, which this machine lacks; use 'ich9'",
        replacement: 'ich9',
      },
      'sound-speaker': {
        code: 'fails-to-start',
        since: '9.0.0',
        removed: '9.1.0',
        at: '@model',
        when: "@model = 'pcspk'",
        message: "this libvirt asks for 'pcspk' with an option that QEMU 7.1 dropped; remove <sound>",
      },
      'sound-streams': {
        code: 'fails-to-start',
        at: '@streams',
        when: "@model = 'virtio' and @streams > 10",
        message: 'a virtio sound card has at most 10 streams, not {$value}; use fewer',
        replacement: '10',
      },
      'sound-address': {
        code: 'fails-to-start',
        at: 'address/@type',
        when: "address/@type = 'isa' and not(@model = ('sb16', 'pcspk')) or address/@type = 'pci' and @model = ('sb16', 'usb')",
        message: "a '{@model}' sound card cannot have an address of type '{$value}'; remove <address>",
      },
    },
  }),
  rulesFor('domain', {
    refusals: {
      'audio-unknown-id': {
        code: 'unknown-reference',
        since: '7.2.0',
        ifThere: ['devices/sound/audio', 'devices/graphics/audio'],
        find: unknownBackends,
      },
    },
  }),
  rulesFor('domain/devices/audio', {
    refusals: {
      'audio-id-taken': {
        code: 'duplicate-setting',
        since: '7.2.0',
        distinct: '@id',
        message: 'the id {$value} is taken by {$other}; use another',
      },
      'audio-oss-streams': {
        code: 'missing-setting',
        removed: '7.1.0',
        asWritten: true,
        at: '@type',
        when: "@type = 'oss' and not(input and output)",
        message: 'this libvirt needs both <input> and <output> for OSS; add them',
      },
    },
  }),
  rulesFor('domain/devices/audio/*', {
    completeDevice(stream) {
      if (stream.is('fixedSettings', 'yes')) stream.ensure('settings')
    },
    refusals: {
      'audio-fixed-without-mixing': {
        code: 'conflicting-settings',
        at: '@fixedSettings',
        when: "@fixedSettings = 'yes' and not(@mixingEngine = 'yes')",
        message: "fixedSettings='yes' needs QEMU to convert the sound; add mixingEngine='yes'",
      },
      'audio-settings-not-fixed': {
        code: 'conflicting-settings',
        at: 'settings',
        when: "not(@fixedSettings = 'yes')",
        message:
          "<settings> applies only with fixedSettings='yes' and mixingEngine='yes'; add them, or remove it",
      },
    },
  }),
  rulesFor('domain/devices/audio', {
    driver: 'qemu',
    refusals: {
      'audio-without-spice': {
        code: 'missing-setting',
        at: '@type',
        when: "@type = 'spice' and not(../graphics/@type = 'spice')",
        message:
          "'spice' audio plays through a SPICE display, and the guest has none; add one, or use 'none'",
        replacement: 'none',
      },
      'audio-of-macos': {
        code: 'missing-on-host',
        at: '@type',
        provided: "@type = 'coreaudio'",
        when: (audio, target) => runsOnLinux(guestOf(audio), target),
        message: "only macOS has 'coreaudio'; use 'pipewire', 'pulseaudio' or 'none'",
        replacement: 'none',
      },
      'audio-without-dbus': {
        code: 'fails-to-start',
        since: '12.8.0',
        at: '@type',
        when: "@type = 'dbus' and not(../graphics/@type = 'dbus')",
        message: "'dbus' audio plays through a D-Bus display, and the guest has none; add one, or use 'none'",
        replacement: 'none',
      },
    },
  }),
]
