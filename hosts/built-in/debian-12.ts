// Written by tools/record-hosts.ts.
export const profile: string = `{
"formatVersion": 1,
"name": "debian-12",
"libvirt": "9.0.0",
"qemu": "7.2.22",
"arch": "x86_64",
"stateFolder": "/var/lib/libvirt/qemu",
"architectures": {
"aarch64": {
"emulator": "/usr/bin/qemu-system-aarch64",
"defaultMachine": "integratorcp",
"aliases": {"virt": "virt-7.2"},
"machines": [
{"names": ["akita", "borzoi", "spitz", "verdex"], "maxCpus": 1, "defaultCpu": "pxa270-c0"},
{
"names": [
"ast1030-evb", "ast2500-evb", "canon-a1100", "connex", "fp5280g2-bmc", "g220a-bmc", "imx25-pdk", "kzm",
"mcimx6ul-evk", "microbit", "netduino2", "netduinoplus2", "palmetto-bmc", "quanta-q71l-bmc", "raspi0",
"raspi1ap", "romulus-bmc", "sonorapass-bmc", "stm32vldiscovery", "supermicrox11-bmc", "tosa",
"witherspoon-bmc"
],
"maxCpus": 1
},
{
"names": [
"ast2600-evb", "bletchley-bmc", "fby35-bmc", "fuji-bmc", "mcimx7d-sabre", "nuri", "qcom-dc-scm-v1-bmc",
"qcom-firework-bmc", "rainier-bmc", "smdkc210", "tacoma-bmc"
],
"maxCpus": 2
},
{"names": ["cheetah", "sx1", "sx1-v1"], "maxCpus": 1, "defaultCpu": "ti925t"},
{"names": ["collie"], "maxCpus": 1, "defaultCpu": "sa1110"},
{"names": ["cubieboard", "realview-pb-a8"], "maxCpus": 1, "defaultCpu": "cortex-a8"},
{
"names": ["emcraft-sf2", "lm3s811evb", "lm3s6965evb", "mps2-an385", "mps2-an511"],
"maxCpus": 1,
"defaultCpu": "cortex-m3"
},
{"names": ["fby35"], "maxCpus": 3},
{
"names": ["highbank", "midway", "raspi2b", "raspi3ap", "raspi3b", "sabrelite", "xlnx-versal-virt"],
"maxCpus": 4
},
{
"names": ["integratorcp", "musicpal", "realview-eb", "versatileab", "versatilepb"],
"maxCpus": 1,
"defaultCpu": "arm926"
},
{
"names": ["kudo-bmc", "mori-bmc", "npcm750-evb", "quanta-gbs-bmc", "quanta-gsj"],
"maxCpus": 2,
"defaultCpu": "cortex-a9"
},
{"names": ["mainstone", "terrier", "z2"], "maxCpus": 1, "defaultCpu": "pxa270-c5"},
{"names": ["mps2-an386"], "maxCpus": 1, "defaultCpu": "cortex-m4"},
{"names": ["mps2-an500"], "maxCpus": 1, "defaultCpu": "cortex-m7"},
{"names": ["mps2-an505"], "maxCpus": 1, "defaultCpu": "cortex-m33"},
{
"names": ["mps2-an521", "mps3-an524", "musca-a", "musca-b1"],
"maxCpus": 2,
"defaultCpu": "cortex-m33"
},
{"names": ["mps3-an547"], "maxCpus": 1, "defaultCpu": "cortex-m55"},
{"names": ["n800", "n810"], "maxCpus": 1, "defaultCpu": "arm1136-r2"},
{"names": ["orangepi-pc"], "maxCpus": 4, "defaultCpu": "cortex-a7"},
{"names": ["realview-eb-mpcore"], "maxCpus": 4, "defaultCpu": "arm11mpcore"},
{"names": ["realview-pbx-a9", "vexpress-a9"], "maxCpus": 4, "defaultCpu": "cortex-a9"},
{"names": ["sbsa-ref"], "maxCpus": 512, "defaultCpu": "cortex-a57"},
{"names": ["vexpress-a15"], "maxCpus": 4, "defaultCpu": "cortex-a15"},
{
"names": ["virt-2.6", "virt-2.7", "virt-2.8", "virt-2.9", "virt-2.10", "virt-2.11", "virt-2.12"],
"maxCpus": 255,
"defaultCpu": "cortex-a15"
},
{
"names": [
"virt-3.0", "virt-3.1", "virt-4.0", "virt-4.1", "virt-4.2", "virt-5.0", "virt-5.1", "virt-5.2", "virt-6.0",
"virt-6.1", "virt-6.2", "virt-7.0", "virt-7.1", "virt-7.2"
],
"maxCpus": 512,
"defaultCpu": "cortex-a15"
},
{"names": ["xilinx-zynq-a9"], "maxCpus": 1, "defaultCpu": "cortex-a9"},
{"names": ["xlnx-zcu102"], "maxCpus": 6}
],
"cpuModels": [
"a64fx", "arm11mpcore", "arm926", "arm946", "arm1026", "arm1136", "arm1136-r2", "arm1176", "cortex-a7",
"cortex-a8", "cortex-a9", "cortex-a15", "cortex-a35", "cortex-a53", "cortex-a57", "cortex-a72", "cortex-a76",
"cortex-m0", "cortex-m3", "cortex-m4", "cortex-m7", "cortex-m33", "cortex-m55", "cortex-r5", "cortex-r5f",
"max", "neoverse-n1", "pxa250", "pxa255", "pxa260", "pxa261", "pxa262", "pxa270", "pxa270-a0", "pxa270-a1",
"pxa270-b0", "pxa270-b1", "pxa270-c0", "pxa270-c5", "sa1100", "sa1110", "ti925t"
],
"offers": [
{
"domainType": "qemu",
"families": ["virt"],
"values": {
"devices/interface/backendType": ["default"],
"iothreads": true,
"os": true,
"os/firmware": ["efi"],
"os/loader": true,
"os/loader/type": ["rom", "pflash"],
"os/loader/readonly": ["yes", "no"],
"os/loader/secure": ["no"],
"memoryBacking": true,
"memoryBacking/sourceType": ["file", "anonymous", "memfd"],
"devices/disk": true,
"devices/disk/diskDevice": ["disk", "cdrom", "floppy", "lun"],
"devices/disk/bus": ["fdc", "scsi", "virtio", "usb", "sata"],
"devices/disk/model": ["virtio", "virtio-transitional", "virtio-non-transitional"],
"devices/graphics": true,
"devices/graphics/type": ["sdl", "vnc", "spice", "egl-headless", "dbus"],
"devices/video": true,
"devices/video/modelType": ["vga", "cirrus", "vmvga", "virtio", "none", "bochs", "ramfb"],
"devices/hostdev": true,
"devices/hostdev/mode": ["subsystem"],
"devices/hostdev/startupPolicy": ["default", "mandatory", "requisite", "optional"],
"devices/hostdev/subsysType": ["usb", "pci", "scsi"],
"devices/hostdev/capsType": [],
"devices/rng": true,
"devices/rng/model": ["virtio", "virtio-transitional", "virtio-non-transitional"],
"devices/rng/backendModel": ["random", "egd", "builtin"],
"devices/filesystem": true,
"devices/filesystem/driverType": ["path", "handle", "virtiofs"],
"devices/tpm": true,
"devices/tpm/model": ["tpm-tis"],
"devices/tpm/backendModel": ["passthrough", "emulator", "external"],
"devices/tpm/backendVersion": ["1.2", "2.0"],
"devices/redirdev": true,
"devices/redirdev/bus": ["usb"],
"devices/channel": true,
"devices/channel/type": ["pty", "unix", "spicevmc"],
"features/gic": true,
"features/gic/version": ["2", "3"],
"features/vmcoreinfo": true,
"features/genid": false,
"features/backingStoreInput": true,
"features/backup": true,
"cpu/mode": ["maximum", "custom"],
"cpu/deprecatedModel": []
}
}
]
},
"alpha": {
"emulator": "/usr/bin/qemu-system-alpha",
"defaultMachine": "clipper",
"machines": [{"names": ["clipper"], "maxCpus": 4}]
},
"armv6l": {
"emulator": "/usr/bin/qemu-system-arm",
"defaultMachine": "integratorcp",
"aliases": {"virt": "virt-7.2"},
"machines": [
{"names": ["akita", "borzoi", "spitz", "verdex"], "maxCpus": 1, "defaultCpu": "pxa270-c0"},
{
"names": [
"ast1030-evb", "ast2500-evb", "canon-a1100", "connex", "fp5280g2-bmc", "g220a-bmc", "imx25-pdk", "kzm",
"mcimx6ul-evk", "microbit", "netduino2", "netduinoplus2", "palmetto-bmc", "quanta-q71l-bmc", "raspi0",
"raspi1ap", "romulus-bmc", "sonorapass-bmc", "stm32vldiscovery", "supermicrox11-bmc", "tosa",
"witherspoon-bmc"
],
"maxCpus": 1
},
{
"names": [
"ast2600-evb", "bletchley-bmc", "fby35-bmc", "fuji-bmc", "mcimx7d-sabre", "nuri", "qcom-dc-scm-v1-bmc",
"qcom-firework-bmc", "rainier-bmc", "smdkc210", "tacoma-bmc"
],
"maxCpus": 2
},
{"names": ["cheetah", "sx1", "sx1-v1"], "maxCpus": 1, "defaultCpu": "ti925t"},
{"names": ["collie"], "maxCpus": 1, "defaultCpu": "sa1110"},
{"names": ["cubieboard", "realview-pb-a8"], "maxCpus": 1, "defaultCpu": "cortex-a8"},
{
"names": ["emcraft-sf2", "lm3s811evb", "lm3s6965evb", "mps2-an385", "mps2-an511"],
"maxCpus": 1,
"defaultCpu": "cortex-m3"
},
{"names": ["fby35"], "maxCpus": 3},
{"names": ["highbank", "midway", "raspi2b", "sabrelite"], "maxCpus": 4},
{
"names": ["integratorcp", "musicpal", "realview-eb", "versatileab", "versatilepb"],
"maxCpus": 1,
"defaultCpu": "arm926"
},
{
"names": ["kudo-bmc", "mori-bmc", "npcm750-evb", "quanta-gbs-bmc", "quanta-gsj"],
"maxCpus": 2,
"defaultCpu": "cortex-a9"
},
{"names": ["mainstone", "terrier", "z2"], "maxCpus": 1, "defaultCpu": "pxa270-c5"},
{"names": ["mps2-an386"], "maxCpus": 1, "defaultCpu": "cortex-m4"},
{"names": ["mps2-an500"], "maxCpus": 1, "defaultCpu": "cortex-m7"},
{"names": ["mps2-an505"], "maxCpus": 1, "defaultCpu": "cortex-m33"},
{
"names": ["mps2-an521", "mps3-an524", "musca-a", "musca-b1"],
"maxCpus": 2,
"defaultCpu": "cortex-m33"
},
{"names": ["mps3-an547"], "maxCpus": 1, "defaultCpu": "cortex-m55"},
{"names": ["n800", "n810"], "maxCpus": 1, "defaultCpu": "arm1136-r2"},
{"names": ["orangepi-pc"], "maxCpus": 4, "defaultCpu": "cortex-a7"},
{"names": ["realview-eb-mpcore"], "maxCpus": 4, "defaultCpu": "arm11mpcore"},
{"names": ["realview-pbx-a9", "vexpress-a9"], "maxCpus": 4, "defaultCpu": "cortex-a9"},
{"names": ["vexpress-a15"], "maxCpus": 4, "defaultCpu": "cortex-a15"},
{
"names": ["virt-2.6", "virt-2.7", "virt-2.8", "virt-2.9", "virt-2.10", "virt-2.11", "virt-2.12"],
"maxCpus": 255,
"defaultCpu": "cortex-a15"
},
{
"names": [
"virt-3.0", "virt-3.1", "virt-4.0", "virt-4.1", "virt-4.2", "virt-5.0", "virt-5.1", "virt-5.2", "virt-6.0",
"virt-6.1", "virt-6.2", "virt-7.0", "virt-7.1", "virt-7.2"
],
"maxCpus": 512,
"defaultCpu": "cortex-a15"
},
{"names": ["xilinx-zynq-a9"], "maxCpus": 1, "defaultCpu": "cortex-a9"}
],
"cpuModels": [
"arm11mpcore", "arm926", "arm946", "arm1026", "arm1136", "arm1136-r2", "arm1176", "cortex-a7", "cortex-a8",
"cortex-a9", "cortex-a15", "cortex-m0", "cortex-m3", "cortex-m4", "cortex-m7", "cortex-m33", "cortex-m55",
"cortex-r5", "cortex-r5f", "max", "pxa250", "pxa255", "pxa260", "pxa261", "pxa262", "pxa270", "pxa270-a0",
"pxa270-a1", "pxa270-b0", "pxa270-b1", "pxa270-c0", "pxa270-c5", "sa1100", "sa1110", "ti925t"
],
"offers": [
{
"domainType": "qemu",
"families": ["virt"],
"values": {
"devices/interface/backendType": ["default"],
"iothreads": true,
"os": true,
"os/firmware": [],
"os/loader": true,
"os/loader/type": ["rom", "pflash"],
"os/loader/readonly": ["yes", "no"],
"os/loader/secure": ["no"],
"memoryBacking": true,
"memoryBacking/sourceType": ["file", "anonymous", "memfd"],
"devices/disk": true,
"devices/disk/diskDevice": ["disk", "cdrom", "floppy", "lun"],
"devices/disk/bus": ["fdc", "scsi", "virtio", "usb", "sata"],
"devices/disk/model": ["virtio", "virtio-transitional", "virtio-non-transitional"],
"devices/graphics": true,
"devices/graphics/type": ["sdl", "vnc", "spice", "egl-headless", "dbus"],
"devices/video": true,
"devices/video/modelType": ["vga", "cirrus", "vmvga", "virtio", "none", "bochs", "ramfb"],
"devices/hostdev": true,
"devices/hostdev/mode": ["subsystem"],
"devices/hostdev/startupPolicy": ["default", "mandatory", "requisite", "optional"],
"devices/hostdev/subsysType": ["usb", "pci", "scsi"],
"devices/hostdev/capsType": [],
"devices/rng": true,
"devices/rng/model": ["virtio", "virtio-transitional", "virtio-non-transitional"],
"devices/rng/backendModel": ["random", "egd", "builtin"],
"devices/filesystem": true,
"devices/filesystem/driverType": ["path", "handle", "virtiofs"],
"devices/tpm": true,
"devices/tpm/model": ["tpm-tis"],
"devices/tpm/backendModel": ["passthrough", "emulator", "external"],
"devices/tpm/backendVersion": ["1.2", "2.0"],
"devices/redirdev": true,
"devices/redirdev/bus": ["usb"],
"devices/channel": true,
"devices/channel/type": ["pty", "unix", "spicevmc"],
"features/gic": true,
"features/gic/version": ["2", "3"],
"features/vmcoreinfo": true,
"features/genid": false,
"features/backingStoreInput": true,
"features/backup": true,
"cpu/mode": ["maximum", "custom"],
"cpu/deprecatedModel": []
}
}
]
},
"armv7l": {
"emulator": "/usr/bin/qemu-system-arm",
"defaultMachine": "integratorcp",
"aliases": {"virt": "virt-7.2"},
"machines": [
{"names": ["akita", "borzoi", "spitz", "verdex"], "maxCpus": 1, "defaultCpu": "pxa270-c0"},
{
"names": [
"ast1030-evb", "ast2500-evb", "canon-a1100", "connex", "fp5280g2-bmc", "g220a-bmc", "imx25-pdk", "kzm",
"mcimx6ul-evk", "microbit", "netduino2", "netduinoplus2", "palmetto-bmc", "quanta-q71l-bmc", "raspi0",
"raspi1ap", "romulus-bmc", "sonorapass-bmc", "stm32vldiscovery", "supermicrox11-bmc", "tosa",
"witherspoon-bmc"
],
"maxCpus": 1
},
{
"names": [
"ast2600-evb", "bletchley-bmc", "fby35-bmc", "fuji-bmc", "mcimx7d-sabre", "nuri", "qcom-dc-scm-v1-bmc",
"qcom-firework-bmc", "rainier-bmc", "smdkc210", "tacoma-bmc"
],
"maxCpus": 2
},
{"names": ["cheetah", "sx1", "sx1-v1"], "maxCpus": 1, "defaultCpu": "ti925t"},
{"names": ["collie"], "maxCpus": 1, "defaultCpu": "sa1110"},
{"names": ["cubieboard", "realview-pb-a8"], "maxCpus": 1, "defaultCpu": "cortex-a8"},
{
"names": ["emcraft-sf2", "lm3s811evb", "lm3s6965evb", "mps2-an385", "mps2-an511"],
"maxCpus": 1,
"defaultCpu": "cortex-m3"
},
{"names": ["fby35"], "maxCpus": 3},
{"names": ["highbank", "midway", "raspi2b", "sabrelite"], "maxCpus": 4},
{
"names": ["integratorcp", "musicpal", "realview-eb", "versatileab", "versatilepb"],
"maxCpus": 1,
"defaultCpu": "arm926"
},
{
"names": ["kudo-bmc", "mori-bmc", "npcm750-evb", "quanta-gbs-bmc", "quanta-gsj"],
"maxCpus": 2,
"defaultCpu": "cortex-a9"
},
{"names": ["mainstone", "terrier", "z2"], "maxCpus": 1, "defaultCpu": "pxa270-c5"},
{"names": ["mps2-an386"], "maxCpus": 1, "defaultCpu": "cortex-m4"},
{"names": ["mps2-an500"], "maxCpus": 1, "defaultCpu": "cortex-m7"},
{"names": ["mps2-an505"], "maxCpus": 1, "defaultCpu": "cortex-m33"},
{
"names": ["mps2-an521", "mps3-an524", "musca-a", "musca-b1"],
"maxCpus": 2,
"defaultCpu": "cortex-m33"
},
{"names": ["mps3-an547"], "maxCpus": 1, "defaultCpu": "cortex-m55"},
{"names": ["n800", "n810"], "maxCpus": 1, "defaultCpu": "arm1136-r2"},
{"names": ["orangepi-pc"], "maxCpus": 4, "defaultCpu": "cortex-a7"},
{"names": ["realview-eb-mpcore"], "maxCpus": 4, "defaultCpu": "arm11mpcore"},
{"names": ["realview-pbx-a9", "vexpress-a9"], "maxCpus": 4, "defaultCpu": "cortex-a9"},
{"names": ["vexpress-a15"], "maxCpus": 4, "defaultCpu": "cortex-a15"},
{
"names": ["virt-2.6", "virt-2.7", "virt-2.8", "virt-2.9", "virt-2.10", "virt-2.11", "virt-2.12"],
"maxCpus": 255,
"defaultCpu": "cortex-a15"
},
{
"names": [
"virt-3.0", "virt-3.1", "virt-4.0", "virt-4.1", "virt-4.2", "virt-5.0", "virt-5.1", "virt-5.2", "virt-6.0",
"virt-6.1", "virt-6.2", "virt-7.0", "virt-7.1", "virt-7.2"
],
"maxCpus": 512,
"defaultCpu": "cortex-a15"
},
{"names": ["xilinx-zynq-a9"], "maxCpus": 1, "defaultCpu": "cortex-a9"}
],
"cpuModels": [
"arm11mpcore", "arm926", "arm946", "arm1026", "arm1136", "arm1136-r2", "arm1176", "cortex-a7", "cortex-a8",
"cortex-a9", "cortex-a15", "cortex-m0", "cortex-m3", "cortex-m4", "cortex-m7", "cortex-m33", "cortex-m55",
"cortex-r5", "cortex-r5f", "max", "pxa250", "pxa255", "pxa260", "pxa261", "pxa262", "pxa270", "pxa270-a0",
"pxa270-a1", "pxa270-b0", "pxa270-b1", "pxa270-c0", "pxa270-c5", "sa1100", "sa1110", "ti925t"
],
"offers": [
{
"domainType": "qemu",
"families": ["virt"],
"values": {
"devices/interface/backendType": ["default"],
"iothreads": true,
"os": true,
"os/firmware": [],
"os/loader": true,
"os/loader/type": ["rom", "pflash"],
"os/loader/readonly": ["yes", "no"],
"os/loader/secure": ["no"],
"memoryBacking": true,
"memoryBacking/sourceType": ["file", "anonymous", "memfd"],
"devices/disk": true,
"devices/disk/diskDevice": ["disk", "cdrom", "floppy", "lun"],
"devices/disk/bus": ["fdc", "scsi", "virtio", "usb", "sata"],
"devices/disk/model": ["virtio", "virtio-transitional", "virtio-non-transitional"],
"devices/graphics": true,
"devices/graphics/type": ["sdl", "vnc", "spice", "egl-headless", "dbus"],
"devices/video": true,
"devices/video/modelType": ["vga", "cirrus", "vmvga", "virtio", "none", "bochs", "ramfb"],
"devices/hostdev": true,
"devices/hostdev/mode": ["subsystem"],
"devices/hostdev/startupPolicy": ["default", "mandatory", "requisite", "optional"],
"devices/hostdev/subsysType": ["usb", "pci", "scsi"],
"devices/hostdev/capsType": [],
"devices/rng": true,
"devices/rng/model": ["virtio", "virtio-transitional", "virtio-non-transitional"],
"devices/rng/backendModel": ["random", "egd", "builtin"],
"devices/filesystem": true,
"devices/filesystem/driverType": ["path", "handle", "virtiofs"],
"devices/tpm": true,
"devices/tpm/model": ["tpm-tis"],
"devices/tpm/backendModel": ["passthrough", "emulator", "external"],
"devices/tpm/backendVersion": ["1.2", "2.0"],
"devices/redirdev": true,
"devices/redirdev/bus": ["usb"],
"devices/channel": true,
"devices/channel/type": ["pty", "unix", "spicevmc"],
"features/gic": true,
"features/gic/version": ["2", "3"],
"features/vmcoreinfo": true,
"features/genid": false,
"features/backingStoreInput": true,
"features/backup": true,
"cpu/mode": ["maximum", "custom"],
"cpu/deprecatedModel": []
}
}
]
},
"cris": {
"emulator": "/usr/bin/qemu-system-cris",
"defaultMachine": "axis-dev88",
"machines": [{"names": ["axis-dev88"], "maxCpus": 1}]
},
"i686": {
"emulator": "/usr/bin/qemu-system-i386",
"defaultMachine": "pc-i440fx-7.2",
"aliases": {"pc": "pc-i440fx-7.2", "q35": "pc-q35-7.2"},
"machines": [
{"names": ["isapc"], "maxCpus": 1, "defaultCpu": "486"},
{
"names": [
"microvm", "pc-q35-2.8", "pc-q35-2.9", "pc-q35-2.10", "pc-q35-2.11", "pc-q35-2.12", "pc-q35-3.0",
"pc-q35-3.1", "pc-q35-4.0", "pc-q35-4.0.1", "pc-q35-4.1", "pc-q35-4.2", "pc-q35-5.0", "pc-q35-5.1",
"pc-q35-5.2", "pc-q35-6.0", "pc-q35-6.1", "pc-q35-6.2", "pc-q35-7.0", "pc-q35-7.1", "pc-q35-7.2"
],
"maxCpus": 288,
"defaultCpu": "qemu32"
},
{
"names": ["pc-i440fx-1.4", "pc-i440fx-1.5", "pc-i440fx-1.6", "pc-i440fx-1.7"],
"maxCpus": 255,
"deprecated": true,
"defaultCpu": "qemu32"
},
{
"names": [
"pc-i440fx-2.0", "pc-i440fx-2.1", "pc-i440fx-2.2", "pc-i440fx-2.3", "pc-i440fx-2.4", "pc-i440fx-2.5",
"pc-i440fx-2.6", "pc-i440fx-2.7", "pc-i440fx-2.8", "pc-i440fx-2.9", "pc-i440fx-2.10", "pc-i440fx-2.11",
"pc-i440fx-2.12", "pc-i440fx-3.0", "pc-i440fx-3.1", "pc-i440fx-4.0", "pc-i440fx-4.1", "pc-i440fx-4.2",
"pc-i440fx-5.0", "pc-i440fx-5.1", "pc-i440fx-5.2", "pc-i440fx-6.0", "pc-i440fx-6.1", "pc-i440fx-6.2",
"pc-i440fx-7.0", "pc-i440fx-7.1", "pc-i440fx-7.2", "pc-q35-2.4", "pc-q35-2.5", "pc-q35-2.6", "pc-q35-2.7"
],
"maxCpus": 255,
"defaultCpu": "qemu32"
},
{"names": ["x-remote"], "maxCpus": 1}
],
"cpuModels": [
"486", "Broadwell", "Broadwell-IBRS", "Broadwell-noTSX", "Broadwell-noTSX-IBRS", "Cascadelake-Server",
"Cascadelake-Server-noTSX", "Conroe", "Cooperlake", "Dhyana", "EPYC", "EPYC-IBPB", "EPYC-Milan", "EPYC-Rome",
"Haswell", "Haswell-IBRS", "Haswell-noTSX", "Haswell-noTSX-IBRS", "Icelake-Server", "Icelake-Server-noTSX",
"IvyBridge", "IvyBridge-IBRS", "Nehalem", "Nehalem-IBRS", "Opteron_G1", "Opteron_G2", "Opteron_G3",
"Opteron_G4", "Opteron_G5", "Penryn", "SandyBridge", "SandyBridge-IBRS", "Skylake-Client",
"Skylake-Client-IBRS", "Skylake-Client-noTSX-IBRS", "Skylake-Server", "Skylake-Server-IBRS",
"Skylake-Server-noTSX-IBRS", "Snowridge", "Westmere", "Westmere-IBRS", "athlon", "core2duo", "coreduo", "kvm32",
"kvm64", "n270", "pentium", "pentium2", "pentium3", "phenom", "qemu32", "qemu64"
],
"translatedCpuModels": ["Icelake-Client", "Icelake-Client-noTSX", "cpu64-rhel5", "cpu64-rhel6", "pentiumpro"],
"offers": [
{
"domainType": "qemu",
"families": ["isapc", "microvm", "pc-i440fx", "pc-q35"],
"values": {
"devices/interface/backendType": ["default"],
"iothreads": true,
"os": true,
"os/firmware": [],
"os/loader": true,
"os/loader/type": ["rom", "pflash"],
"os/loader/readonly": ["yes", "no"],
"os/loader/secure": ["no"],
"memoryBacking": true,
"memoryBacking/sourceType": ["file", "anonymous", "memfd"],
"devices/disk": true,
"devices/disk/diskDevice": ["disk", "cdrom", "floppy", "lun"],
"devices/disk/model": ["virtio", "virtio-transitional", "virtio-non-transitional"],
"devices/graphics": true,
"devices/graphics/type": ["sdl", "vnc", "spice", "egl-headless", "dbus"],
"devices/video": true,
"devices/video/modelType": ["vga", "cirrus", "vmvga", "qxl", "virtio", "none", "bochs", "ramfb"],
"devices/hostdev": true,
"devices/hostdev/mode": ["subsystem"],
"devices/hostdev/startupPolicy": ["default", "mandatory", "requisite", "optional"],
"devices/hostdev/subsysType": ["usb", "pci", "scsi"],
"devices/hostdev/capsType": [],
"devices/rng": true,
"devices/rng/model": ["virtio", "virtio-transitional", "virtio-non-transitional"],
"devices/rng/backendModel": ["random", "egd", "builtin"],
"devices/filesystem": true,
"devices/filesystem/driverType": ["path", "handle", "virtiofs"],
"devices/tpm": true,
"devices/tpm/model": ["tpm-tis", "tpm-crb"],
"devices/tpm/backendModel": ["passthrough", "emulator", "external"],
"devices/tpm/backendVersion": ["1.2", "2.0"],
"devices/redirdev": true,
"devices/redirdev/bus": ["usb"],
"devices/channel": true,
"devices/channel/type": ["pty", "unix", "spicevmc"],
"features/gic": false,
"features/vmcoreinfo": true,
"features/genid": true,
"features/backingStoreInput": true,
"features/backup": true,
"features/hyperv": true,
"features/hyperv/features": ["spinlocks", "vendor_id"],
"cpu/mode": ["maximum", "host-model", "custom"],
"cpu/deprecatedModel": []
}
},
{
"domainType": "qemu",
"families": ["isapc", "microvm", "pc-q35"],
"values": {"devices/disk/bus": ["fdc", "scsi", "virtio", "usb", "sata"]}
},
{
"domainType": "qemu",
"families": ["pc-i440fx"],
"values": {"devices/disk/bus": ["ide", "fdc", "scsi", "virtio", "usb", "sata"]}
}
]
},
"m68k": {
"emulator": "/usr/bin/qemu-system-m68k",
"defaultMachine": "mcf5208evb",
"aliases": {"virt": "virt-7.2"},
"machines": [
{
"names": [
"an5206", "mcf5208evb", "next-cube", "q800", "virt-6.0", "virt-6.1", "virt-6.2", "virt-7.0", "virt-7.1",
"virt-7.2"
],
"maxCpus": 1
}
],
"offers": [
{
"domainType": "qemu",
"families": ["virt"],
"values": {
"devices/interface/backendType": ["default"],
"iothreads": true,
"os": true,
"os/firmware": [],
"os/loader": true,
"os/loader/type": ["rom", "pflash"],
"os/loader/readonly": ["yes", "no"],
"os/loader/secure": ["no"],
"memoryBacking": true,
"memoryBacking/sourceType": ["file", "anonymous", "memfd"],
"devices/disk": true,
"devices/disk/diskDevice": ["disk", "cdrom", "floppy", "lun"],
"devices/disk/bus": ["fdc", "scsi", "virtio"],
"devices/disk/model": ["virtio"],
"devices/graphics": true,
"devices/graphics/type": ["sdl", "vnc", "spice", "egl-headless", "dbus"],
"devices/video": true,
"devices/video/modelType": ["virtio", "none"],
"devices/hostdev": true,
"devices/hostdev/mode": ["subsystem"],
"devices/hostdev/startupPolicy": ["default", "mandatory", "requisite", "optional"],
"devices/hostdev/subsysType": ["pci", "scsi"],
"devices/hostdev/capsType": [],
"devices/rng": true,
"devices/rng/model": ["virtio"],
"devices/rng/backendModel": ["random", "egd", "builtin"],
"devices/filesystem": true,
"devices/filesystem/driverType": ["path", "handle", "virtiofs"],
"devices/tpm": false,
"devices/redirdev": false,
"devices/channel": true,
"devices/channel/type": ["pty", "unix", "spicevmc"],
"features/gic": false,
"features/vmcoreinfo": false,
"features/genid": false,
"features/backingStoreInput": true,
"features/backup": true,
"cpu/mode": []
}
}
]
},
"microblaze": {
"emulator": "/usr/bin/qemu-system-microblaze",
"defaultMachine": "petalogix-s3adsp1800",
"machines": [{"names": ["petalogix-ml605", "petalogix-s3adsp1800", "xlnx-zynqmp-pmu"], "maxCpus": 1}]
},
"microblazeel": {
"emulator": "/usr/bin/qemu-system-microblazeel",
"defaultMachine": "petalogix-s3adsp1800",
"machines": [{"names": ["petalogix-ml605", "petalogix-s3adsp1800", "xlnx-zynqmp-pmu"], "maxCpus": 1}]
},
"ppc": {
"emulator": "/usr/bin/qemu-system-ppc",
"defaultMachine": "g3beige",
"machines": [
{"names": ["40p"], "maxCpus": 1, "defaultCpu": "ppc"},
{"names": ["bamboo"], "maxCpus": 1, "defaultCpu": "440ep"},
{"names": ["g3beige"], "maxCpus": 1, "defaultCpu": "g3"},
{"names": ["mac99", "pegasos2"], "maxCpus": 1, "defaultCpu": "g4"},
{"names": ["mpc8544ds"], "maxCpus": 15},
{"names": ["ppce500"], "maxCpus": 32},
{"names": ["ref405ep", "virtex-ml507"], "maxCpus": 1},
{"names": ["sam460ex"], "maxCpus": 1, "defaultCpu": "460ex"}
]
},
"ppc64": {
"emulator": "/usr/bin/qemu-system-ppc64",
"defaultMachine": "pseries-7.2",
"aliases": {"powernv": "powernv9", "pseries": "pseries-7.2"},
"machines": [
{"names": ["40p"], "maxCpus": 1, "defaultCpu": "ppc"},
{"names": ["bamboo"], "maxCpus": 1, "defaultCpu": "440ep"},
{"names": ["g3beige"], "maxCpus": 1, "defaultCpu": "g3"},
{"names": ["mac99"], "maxCpus": 1, "defaultCpu": "ppc64"},
{"names": ["mpc8544ds"], "maxCpus": 15},
{"names": ["pegasos2"], "maxCpus": 1, "defaultCpu": "g4"},
{"names": ["powernv8"], "maxCpus": 2048, "defaultCpu": "POWER8"},
{"names": ["powernv9"], "maxCpus": 2048, "defaultCpu": "POWER9"},
{"names": ["powernv10"], "maxCpus": 2048, "defaultCpu": "POWER10"},
{"names": ["ppce500"], "maxCpus": 32},
{
"names": [
"pseries-2.1", "pseries-2.2", "pseries-2.3", "pseries-2.4", "pseries-2.5", "pseries-2.6", "pseries-2.7"
],
"maxCpus": 4096,
"defaultCpu": "POWER7"
},
{
"names": [
"pseries-2.8", "pseries-2.9", "pseries-2.10", "pseries-2.11", "pseries-2.12", "pseries-2.12-sxxm",
"pseries-3.0", "pseries-3.1"
],
"maxCpus": 4096,
"defaultCpu": "POWER8"
},
{
"names": [
"pseries-4.0", "pseries-4.1", "pseries-4.2", "pseries-5.0", "pseries-5.1", "pseries-5.2", "pseries-6.0",
"pseries-6.1", "pseries-6.2", "pseries-7.0", "pseries-7.1", "pseries-7.2"
],
"maxCpus": 4096,
"defaultCpu": "POWER9"
},
{"names": ["ref405ep", "virtex-ml507"], "maxCpus": 1},
{"names": ["sam460ex"], "maxCpus": 1, "defaultCpu": "460ex"}
],
"cpuModels": ["POWER7", "POWER8", "POWER9", "POWER10"],
"offers": [
{
"domainType": "qemu",
"families": ["pseries"],
"values": {
"devices/interface/backendType": ["default"],
"iothreads": true,
"os": true,
"os/firmware": [],
"os/loader": true,
"os/loader/type": ["rom", "pflash"],
"os/loader/readonly": ["yes", "no"],
"os/loader/secure": ["no"],
"memoryBacking": true,
"memoryBacking/sourceType": ["file", "anonymous", "memfd"],
"devices/disk": true,
"devices/disk/diskDevice": ["disk", "cdrom", "lun"],
"devices/disk/bus": ["scsi", "virtio", "usb", "sata"],
"devices/disk/model": ["virtio", "virtio-transitional", "virtio-non-transitional"],
"devices/graphics": true,
"devices/graphics/type": ["sdl", "vnc", "spice", "egl-headless", "dbus"],
"devices/video": true,
"devices/video/modelType": ["vga", "cirrus", "vmvga", "virtio", "none", "bochs"],
"devices/hostdev": true,
"devices/hostdev/mode": ["subsystem"],
"devices/hostdev/startupPolicy": ["default", "mandatory", "requisite", "optional"],
"devices/hostdev/subsysType": ["usb", "pci", "scsi"],
"devices/hostdev/capsType": [],
"devices/rng": true,
"devices/rng/model": ["virtio", "virtio-transitional", "virtio-non-transitional"],
"devices/rng/backendModel": ["random", "egd", "builtin"],
"devices/filesystem": true,
"devices/filesystem/driverType": ["path", "handle", "virtiofs"],
"devices/tpm": true,
"devices/tpm/model": ["tpm-spapr", "spapr-tpm-proxy"],
"devices/tpm/backendModel": ["passthrough", "emulator", "external"],
"devices/tpm/backendVersion": ["1.2", "2.0"],
"devices/redirdev": true,
"devices/redirdev/bus": ["usb"],
"devices/channel": true,
"devices/channel/type": ["pty", "unix", "spicevmc"],
"features/gic": false,
"features/vmcoreinfo": false,
"features/genid": false,
"features/backingStoreInput": true,
"features/backup": true,
"cpu/mode": ["custom"],
"cpu/deprecatedModel": []
}
}
]
},
"ppc64le": {
"emulator": "/usr/bin/qemu-system-ppc64le",
"defaultMachine": "pseries-7.2",
"aliases": {"powernv": "powernv9", "pseries": "pseries-7.2"},
"machines": [
{"names": ["40p"], "maxCpus": 1, "defaultCpu": "ppc"},
{"names": ["bamboo"], "maxCpus": 1, "defaultCpu": "440ep"},
{"names": ["g3beige"], "maxCpus": 1, "defaultCpu": "g3"},
{"names": ["mac99"], "maxCpus": 1, "defaultCpu": "ppc64"},
{"names": ["mpc8544ds"], "maxCpus": 15},
{"names": ["pegasos2"], "maxCpus": 1, "defaultCpu": "g4"},
{"names": ["powernv8"], "maxCpus": 2048, "defaultCpu": "POWER8"},
{"names": ["powernv9"], "maxCpus": 2048, "defaultCpu": "POWER9"},
{"names": ["powernv10"], "maxCpus": 2048, "defaultCpu": "POWER10"},
{"names": ["ppce500"], "maxCpus": 32},
{
"names": [
"pseries-2.1", "pseries-2.2", "pseries-2.3", "pseries-2.4", "pseries-2.5", "pseries-2.6", "pseries-2.7"
],
"maxCpus": 4096,
"defaultCpu": "POWER7"
},
{
"names": [
"pseries-2.8", "pseries-2.9", "pseries-2.10", "pseries-2.11", "pseries-2.12", "pseries-2.12-sxxm",
"pseries-3.0", "pseries-3.1"
],
"maxCpus": 4096,
"defaultCpu": "POWER8"
},
{
"names": [
"pseries-4.0", "pseries-4.1", "pseries-4.2", "pseries-5.0", "pseries-5.1", "pseries-5.2", "pseries-6.0",
"pseries-6.1", "pseries-6.2", "pseries-7.0", "pseries-7.1", "pseries-7.2"
],
"maxCpus": 4096,
"defaultCpu": "POWER9"
},
{"names": ["ref405ep", "virtex-ml507"], "maxCpus": 1},
{"names": ["sam460ex"], "maxCpus": 1, "defaultCpu": "460ex"}
],
"cpuModels": ["POWER7", "POWER8", "POWER9", "POWER10"],
"offers": [
{
"domainType": "qemu",
"families": ["pseries"],
"values": {
"devices/interface/backendType": ["default"],
"iothreads": true,
"os": true,
"os/firmware": [],
"os/loader": true,
"os/loader/type": ["rom", "pflash"],
"os/loader/readonly": ["yes", "no"],
"os/loader/secure": ["no"],
"memoryBacking": true,
"memoryBacking/sourceType": ["file", "anonymous", "memfd"],
"devices/disk": true,
"devices/disk/diskDevice": ["disk", "cdrom", "lun"],
"devices/disk/bus": ["scsi", "virtio", "usb", "sata"],
"devices/disk/model": ["virtio", "virtio-transitional", "virtio-non-transitional"],
"devices/graphics": true,
"devices/graphics/type": ["sdl", "vnc", "spice", "egl-headless", "dbus"],
"devices/video": true,
"devices/video/modelType": ["vga", "cirrus", "vmvga", "virtio", "none", "bochs"],
"devices/hostdev": true,
"devices/hostdev/mode": ["subsystem"],
"devices/hostdev/startupPolicy": ["default", "mandatory", "requisite", "optional"],
"devices/hostdev/subsysType": ["usb", "pci", "scsi"],
"devices/hostdev/capsType": [],
"devices/rng": true,
"devices/rng/model": ["virtio", "virtio-transitional", "virtio-non-transitional"],
"devices/rng/backendModel": ["random", "egd", "builtin"],
"devices/filesystem": true,
"devices/filesystem/driverType": ["path", "handle", "virtiofs"],
"devices/tpm": true,
"devices/tpm/model": ["tpm-spapr", "spapr-tpm-proxy"],
"devices/tpm/backendModel": ["passthrough", "emulator", "external"],
"devices/tpm/backendVersion": ["1.2", "2.0"],
"devices/redirdev": true,
"devices/redirdev/bus": ["usb"],
"devices/channel": true,
"devices/channel/type": ["pty", "unix", "spicevmc"],
"features/gic": false,
"features/vmcoreinfo": false,
"features/genid": false,
"features/backingStoreInput": true,
"features/backup": true,
"cpu/mode": ["custom"],
"cpu/deprecatedModel": []
}
}
]
},
"riscv32": {
"emulator": "/usr/bin/qemu-system-riscv32",
"defaultMachine": "spike",
"machines": [
{"names": ["opentitan", "sifive_e"], "maxCpus": 1},
{"names": ["sifive_u"], "maxCpus": 5},
{"names": ["spike"], "maxCpus": 8},
{"names": ["virt"], "maxCpus": 512}
],
"offers": [
{
"domainType": "qemu",
"families": ["virt"],
"values": {
"devices/interface/backendType": ["default"],
"iothreads": true,
"os": true,
"os/firmware": [],
"os/loader": true,
"os/loader/type": ["rom", "pflash"],
"os/loader/readonly": ["yes", "no"],
"os/loader/secure": ["no"],
"memoryBacking": true,
"memoryBacking/sourceType": ["file", "anonymous", "memfd"],
"devices/disk": true,
"devices/disk/diskDevice": ["disk", "cdrom", "floppy", "lun"],
"devices/disk/bus": ["fdc", "scsi", "virtio", "usb", "sata"],
"devices/disk/model": ["virtio", "virtio-transitional", "virtio-non-transitional"],
"devices/graphics": true,
"devices/graphics/type": ["sdl", "vnc", "spice", "egl-headless", "dbus"],
"devices/video": true,
"devices/video/modelType": ["vga", "cirrus", "vmvga", "virtio", "none", "bochs", "ramfb"],
"devices/hostdev": true,
"devices/hostdev/mode": ["subsystem"],
"devices/hostdev/startupPolicy": ["default", "mandatory", "requisite", "optional"],
"devices/hostdev/subsysType": ["usb", "pci", "scsi"],
"devices/hostdev/capsType": [],
"devices/rng": true,
"devices/rng/model": ["virtio", "virtio-transitional", "virtio-non-transitional"],
"devices/rng/backendModel": ["random", "egd", "builtin"],
"devices/filesystem": true,
"devices/filesystem/driverType": ["path", "handle", "virtiofs"],
"devices/tpm": true,
"devices/tpm/model": ["tpm-tis"],
"devices/tpm/backendModel": ["passthrough", "emulator", "external"],
"devices/tpm/backendVersion": ["1.2", "2.0"],
"devices/redirdev": true,
"devices/redirdev/bus": ["usb"],
"devices/channel": true,
"devices/channel/type": ["pty", "unix", "spicevmc"],
"features/gic": false,
"features/vmcoreinfo": true,
"features/genid": false,
"features/backingStoreInput": true,
"features/backup": true,
"cpu/mode": []
}
}
]
},
"riscv64": {
"emulator": "/usr/bin/qemu-system-riscv64",
"defaultMachine": "spike",
"machines": [
{"names": ["microchip-icicle-kit", "sifive_u"], "maxCpus": 5},
{"names": ["shakti_c", "sifive_e"], "maxCpus": 1},
{"names": ["spike"], "maxCpus": 8},
{"names": ["virt"], "maxCpus": 512}
],
"offers": [
{
"domainType": "qemu",
"families": ["virt"],
"values": {
"devices/interface/backendType": ["default"],
"iothreads": true,
"os": true,
"os/firmware": [],
"os/loader": true,
"os/loader/type": ["rom", "pflash"],
"os/loader/readonly": ["yes", "no"],
"os/loader/secure": ["no"],
"memoryBacking": true,
"memoryBacking/sourceType": ["file", "anonymous", "memfd"],
"devices/disk": true,
"devices/disk/diskDevice": ["disk", "cdrom", "floppy", "lun"],
"devices/disk/bus": ["fdc", "scsi", "virtio", "usb", "sata"],
"devices/disk/model": ["virtio", "virtio-transitional", "virtio-non-transitional"],
"devices/graphics": true,
"devices/graphics/type": ["sdl", "vnc", "spice", "egl-headless", "dbus"],
"devices/video": true,
"devices/video/modelType": ["vga", "cirrus", "vmvga", "virtio", "none", "bochs", "ramfb"],
"devices/hostdev": true,
"devices/hostdev/mode": ["subsystem"],
"devices/hostdev/startupPolicy": ["default", "mandatory", "requisite", "optional"],
"devices/hostdev/subsysType": ["usb", "pci", "scsi"],
"devices/hostdev/capsType": [],
"devices/rng": true,
"devices/rng/model": ["virtio", "virtio-transitional", "virtio-non-transitional"],
"devices/rng/backendModel": ["random", "egd", "builtin"],
"devices/filesystem": true,
"devices/filesystem/driverType": ["path", "handle", "virtiofs"],
"devices/tpm": true,
"devices/tpm/model": ["tpm-tis"],
"devices/tpm/backendModel": ["passthrough", "emulator", "external"],
"devices/tpm/backendVersion": ["1.2", "2.0"],
"devices/redirdev": true,
"devices/redirdev/bus": ["usb"],
"devices/channel": true,
"devices/channel/type": ["pty", "unix", "spicevmc"],
"features/gic": false,
"features/vmcoreinfo": true,
"features/genid": false,
"features/backingStoreInput": true,
"features/backup": true,
"cpu/mode": []
}
}
]
},
"s390x": {
"emulator": "/usr/bin/qemu-system-s390x",
"defaultMachine": "s390-ccw-virtio-7.2",
"aliases": {"s390-ccw-virtio": "s390-ccw-virtio-7.2"},
"machines": [
{
"names": [
"s390-ccw-virtio-2.4", "s390-ccw-virtio-2.5", "s390-ccw-virtio-2.6", "s390-ccw-virtio-2.7",
"s390-ccw-virtio-2.8", "s390-ccw-virtio-2.9", "s390-ccw-virtio-2.10", "s390-ccw-virtio-2.11",
"s390-ccw-virtio-2.12", "s390-ccw-virtio-3.0", "s390-ccw-virtio-3.1", "s390-ccw-virtio-4.0",
"s390-ccw-virtio-4.1", "s390-ccw-virtio-4.2", "s390-ccw-virtio-5.0", "s390-ccw-virtio-5.1",
"s390-ccw-virtio-5.2", "s390-ccw-virtio-6.0", "s390-ccw-virtio-6.1", "s390-ccw-virtio-6.2",
"s390-ccw-virtio-7.0", "s390-ccw-virtio-7.1", "s390-ccw-virtio-7.2"
],
"maxCpus": 248,
"defaultCpu": "qemu"
}
],
"cpuModels": [
"gen15a", "gen15a-base", "gen15b", "gen15b-base", "gen16a", "gen16a-base", "gen16b", "gen16b-base", "max",
"qemu", "z9BC", "z9BC-base", "z9BC.2", "z9BC.2-base", "z9EC", "z9EC-base", "z9EC.2", "z9EC.2-base", "z9EC.3",
"z9EC.3-base", "z10BC", "z10BC-base", "z10BC.2", "z10BC.2-base", "z10EC", "z10EC-base", "z10EC.2",
"z10EC.2-base", "z10EC.3", "z10EC.3-base", "z13", "z13-base", "z13.2", "z13.2-base", "z13s", "z13s-base", "z14",
"z14-base", "z14.2", "z14.2-base", "z14ZR1", "z14ZR1-base", "z114", "z114-base", "z196", "z196-base", "z196.2",
"z196.2-base", "z800", "z800-base", "z890", "z890-base", "z890.2", "z890.2-base", "z890.3", "z890.3-base",
"z900", "z900-base", "z900.2", "z900.2-base", "z900.3", "z900.3-base", "z990", "z990-base", "z990.2",
"z990.2-base", "z990.3", "z990.3-base", "z990.4", "z990.4-base", "z990.5", "z990.5-base", "zBC12", "zBC12-base",
"zEC12", "zEC12-base", "zEC12.2", "zEC12.2-base"
],
"offers": [
{
"domainType": "qemu",
"families": ["s390-ccw-virtio"],
"values": {
"devices/interface/backendType": ["default"],
"iothreads": true,
"os": true,
"os/firmware": [],
"os/loader": true,
"os/loader/type": ["rom", "pflash"],
"os/loader/readonly": ["yes", "no"],
"os/loader/secure": ["no"],
"memoryBacking": true,
"memoryBacking/sourceType": ["file", "anonymous", "memfd"],
"devices/disk": true,
"devices/disk/diskDevice": ["disk", "cdrom", "floppy", "lun"],
"devices/disk/bus": ["fdc", "scsi", "virtio"],
"devices/disk/model": ["virtio", "virtio-transitional", "virtio-non-transitional"],
"devices/graphics": true,
"devices/graphics/type": ["sdl", "vnc", "spice", "egl-headless", "dbus"],
"devices/video": true,
"devices/video/modelType": ["virtio", "none"],
"devices/hostdev": true,
"devices/hostdev/mode": ["subsystem"],
"devices/hostdev/startupPolicy": ["default", "mandatory", "requisite", "optional"],
"devices/hostdev/subsysType": ["pci", "scsi"],
"devices/hostdev/capsType": [],
"devices/rng": true,
"devices/rng/model": ["virtio", "virtio-transitional", "virtio-non-transitional"],
"devices/rng/backendModel": ["random", "egd", "builtin"],
"devices/filesystem": true,
"devices/filesystem/driverType": ["path", "handle", "virtiofs"],
"devices/tpm": false,
"devices/redirdev": false,
"devices/channel": true,
"devices/channel/type": ["pty", "unix", "spicevmc"],
"features/gic": false,
"features/vmcoreinfo": false,
"features/genid": false,
"features/backingStoreInput": true,
"features/backup": true,
"cpu/mode": ["maximum", "custom"],
"cpu/deprecatedModel": []
}
}
]
},
"sh4": {
"emulator": "/usr/bin/qemu-system-sh4",
"defaultMachine": "shix",
"machines": [{"names": ["r2d", "shix"], "maxCpus": 1}]
},
"sh4eb": {
"emulator": "/usr/bin/qemu-system-sh4eb",
"defaultMachine": "shix",
"machines": [{"names": ["r2d", "shix"], "maxCpus": 1}]
},
"x86_64": {
"emulator": "/usr/bin/qemu-system-x86_64",
"defaultMachine": "pc-i440fx-7.2",
"aliases": {"pc": "pc-i440fx-7.2", "q35": "pc-q35-7.2"},
"machines": [
{"names": ["isapc"], "maxCpus": 1, "defaultCpu": "486"},
{
"names": [
"microvm", "pc-q35-2.8", "pc-q35-2.9", "pc-q35-2.10", "pc-q35-2.11", "pc-q35-2.12", "pc-q35-3.0",
"pc-q35-3.1", "pc-q35-4.0", "pc-q35-4.0.1", "pc-q35-4.1", "pc-q35-4.2", "pc-q35-5.0", "pc-q35-5.1",
"pc-q35-5.2", "pc-q35-6.0", "pc-q35-6.1", "pc-q35-6.2", "pc-q35-7.0", "pc-q35-7.1", "pc-q35-7.2"
],
"maxCpus": 288,
"defaultCpu": "qemu64"
},
{
"names": ["pc-i440fx-1.4", "pc-i440fx-1.5", "pc-i440fx-1.6", "pc-i440fx-1.7"],
"maxCpus": 255,
"deprecated": true,
"defaultCpu": "qemu64"
},
{
"names": [
"pc-i440fx-2.0", "pc-i440fx-2.1", "pc-i440fx-2.2", "pc-i440fx-2.3", "pc-i440fx-2.4", "pc-i440fx-2.5",
"pc-i440fx-2.6", "pc-i440fx-2.7", "pc-i440fx-2.8", "pc-i440fx-2.9", "pc-i440fx-2.10", "pc-i440fx-2.11",
"pc-i440fx-2.12", "pc-i440fx-3.0", "pc-i440fx-3.1", "pc-i440fx-4.0", "pc-i440fx-4.1", "pc-i440fx-4.2",
"pc-i440fx-5.0", "pc-i440fx-5.1", "pc-i440fx-5.2", "pc-i440fx-6.0", "pc-i440fx-6.1", "pc-i440fx-6.2",
"pc-i440fx-7.0", "pc-i440fx-7.1", "pc-i440fx-7.2", "pc-q35-2.4", "pc-q35-2.5", "pc-q35-2.6", "pc-q35-2.7"
],
"maxCpus": 255,
"defaultCpu": "qemu64"
},
{"names": ["x-remote"], "maxCpus": 1}
],
"cpuModels": [
"486", "Broadwell", "Broadwell-IBRS", "Broadwell-noTSX", "Broadwell-noTSX-IBRS", "Cascadelake-Server",
"Cascadelake-Server-noTSX", "Conroe", "Cooperlake", "Dhyana", "EPYC", "EPYC-IBPB", "EPYC-Milan", "EPYC-Rome",
"Haswell", "Haswell-IBRS", "Haswell-noTSX", "Haswell-noTSX-IBRS", "Icelake-Server", "Icelake-Server-noTSX",
"IvyBridge", "IvyBridge-IBRS", "Nehalem", "Nehalem-IBRS", "Opteron_G1", "Opteron_G2", "Opteron_G3",
"Opteron_G4", "Opteron_G5", "Penryn", "SandyBridge", "SandyBridge-IBRS", "Skylake-Client",
"Skylake-Client-IBRS", "Skylake-Client-noTSX-IBRS", "Skylake-Server", "Skylake-Server-IBRS",
"Skylake-Server-noTSX-IBRS", "Snowridge", "Westmere", "Westmere-IBRS", "athlon", "core2duo", "coreduo", "kvm32",
"kvm64", "n270", "pentium", "pentium2", "pentium3", "phenom", "qemu32", "qemu64"
],
"translatedCpuModels": ["Icelake-Client", "Icelake-Client-noTSX", "cpu64-rhel5", "cpu64-rhel6", "pentiumpro"],
"offers": [
{
"domainType": "qemu",
"families": ["isapc", "microvm", "pc-i440fx", "pc-q35"],
"values": {
"devices/interface/backendType": ["default"],
"iothreads": true,
"os": true,
"os/loader": true,
"os/loader/type": ["rom", "pflash"],
"os/loader/readonly": ["yes", "no"],
"memoryBacking": true,
"memoryBacking/sourceType": ["file", "anonymous", "memfd"],
"devices/disk": true,
"devices/disk/diskDevice": ["disk", "cdrom", "floppy", "lun"],
"devices/disk/model": ["virtio", "virtio-transitional", "virtio-non-transitional"],
"devices/graphics": true,
"devices/graphics/type": ["sdl", "vnc", "spice", "egl-headless", "dbus"],
"devices/video": true,
"devices/video/modelType": ["vga", "cirrus", "vmvga", "qxl", "virtio", "none", "bochs", "ramfb"],
"devices/hostdev": true,
"devices/hostdev/mode": ["subsystem"],
"devices/hostdev/startupPolicy": ["default", "mandatory", "requisite", "optional"],
"devices/hostdev/subsysType": ["usb", "pci", "scsi"],
"devices/hostdev/capsType": [],
"devices/rng": true,
"devices/rng/model": ["virtio", "virtio-transitional", "virtio-non-transitional"],
"devices/rng/backendModel": ["random", "egd", "builtin"],
"devices/filesystem": true,
"devices/filesystem/driverType": ["path", "handle", "virtiofs"],
"devices/tpm": true,
"devices/tpm/model": ["tpm-tis", "tpm-crb"],
"devices/tpm/backendModel": ["passthrough", "emulator", "external"],
"devices/tpm/backendVersion": ["1.2", "2.0"],
"devices/redirdev": true,
"devices/redirdev/bus": ["usb"],
"devices/channel": true,
"devices/channel/type": ["pty", "unix", "spicevmc"],
"features/gic": false,
"features/vmcoreinfo": true,
"features/genid": true,
"features/backingStoreInput": true,
"features/backup": true,
"features/hyperv": true,
"features/hyperv/features": ["spinlocks", "vendor_id"],
"cpu/mode": ["maximum", "host-model", "custom"],
"cpu/deprecatedModel": []
}
},
{"domainType": "qemu", "families": ["isapc", "microvm"], "values": {"os/firmware": []}},
{
"domainType": "qemu",
"families": ["isapc", "microvm", "pc-i440fx"],
"values": {"os/loader/secure": ["no"]}
},
{
"domainType": "qemu",
"families": ["isapc", "microvm", "pc-q35"],
"values": {"devices/disk/bus": ["fdc", "scsi", "virtio", "usb", "sata"]}
},
{
"domainType": "qemu",
"families": ["pc-i440fx", "pc-q35"],
"values": {"os/firmware": ["efi"]}
},
{"domainType": "qemu", "families": ["pc-q35"], "values": {"os/loader/secure": ["yes", "no"]}},
{
"domainType": "qemu",
"families": ["pc-i440fx"],
"values": {"devices/disk/bus": ["ide", "fdc", "scsi", "virtio", "usb", "sata"]}
}
]
},
"xtensa": {
"emulator": "/usr/bin/qemu-system-xtensa",
"defaultMachine": "sim",
"machines": [
{
"names": [
"kc705", "kc705-nommu", "lx60", "lx60-nommu", "lx200", "lx200-nommu", "ml605", "ml605-nommu", "virt"
],
"maxCpus": 32
},
{"names": ["sim"], "maxCpus": 4}
],
"offers": [
{
"domainType": "qemu",
"families": ["virt"],
"values": {
"devices/interface/backendType": ["default"],
"iothreads": true,
"os": true,
"os/firmware": [],
"os/loader": true,
"os/loader/type": ["rom", "pflash"],
"os/loader/readonly": ["yes", "no"],
"os/loader/secure": ["no"],
"memoryBacking": true,
"memoryBacking/sourceType": ["file", "anonymous", "memfd"],
"devices/disk": true,
"devices/disk/diskDevice": ["disk", "cdrom", "floppy", "lun"],
"devices/disk/bus": ["fdc", "scsi", "virtio", "usb", "sata"],
"devices/disk/model": ["virtio", "virtio-transitional", "virtio-non-transitional"],
"devices/graphics": true,
"devices/graphics/type": ["sdl", "vnc", "spice", "egl-headless", "dbus"],
"devices/video": true,
"devices/video/modelType": ["vga", "cirrus", "vmvga", "virtio", "none", "bochs"],
"devices/hostdev": true,
"devices/hostdev/mode": ["subsystem"],
"devices/hostdev/startupPolicy": ["default", "mandatory", "requisite", "optional"],
"devices/hostdev/subsysType": ["usb", "pci", "scsi"],
"devices/hostdev/capsType": [],
"devices/rng": true,
"devices/rng/model": ["virtio", "virtio-transitional", "virtio-non-transitional"],
"devices/rng/backendModel": ["random", "egd", "builtin"],
"devices/filesystem": true,
"devices/filesystem/driverType": ["path", "handle", "virtiofs"],
"devices/tpm": false,
"devices/redirdev": true,
"devices/redirdev/bus": ["usb"],
"devices/channel": true,
"devices/channel/type": ["pty", "unix", "spicevmc"],
"features/gic": false,
"features/vmcoreinfo": false,
"features/genid": false,
"features/backingStoreInput": true,
"features/backup": true,
"cpu/mode": []
}
}
]
},
"xtensaeb": {
"emulator": "/usr/bin/qemu-system-xtensaeb",
"defaultMachine": "sim",
"machines": [
{
"names": [
"kc705", "kc705-nommu", "lx60", "lx60-nommu", "lx200", "lx200-nommu", "ml605", "ml605-nommu", "virt"
],
"maxCpus": 32
},
{"names": ["sim"], "maxCpus": 4}
],
"offers": [
{
"domainType": "qemu",
"families": ["virt"],
"values": {
"devices/interface/backendType": ["default"],
"iothreads": true,
"os": true,
"os/firmware": [],
"os/loader": true,
"os/loader/type": ["rom", "pflash"],
"os/loader/readonly": ["yes", "no"],
"os/loader/secure": ["no"],
"memoryBacking": true,
"memoryBacking/sourceType": ["file", "anonymous", "memfd"],
"devices/disk": true,
"devices/disk/diskDevice": ["disk", "cdrom", "floppy", "lun"],
"devices/disk/bus": ["fdc", "scsi", "virtio", "usb", "sata"],
"devices/disk/model": ["virtio", "virtio-transitional", "virtio-non-transitional"],
"devices/graphics": true,
"devices/graphics/type": ["sdl", "vnc", "spice", "egl-headless", "dbus"],
"devices/video": true,
"devices/video/modelType": ["vga", "cirrus", "vmvga", "virtio", "none", "bochs"],
"devices/hostdev": true,
"devices/hostdev/mode": ["subsystem"],
"devices/hostdev/startupPolicy": ["default", "mandatory", "requisite", "optional"],
"devices/hostdev/subsysType": ["usb", "pci", "scsi"],
"devices/hostdev/capsType": [],
"devices/rng": true,
"devices/rng/model": ["virtio", "virtio-transitional", "virtio-non-transitional"],
"devices/rng/backendModel": ["random", "egd", "builtin"],
"devices/filesystem": true,
"devices/filesystem/driverType": ["path", "handle", "virtiofs"],
"devices/tpm": false,
"devices/redirdev": true,
"devices/redirdev/bus": ["usb"],
"devices/channel": true,
"devices/channel/type": ["pty", "unix", "spicevmc"],
"features/gic": false,
"features/vmcoreinfo": false,
"features/genid": false,
"features/backingStoreInput": true,
"features/backup": true,
"cpu/mode": []
}
}
]
}
},
"firmware": [
{
"name": "40-edk2-aarch64-secure-enrolled.json",
"interfaces": ["uefi"],
"device": "flash",
"mode": "split",
"loader": "/usr/share/AAVMF/AAVMF_CODE.ms.fd",
"format": "raw",
"nvramTemplate": "/usr/share/AAVMF/AAVMF_VARS.ms.fd",
"nvramFormat": "raw",
"targets": [{"arch": "aarch64", "machines": ["virt-*"]}],
"features": ["enrolled-keys", "secure-boot", "verbose-static"]
},
{
"name": "40-edk2-x86_64-secure-enrolled.json",
"interfaces": ["uefi"],
"device": "flash",
"mode": "split",
"loader": "/usr/share/OVMF/OVMF_CODE_4M.ms.fd",
"format": "raw",
"nvramTemplate": "/usr/share/OVMF/OVMF_VARS_4M.ms.fd",
"nvramFormat": "raw",
"targets": [{"arch": "x86_64", "machines": ["pc-q35-*"]}],
"features": ["acpi-s3", "amd-sev", "enrolled-keys", "requires-smm", "secure-boot", "verbose-dynamic"]
},
{
"name": "50-edk2-aarch64-secure.json",
"interfaces": ["uefi"],
"device": "flash",
"mode": "split",
"loader": "/usr/share/AAVMF/AAVMF_CODE.secboot.fd",
"format": "raw",
"nvramTemplate": "/usr/share/AAVMF/AAVMF_VARS.fd",
"nvramFormat": "raw",
"targets": [{"arch": "aarch64", "machines": ["virt-*"]}],
"features": ["secure-boot", "verbose-static"]
},
{
"name": "50-edk2-x86_64-secure.json",
"interfaces": ["uefi"],
"device": "flash",
"mode": "split",
"loader": "/usr/share/OVMF/OVMF_CODE_4M.secboot.fd",
"format": "raw",
"nvramTemplate": "/usr/share/OVMF/OVMF_VARS_4M.fd",
"nvramFormat": "raw",
"targets": [{"arch": "x86_64", "machines": ["pc-q35-*"]}],
"features": ["acpi-s3", "amd-sev", "requires-smm", "secure-boot", "verbose-dynamic"]
},
{
"name": "60-edk2-aarch64.json",
"interfaces": ["uefi"],
"device": "flash",
"mode": "split",
"loader": "/usr/share/AAVMF/AAVMF_CODE.fd",
"format": "raw",
"nvramTemplate": "/usr/share/AAVMF/AAVMF_VARS.fd",
"nvramFormat": "raw",
"targets": [{"arch": "aarch64", "machines": ["virt-*"]}],
"features": ["verbose-static"]
},
{
"name": "60-edk2-x86_64.json",
"interfaces": ["uefi"],
"device": "flash",
"mode": "split",
"loader": "/usr/share/OVMF/OVMF_CODE_4M.fd",
"format": "raw",
"nvramTemplate": "/usr/share/OVMF/OVMF_VARS_4M.fd",
"nvramFormat": "raw",
"targets": [{"arch": "x86_64", "machines": ["pc-i440fx-*", "pc-q35-*"]}],
"features": ["acpi-s3", "amd-sev", "verbose-dynamic"]
}
],
"firmwareLinks": {
"/usr/share/AAVMF/AAVMF_CODE.ms.fd": "/usr/share/AAVMF/AAVMF_CODE.fd",
"/usr/share/AAVMF/AAVMF_CODE.snakeoil.fd": "/usr/share/AAVMF/AAVMF_CODE.fd",
"/usr/share/OVMF/OVMF_CODE.ms.fd": "/usr/share/OVMF/OVMF_CODE.secboot.fd",
"/usr/share/OVMF/OVMF_CODE_4M.ms.fd": "/usr/share/OVMF/OVMF_CODE_4M.secboot.fd",
"/usr/share/OVMF/OVMF_CODE_4M.snakeoil.fd": "/usr/share/OVMF/OVMF_CODE_4M.secboot.fd"
}
}
`
