import { type RuleSet, rulesFor } from '../../rules/rule-set.ts'

const LACKS_SCREEN = "@display = 'on' and not(../graphics)"
const NEEDS_SCREEN =
  "display='on' shows the GPU's picture on the guest's display, and it has none; add <graphics>, or use 'off'"

/** What QEMU cannot do with a device of the host's. */
export const qemuHostdevRules: readonly RuleSet[] = [
  rulesFor('domain/devices/hostdev', {
    driver: 'qemu',
    refusals: {
      'hostdev-capabilities': {
        code: 'unsupported-setting',
        at: '@mode',
        when: "@mode = 'capabilities'",
        message:
          "mode='capabilities' hands a node in /dev to a container; for QEMU, use a <disk> or mode='subsystem'",
      },
      'hostdev-write-filtering': {
        code: 'unsupported-setting',
        at: 'source/@writeFiltering',
        message: "only Xen has 'writeFiltering'; remove it",
      },
      'hostdev-boot': {
        code: 'unsupported-setting',
        at: 'boot',
        when: "@type = 'scsi_host' or @model = ('vfio-pci', 'vfio-ap')",
        message: 'a guest cannot boot from this kind of {@type} device; remove <boot>',
      },
      'hostdev-rom': {
        code: 'unsupported-setting',
        since: '9.0.0',
        at: 'rom',
        when: "address/@type != 'pci' and address/@type != 'unassigned'",
        message: 'only a PCI device has an option ROM; remove <rom>',
      },
      'hostdev-unfiltered': {
        code: 'unsupported-setting',
        since: '9.0.0',
        at: '@sgio',
        when: "@sgio = 'unfiltered'",
        message:
          "no kernel lets libvirt turn off the filter for SCSI commands any more; remove 'sgio', and use rawio='yes'",
      },
      'hostdev-mdev-display': {
        code: 'missing-setting',
        at: '@display',
        when: `@model = 'vfio-pci' and ${LACKS_SCREEN}`,
        message: NEEDS_SCREEN,
        replacement: 'off',
      },
      'hostdev-pci-display': {
        code: 'missing-setting',
        at: '@display',
        when: `@type = 'pci' and ${LACKS_SCREEN}`,
        message: NEEDS_SCREEN,
        replacement: 'off',
      },
      'hostdev-mdev-arch': {
        code: 'unsupported-setting',
        at: '@model',
        when: "@model = ('vfio-ccw', 'vfio-ap') and not(starts-with($arch, 's390'))",
        message: "only an s390 guest takes a '{$value}' device; use 'vfio-pci'",
      },
      'hostdev-second-ap': {
        code: 'duplicate-setting',
        distinct: '@model',
        when: "@model = 'vfio-ap'",
        message: "a guest has one 'vfio-ap' device, which is {$other}; add the adapters to that one's matrix",
      },
      'hostdev-pci-driver': {
        code: 'fails-to-start',
        source:
          "libvirt's QEMU driver assigns PCI devices only through VFIO; the recording hosts have no device to assign",
        since: '7.0.0',
        at: 'driver/@name',
        when: "driver/@name = ('kvm', 'xen')",
        message: "QEMU assigns PCI devices only through VFIO, not with '{$value}'; use 'vfio'",
        replacement: 'vfio',
      },
    },
  }),
]
