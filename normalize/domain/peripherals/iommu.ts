import { fillAt, valueAt } from '../../paths.ts'
import { type RuleSet, rulesFor } from '../../rules/rule-set.ts'
import { guestOf } from '../guest.ts'

const OF_SMMU = ['@pciBus', '@accel', '@cmdqv', '@ats', '@ril', '@ssidsize', '@oas']
const OF_INTEL = ['@caching_mode', '@eim', '@dma_translation']

const NOT_OF_THIS_MODEL = "an IOMMU of model '{../@model}' has no {$setting}; remove it"

export const iommuRules: readonly RuleSet[] = [
  rulesFor('domain/devices/iommu/driver', {
    refusals: {
      'iommu-smmu-setting': {
        code: 'conflicting-settings',
        at: OF_SMMU,
        when: "../@model != 'smmuv3'",
        message: NOT_OF_THIS_MODEL,
      },
      'iommu-intel-setting': {
        code: 'conflicting-settings',
        at: OF_INTEL,
        when: "../@model != 'intel'",
        message: NOT_OF_THIS_MODEL,
      },
      'iommu-x86-setting': {
        code: 'conflicting-settings',
        at: ['@intremap', '@iotlb'],
        when: "../@model = ('virtio', 'smmuv3')",
        message: NOT_OF_THIS_MODEL,
      },
      'iommu-amd-setting': {
        code: 'conflicting-settings',
        at: ['@passthrough', '@xtsup'],
        when: "../@model = 'intel'",
        message: NOT_OF_THIS_MODEL,
      },
      'iommu-virtio-setting': {
        code: 'conflicting-settings',
        at: 'granule',
        when: "../@model != 'virtio'",
        message: NOT_OF_THIS_MODEL,
      },
      'iommu-width-model': {
        code: 'conflicting-settings',
        at: '@aw_bits',
        when: (driver, target) =>
          !driver.is('aw_bits', '0') &&
          !(target.isAtLeast('11.4.0') ? ['intel', 'virtio'] : ['intel']).includes(
            valueAt(driver, '../@model') ?? '',
          ),
        message: NOT_OF_THIS_MODEL,
      },
      'iommu-virtio-width': {
        code: 'invalid-value',
        at: '@aw_bits',
        when: "../@model = 'virtio' and (@aw_bits > 0 and @aw_bits < 32 or @aw_bits > 64)",
        message: "a virtio IOMMU maps addresses of 32 to 64 bits, not {$value}; change 'aw_bits'",
      },
      'iommu-granule': {
        code: 'invalid-value',
        at: 'granule/@size',
        when: "not(granule/@size = ('4', '8', '16', '64'))",
        message:
          "the granule of an IOMMU is 4, 8, 16 or 64 KiB, not {$value}; use one of those, or mode='host'",
      },
      'iommu-eim-without-remapping': {
        code: 'conflicting-settings',
        at: '@eim',
        when: "@eim = 'on' and not(@intremap = 'on')",
        message: "eim='on' needs interrupt remapping; add intremap='on'",
      },
      'iommu-not-accelerated': {
        code: 'conflicting-settings',
        at: ['@cmdqv', '@ats', '@ril', '@ssidsize', '@oas'],
        when: "not(@accel = 'on')",
        message: "{$setting} is a setting of the host's SMMU; add accel='on', or remove it",
      },
      'iommu-remapping-ioapic': {
        code: 'conflicting-settings',
        needsGuest: true,
        at: '@intremap',
        when: "@intremap = 'on' and not(/domain/features/ioapic/@driver = 'qemu')",
        message: "intremap='on' needs QEMU's own I/O APIC; put <ioapic driver='qemu'/> in <features>",
      },
    },
  }),
  rulesFor('domain/devices/iommu/driver', {
    driver: 'qemu',
    furnish(driver, { target }) {
      if (driver.is('intremap', 'on') && target.isX86 && target.isAtLeast('10.10.0'))
        fillAt(guestOf(driver), 'features/ioapic/@driver', 'qemu')
    },
    refusals: {
      'iommu-intel-width': {
        code: 'fails-to-start',
        at: '@aw_bits',
        when: "../@model = 'intel' and not(@aw_bits = ('0', '39', '48'))",
        message: "an Intel IOMMU maps addresses of 39 or 48 bits, not {$value}; change 'aw_bits'",
        replacement: '48',
      },
      'iommu-eim-without-kvm': {
        code: 'fails-to-start',
        removed: '9.1.0',
        at: '@eim',
        // A guest that needs it for its many vCPUs gets a finding about those instead.
        when: "@eim = 'on' and /domain/@type = 'qemu' and not(/domain/vcpu > 255)",
        message:
          "the QEMU of this release has eim='on' only under KVM; remove it, or use <domain type='kvm'>",
      },
      'iommu-bus-absent': {
        code: 'fails-to-start',
        at: '@pciBus',
        when: "not(@pciBus = ../../controller[@model = ('pcie-root', 'pcie-expander-bus')]/@index)",
        message:
          "'pciBus' must be the index of a pcie-root or pcie-expander-bus controller, and {$value} is not; use 0",
        replacement: '0',
      },
    },
  }),
  rulesFor('domain/devices/iommu', {
    refusals: {
      'iommu-second': {
        code: 'duplicate-setting',
        removed: '11.10.0',
        distinct: '.',
        message: 'this libvirt takes one IOMMU, which is {$other}; remove this one',
      },
      'iommu-address': {
        code: 'invalid-address',
        since: '8.3.0',
        at: 'address',
        when: "@model = ('intel', 'smmuv3')",
        message: "an IOMMU of model '{@model}' is part of the machine, and has no address; remove <address>",
      },
    },
  }),
  rulesFor('domain/devices/iommu', {
    driver: 'qemu',
    refusals: {
      'iommu-board': {
        code: 'unsupported-setting',
        at: '@model',
        when: "not($board = 'q35' and @model != 'smmuv3' or $board = 'arm-virt' and @model = ('smmuv3', 'virtio'))",
        message:
          "this machine has no IOMMU of model '{$value}'; use 'intel', 'amd' or 'virtio' on q35, and 'smmuv3' or 'virtio' on Arm's virt",
      },
      'iommu-without-acpi': {
        code: 'missing-setting',
        at: '@model',
        when: "@model = 'virtio' and not(/domain/features/acpi)",
        message: 'the guest learns of a virtio IOMMU through ACPI; add <acpi/> to <features>',
      },
      'iommu-pci-address': {
        code: 'invalid-address',
        at: 'address/@type',
        when: "@model = ('virtio', 'amd') and address/@type != 'pci'",
        message: "an IOMMU of model '{@model}' is a PCI device; remove its <address> of type '{$value}'",
      },
      'iommu-second-on-x86': {
        code: 'fails-to-start',
        since: '11.10.0',
        distinct: '.',
        when: '$x86',
        message: 'an x86 guest has one IOMMU, which is {$other}; remove this one',
      },
      'iommu-bus-taken': {
        code: 'fails-to-start',
        distinct: 'driver/@pciBus',
        message: 'PCI bus {$value} is served by {$other}; use another, or remove this IOMMU',
      },
    },
  }),
]
