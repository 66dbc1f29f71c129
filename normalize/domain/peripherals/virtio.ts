import { nodesAt, valueAt } from '../../paths.ts'
import { blame, type Offence } from '../../rules/refusal.ts'
import { type RuleSet, rulesFor } from '../../rules/rule-set.ts'
import { type DeviceView, devicesOf, type GuestView } from '../guest.ts'

/** The kinds of device that also come with the interface of virtio 0.9. */
type WithLegacy = DeviceView<'disk' | 'interface' | 'controller' | 'filesystem' | 'memballoon' | 'rng'>

/** 'virtio', or one of its two variants; nothing for a device that has no legacy interface. */
function variantOf(device: WithLegacy): string | undefined {
  const [disk, card] = [device.ifNamed('disk'), device.ifNamed('interface')]
  if (card) return valueAt(card, 'model/@type')
  if (disk && valueAt(disk, 'target/@bus') !== 'virtio') return undefined
  if (valueAt(device.ifNamed('filesystem'), 'driver/@type') === 'virtiofs') return undefined
  if (device.ifNamed('controller')?.is('type', 'scsi', 'virtio-serial') === false) return undefined
  return device.is('model', 'virtio-scsi') ? 'virtio' : (device.get('model') ?? 'virtio')
}

/** Confidential guests, and raw arguments, can turn the legacy interface off for any device. */
function mayBeOverruled(guest: GuestView): boolean {
  return (
    guest.child('launchSecurity') !== undefined ||
    guest.child('qemu:override') !== undefined ||
    nodesAt(guest, 'qemu:commandline/qemu:arg').some((one) => one.get('value')?.includes('disable-legacy'))
  )
}

function* legacyDevicesBehindIommu(guest: GuestView): Iterable<Offence> {
  let ports: Set<number | undefined> | undefined
  for (const name of ['disk', 'interface', 'controller', 'filesystem', 'memballoon', 'rng'] as const) {
    for (const device of devicesOf(guest, name)) {
      const [driver, address] = [device.child('driver'), device.child('address')]
      if (!driver?.is('iommu', 'on') || !address?.is('type', 'pci')) continue
      if (!ports && mayBeOverruled(guest)) return
      // QEMU leaves the legacy interface off a device in a PCI Express port.
      ports ??= new Set(
        devicesOf(guest, 'controller')
          .filter((bus) => bus.is('model', 'pcie-root-port', 'pcie-switch-downstream-port'))
          .map((bus) => bus.number('index')),
      )
      const variant = variantOf(device)
      if (variant !== 'virtio-transitional' && (variant !== 'virtio' || ports.has(address.number('bus'))))
        continue
      const message =
        "iommu='on' needs a virtio device without the legacy interface, and this one has it; use the model 'virtio-non-transitional', or remove 'iommu'"
      yield { ...blame(driver, 'iommu'), message }
    }
  }
}

/** What holds for every kind of virtio device. */
export const virtioRules: readonly RuleSet[] = [
  rulesFor('domain', {
    driver: 'qemu',
    refusals: {
      'virtio-iommu-on-legacy': {
        code: 'fails-to-start',
        ifThere: 'devices/*/driver/@iommu',
        find: legacyDevicesBehindIommu,
      },
    },
  }),
  rulesFor('domain/devices/*', {
    driver: 'qemu',
    refusals: {
      'virtio-mapped-board': {
        code: 'fails-to-start',
        at: 'address/@type',
        when: "address/@type = 'virtio-mmio' and $board = ('i440fx', 'q35', 'pseries', 's390-ccw')",
        message: "this machine has no slots of type 'virtio-mmio'; remove <address>",
      },
      'virtio-option-of-pci': {
        code: 'fails-to-start',
        at: ['driver/@ats', 'driver/@page_per_vq'],
        when: "address/@type = ('ccw', 'virtio-mmio')",
        message:
          "only a PCI device has {$setting}, and this one's address is of type '{address/@type}'; remove it",
      },
    },
  }),
  rulesFor(
    [
      'domain/devices/video',
      'domain/devices/input',
      'domain/devices/rng',
      'domain/devices/memballoon',
      'domain/devices/vsock',
    ],
    {
      driver: 'qemu',
      refusals: {
        'virtio-address-type': {
          code: 'fails-to-start',
          at: 'address/@type',
          when: "address/@type = ('isa', 'drive', 'virtio-serial', 'ccid', 'spapr-vio', 'dimm')",
          message: "this device cannot have an address of type '{$value}'; remove <address>",
        },
      },
    },
  ),
]
