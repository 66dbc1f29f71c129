// QEMU's devices, from `-device help` of versions 5.2, 7.2, 10.0 and 11.1 for x86, Arm, POWER, RISC-V and s390x.

const ON_PCI = `
  AC97 AMDVI-PCI ES1370 VGA ac97 acpi-erst ahci am53c974 aspeed.pcie-root-port ati-vga bochs-display cirrus-vga
  ctucan_pci cxl-downstream cxl-rp cxl-switch-mailbox-cci cxl-type3 cxl-upstream dc390 dec-21154-p2p-bridge
  e1000 e1000-82540em e1000-82544gc e1000-82545em e1000e edu es1370 i6300esb i82378 i82550 i82551 i82557a
  i82557b i82557c i82558a i82558b i82559a i82559b i82559c i82559er i82562 i82801 i82801b11-bridge ich9-ahci
  ich9-intel-hda ich9-usb-ehci1 ich9-usb-ehci2 ich9-usb-uhci1 ich9-usb-uhci2 ich9-usb-uhci3 ich9-usb-uhci4
  ich9-usb-uhci5 ich9-usb-uhci6 igb igd-passthrough-isa-bridge intel-hda ioh3420 iommu-testdev ivshmem-doorbell
  ivshmem-plain kvaser_pci lsi lsi53c810 lsi53c895a macio-newworld macio-oldworld megasas megasas-gen2
  mioe3680_pci mptsas1068 ne2k_pci nec-usb-xhci nvme pci-bridge pci-bridge-seat pci-ipmi-bt pci-ipmi-kcs
  pci-ohci pci-serial pci-serial-2x pci-serial-4x pci-testdev pcie-pci-bridge pcie-root-port pcm3680_pci pcnet
  piix3-ide piix3-ide-xen piix3-usb-uhci piix4-ide piix4-usb-uhci pnv-phb-root-port pvpanic-pci pvrdma pvscsi
  pxb pxb-cxl pxb-pcie qemu-xhci qxl qxl-vga riscv-iommu-pci rocker rtl8139 sdhci-pci secondary-vga sii3112
  sm501 sungem tpci200 tulip ufs usb-ehci vfio-pci vfio-pci-igd-lpc-bridge vfio-pci-nohotplug vfio-user-pci
  vhost-scsi-pci vhost-scsi-pci-non-transitional vhost-scsi-pci-transitional vhost-user-blk-pci
  vhost-user-blk-pci-non-transitional vhost-user-blk-pci-transitional vhost-user-fs-pci vhost-user-gpio-pci
  vhost-user-gpu-pci vhost-user-i2c-pci vhost-user-input-pci vhost-user-rng-pci vhost-user-rtc-pci
  vhost-user-scmi-pci vhost-user-scsi-pci vhost-user-scsi-pci-non-transitional vhost-user-scsi-pci-transitional
  vhost-user-snd-pci vhost-user-spi-pci vhost-user-test-device-pci vhost-user-vga vhost-user-vsock-pci
  vhost-user-vsock-pci-non-transitional vhost-vdpa-device-pci vhost-vdpa-device-pci-non-transitional
  vhost-vdpa-device-pci-transitional vhost-vsock-pci vhost-vsock-pci-non-transitional virtio-9p virtio-9p-pci
  virtio-9p-pci-non-transitional virtio-9p-pci-transitional virtio-balloon virtio-balloon-pci
  virtio-balloon-pci-non-transitional virtio-balloon-pci-transitional virtio-blk virtio-blk-pci
  virtio-blk-pci-non-transitional virtio-blk-pci-transitional virtio-crypto-pci virtio-gpu virtio-gpu-gl
  virtio-gpu-gl-pci virtio-gpu-pci virtio-input-host virtio-input-host-pci virtio-iommu virtio-iommu-pci
  virtio-iommu-pci-non-transitional virtio-keyboard virtio-keyboard-pci virtio-mem-pci virtio-mouse
  virtio-mouse-pci virtio-multitouch-pci virtio-net virtio-net-pci virtio-net-pci-non-transitional
  virtio-net-pci-transitional virtio-pmem-pci virtio-rng virtio-rng-pci virtio-rng-pci-non-transitional
  virtio-rng-pci-transitional virtio-rtc-pci virtio-scsi virtio-scsi-pci virtio-scsi-pci-non-transitional
  virtio-scsi-pci-transitional virtio-serial virtio-serial-pci virtio-serial-pci-non-transitional
  virtio-serial-pci-transitional virtio-sound virtio-sound-pci virtio-tablet virtio-tablet-pci virtio-vga
  virtio-vga-gl vmware-svga vmxnet3 vt82c686b-usb-uhci x-pci-proxy-dev x3130-upstream xen-pci-passthrough
  xen-platform xen-pvdevice xio3130-downstream`

const ON_USB = `
  canokey u2f-emulated u2f-passthru usb-audio usb-bot usb-braille usb-ccid usb-host usb-hub usb-kbd usb-mouse
  usb-mtp usb-net usb-redir usb-serial usb-storage usb-tablet usb-uas usb-wacom-tablet`

/** Without the CPUs, and the hundreds of chips that have a part number in their name. */
const ELSEWHERE = `
  adb-keyboard adb-mouse adlib amd-iommu arm-smmuv3 aspeed-otp aspeed.i2c.slave ccid-card-emulated
  ccid-card-passthru cfam corgi-ssp dpcd eTSEC emmc floppy fsi.master fsi.scratchpad fsi.slave guest-loader gus
  hda-duplex hda-micro hda-output hv-balloon hv-syndbg hyperv-testdev i2c-ddc i2c-echo ide-cd ide-cf ide-drive
  ide-hd intel-iommu ipmi-bmc-extern ipmi-bmc-sim isa-applesmc isa-cirrus-vga isa-debug-exit isa-debugcon
  isa-fdc isa-ide isa-ipmi-bt isa-ipmi-kcs isa-parallel isa-serial isa-vga led loader mock-i3c-target nand
  ne2k_isa nitro-heartbeat nitro-serial-vsock npcm7xx-clock-divider npcm7xx-clock-pll npcm7xx-clock-sel nvdimm
  nvme-ns nvme-subsys pc-dimm pc-testdev pnv-N1-chiplet pnv-nest-chiplet-pervasive pnv-nmmu pnv-phb
  prep-systemio pvpanic pxa2xx-i2c-slave ramfb sbsa-gwdt sclpconsole sclplmconsole scsi-block scsi-cd scsi-disk
  scsi-generic scsi-hd sd-card sd-card-spi sga smbus-ipmi sp-mem spapr-nvdimm spapr-pci-host-bridge spapr-rng
  spapr-tpm-proxy spapr-vlan spapr-vscsi spapr-vty spitz-lcdtg tosa-ssp tosa_dac tpm-crb tpm-spapr tpm-tis
  tpm-tis-device tpm-tis-i2c uefi-vars-sysbus ufs-lu vfio-amd-xgbe vfio-ap vfio-calxeda-xgmac vfio-ccw
  vfio-platform vhost-scsi vhost-scsi-ccw vhost-user-blk vhost-user-fs-ccw vhost-user-fs-device
  vhost-user-gpio-device vhost-user-gpu vhost-user-i2c-device vhost-user-input vhost-user-rng vhost-user-rtc
  vhost-user-scmi vhost-user-scsi vhost-user-snd vhost-user-spi-device vhost-user-test-device
  vhost-user-vsock-device vhost-vdpa-device vhost-vsock-ccw vhost-vsock-device virtconsole virtio-9p-ccw
  virtio-9p-device virtio-balloon-ccw virtio-balloon-device virtio-blk-ccw virtio-blk-device virtio-crypto-ccw
  virtio-crypto-device virtio-gpu-ccw virtio-gpu-device virtio-gpu-gl-device virtio-input-host-device
  virtio-iommu-device virtio-keyboard-ccw virtio-keyboard-device virtio-mem virtio-mem-ccw virtio-mouse-ccw
  virtio-mouse-device virtio-multitouch-device virtio-net-ccw virtio-net-device virtio-pmem virtio-rng-ccw
  virtio-rng-device virtio-rtc-device virtio-scsi-ccw virtio-scsi-device virtio-serial-ccw virtio-serial-device
  virtio-sound-device virtio-tablet-ccw virtio-tablet-device virtserialport vmbus-bridge vmclock vmcoreinfo
  vmgenid vmmouse xen-backend xen-cdrom xen-console xen-disk xen-net-device xlnx,efuse zpci`

export type DeviceBus = 'pci' | 'usb' | 'other'

let buses: Map<string, DeviceBus> | undefined

/** The bus of each device, by its name. */
export function qemuDevices(): ReadonlyMap<string, DeviceBus> {
  const listed = (names: string, bus: DeviceBus): [string, DeviceBus][] =>
    names
      .trim()
      .split(/\s+/)
      .map((name) => [name, bus])
  buses ??= new Map([...listed(ON_PCI, 'pci'), ...listed(ON_USB, 'usb'), ...listed(ELSEWHERE, 'other')])
  return buses
}

/**
 * Whether the lists would have this name if some build of QEMU did. They would not for families that keep growing, or
 * that are built only on request.
 */
export function wouldBeListed(name: string): boolean {
  return !/\d\d|-cpu(-core)?$|^(x-|xen|vhost-|vfio-|virtio-(gpu|vga)-|apple-)/.test(name)
}
