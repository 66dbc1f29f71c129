// Written by tools/record-hosts.ts.
export const profile: string = `{
"formatVersion": 1,
"name": "debian-13",
"libvirt": "11.3.0",
"qemu": "10.0.13",
"arch": "x86_64",
"stateFolder": "/var/lib/libvirt/qemu",
"architectures": {
"aarch64": {
"emulator": "/usr/bin/qemu-system-aarch64",
"defaultMachine": "virt-10.0",
"aliases": {"ast2700-evb": "ast2700a0-evb", "virt": "virt-10.0"},
"machines": [
{
"names": ["ast1030-evb", "b-l475e-iot01a", "mps2-an386", "netduinoplus2", "olimex-stm32-h405"],
"maxCpus": 1,
"defaultCpu": "cortex-m4",
"acpi": false
},
{
"names": [
"ast2500-evb", "fp5280g2-bmc", "g220a-bmc", "romulus-bmc", "sonorapass-bmc", "supermicro-x11spi-bmc",
"tiogapass-bmc", "witherspoon-bmc", "yosemitev2-bmc"
],
"maxCpus": 1,
"defaultCpu": "arm1176",
"acpi": false
},
{
"names": [
"ast2600-evb", "bletchley-bmc", "fby35-bmc", "fuji-bmc", "qcom-dc-scm-v1-bmc", "qcom-firework-bmc",
"rainier-bmc"
],
"maxCpus": 2,
"defaultCpu": "cortex-a7",
"acpi": false
},
{
"names": ["ast2700a0-evb", "ast2700a1-evb", "npcm845-evb"],
"maxCpus": 4,
"defaultCpu": "cortex-a35",
"acpi": false
},
{"names": ["bpim2u", "orangepi-pc"], "maxCpus": 4, "defaultCpu": "cortex-a7", "acpi": false},
{
"names": ["canon-a1100", "imx25-pdk", "kzm", "mcimx6ul-evk", "microbit", "raspi0", "raspi1ap"],
"maxCpus": 1,
"acpi": false
},
{"names": ["collie"], "maxCpus": 1, "defaultCpu": "sa1110", "acpi": false},
{
"names": ["cubieboard", "realview-pb-a8"],
"maxCpus": 1,
"defaultCpu": "cortex-a8",
"acpi": false
},
{
"names": [
"emcraft-sf2", "lm3s811evb", "lm3s6965evb", "mps2-an385", "mps2-an511", "netduino2", "stm32vldiscovery"
],
"maxCpus": 1,
"defaultCpu": "cortex-m3",
"acpi": false
},
{"names": ["fby35"], "maxCpus": 3, "acpi": false},
{
"names": ["highbank", "realview-pbx-a9", "vexpress-a9"],
"maxCpus": 4,
"defaultCpu": "cortex-a9",
"acpi": false
},
{
"names": [
"imx8mp-evk", "raspi2b", "raspi3ap", "raspi3b", "raspi4b", "sabrelite", "xlnx-versal-virt"
],
"maxCpus": 4,
"acpi": false
},
{
"names": [
"integratorcp", "musicpal", "palmetto-bmc", "quanta-q71l-bmc", "realview-eb", "supermicrox11-bmc",
"versatileab", "versatilepb"
],
"maxCpus": 1,
"defaultCpu": "arm926",
"acpi": false
},
{
"names": [
"kudo-bmc", "mori-bmc", "npcm750-evb", "nuri", "quanta-gbs-bmc", "quanta-gsj", "smdkc210", "xilinx-zynq-a9"
],
"maxCpus": 2,
"defaultCpu": "cortex-a9",
"acpi": false
},
{"names": ["mcimx7d-sabre"], "maxCpus": 2, "acpi": false},
{
"names": ["midway", "vexpress-a15"],
"maxCpus": 4,
"defaultCpu": "cortex-a15",
"acpi": false
},
{"names": ["mps2-an500"], "maxCpus": 1, "defaultCpu": "cortex-m7", "acpi": false},
{"names": ["mps2-an505"], "maxCpus": 1, "defaultCpu": "cortex-m33", "acpi": false},
{
"names": ["mps2-an521", "mps3-an524", "musca-a", "musca-b1"],
"maxCpus": 2,
"defaultCpu": "cortex-m33",
"acpi": false
},
{"names": ["mps3-an536"], "maxCpus": 2, "defaultCpu": "cortex-r52", "acpi": false},
{"names": ["mps3-an547"], "maxCpus": 1, "defaultCpu": "cortex-m55", "acpi": false},
{"names": ["realview-eb-mpcore"], "maxCpus": 4, "defaultCpu": "arm11mpcore", "acpi": false},
{"names": ["sbsa-ref"], "maxCpus": 512, "defaultCpu": "neoverse-n2", "acpi": false},
{"names": ["sx1", "sx1-v1"], "maxCpus": 1, "defaultCpu": "ti925t", "acpi": false},
{
"names": ["virt-2.6", "virt-2.7", "virt-2.8", "virt-2.9", "virt-2.10", "virt-2.11", "virt-2.12"],
"maxCpus": 255,
"deprecated": true,
"defaultCpu": "cortex-a15",
"acpi": true
},
{
"names": [
"virt-3.0", "virt-3.1", "virt-4.0", "virt-4.1", "virt-4.2", "virt-5.0", "virt-5.1", "virt-5.2", "virt-6.0",
"virt-6.1", "virt-6.2", "virt-7.0"
],
"maxCpus": 512,
"deprecated": true,
"defaultCpu": "cortex-a15",
"acpi": true
},
{
"names": [
"virt-7.1", "virt-7.2", "virt-8.0", "virt-8.1", "virt-8.2", "virt-9.0", "virt-9.1", "virt-9.2", "virt-10.0"
],
"maxCpus": 512,
"defaultCpu": "cortex-a15",
"acpi": true
},
{"names": ["xlnx-zcu102"], "maxCpus": 6, "acpi": false}
],
"cpuModels": [
"a64fx", "arm11mpcore", "arm926", "arm946", "arm1026", "arm1136", "arm1136-r2", "arm1176", "cortex-a7",
"cortex-a8", "cortex-a9", "cortex-a15", "cortex-a35", "cortex-a53", "cortex-a55", "cortex-a57", "cortex-a72",
"cortex-a76", "cortex-a710", "cortex-m0", "cortex-m3", "cortex-m4", "cortex-m7", "cortex-m33", "cortex-m55",
"cortex-r5", "cortex-r5f", "cortex-r52", "max", "neoverse-n1", "neoverse-n2", "neoverse-v1", "pxa250", "pxa255",
"pxa260", "pxa261", "pxa262", "pxa270", "pxa270-a0", "pxa270-a1", "pxa270-b0", "pxa270-b1", "pxa270-c0",
"pxa270-c5", "sa1100", "sa1110", "ti925t"
],
"offers": [
{
"domainType": "qemu",
"families": ["virt"],
"values": {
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
"devices/video/modelType": ["vga", "cirrus", "virtio", "none", "bochs", "ramfb"],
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
"devices/crypto": true,
"devices/crypto/model": ["virtio"],
"devices/crypto/type": ["qemu"],
"devices/crypto/backendModel": ["builtin"],
"devices/interface": true,
"devices/interface/backendType": ["default", "passt"],
"devices/panic": true,
"devices/panic/model": ["pvpanic"],
"features/gic": true,
"features/gic/version": ["2", "3"],
"features/vmcoreinfo": true,
"features/genid": false,
"features/backingStoreInput": true,
"features/backup": true,
"features/async-teardown": true,
"features/ps2": false,
"cpu/mode": ["maximum", "custom"],
"cpu/deprecatedModel": []
}
}
]
},
"armv6l": {
"emulator": "/usr/bin/qemu-system-arm",
"defaultMachine": "virt-10.0",
"aliases": {"virt": "virt-10.0"},
"machines": [
{
"names": ["ast1030-evb", "b-l475e-iot01a", "mps2-an386", "netduinoplus2", "olimex-stm32-h405"],
"maxCpus": 1,
"defaultCpu": "cortex-m4",
"acpi": false
},
{
"names": [
"ast2500-evb", "fp5280g2-bmc", "g220a-bmc", "romulus-bmc", "sonorapass-bmc", "supermicro-x11spi-bmc",
"tiogapass-bmc", "witherspoon-bmc", "yosemitev2-bmc"
],
"maxCpus": 1,
"defaultCpu": "arm1176",
"acpi": false
},
{
"names": [
"ast2600-evb", "bletchley-bmc", "fby35-bmc", "fuji-bmc", "qcom-dc-scm-v1-bmc", "qcom-firework-bmc",
"rainier-bmc"
],
"maxCpus": 2,
"defaultCpu": "cortex-a7",
"acpi": false
},
{"names": ["bpim2u", "orangepi-pc"], "maxCpus": 4, "defaultCpu": "cortex-a7", "acpi": false},
{
"names": ["canon-a1100", "imx25-pdk", "kzm", "mcimx6ul-evk", "microbit", "raspi0", "raspi1ap"],
"maxCpus": 1,
"acpi": false
},
{"names": ["collie"], "maxCpus": 1, "defaultCpu": "sa1110", "acpi": false},
{
"names": ["cubieboard", "realview-pb-a8"],
"maxCpus": 1,
"defaultCpu": "cortex-a8",
"acpi": false
},
{
"names": [
"emcraft-sf2", "lm3s811evb", "lm3s6965evb", "mps2-an385", "mps2-an511", "netduino2", "stm32vldiscovery"
],
"maxCpus": 1,
"defaultCpu": "cortex-m3",
"acpi": false
},
{"names": ["fby35"], "maxCpus": 3, "acpi": false},
{
"names": ["highbank", "realview-pbx-a9", "vexpress-a9"],
"maxCpus": 4,
"defaultCpu": "cortex-a9",
"acpi": false
},
{
"names": [
"integratorcp", "musicpal", "palmetto-bmc", "quanta-q71l-bmc", "realview-eb", "supermicrox11-bmc",
"versatileab", "versatilepb"
],
"maxCpus": 1,
"defaultCpu": "arm926",
"acpi": false
},
{
"names": [
"kudo-bmc", "mori-bmc", "npcm750-evb", "nuri", "quanta-gbs-bmc", "quanta-gsj", "smdkc210", "xilinx-zynq-a9"
],
"maxCpus": 2,
"defaultCpu": "cortex-a9",
"acpi": false
},
{"names": ["mcimx7d-sabre"], "maxCpus": 2, "acpi": false},
{
"names": ["midway", "vexpress-a15"],
"maxCpus": 4,
"defaultCpu": "cortex-a15",
"acpi": false
},
{"names": ["mps2-an500"], "maxCpus": 1, "defaultCpu": "cortex-m7", "acpi": false},
{"names": ["mps2-an505"], "maxCpus": 1, "defaultCpu": "cortex-m33", "acpi": false},
{
"names": ["mps2-an521", "mps3-an524", "musca-a", "musca-b1"],
"maxCpus": 2,
"defaultCpu": "cortex-m33",
"acpi": false
},
{"names": ["mps3-an536"], "maxCpus": 2, "defaultCpu": "cortex-r52", "acpi": false},
{"names": ["mps3-an547"], "maxCpus": 1, "defaultCpu": "cortex-m55", "acpi": false},
{"names": ["raspi2b", "sabrelite"], "maxCpus": 4, "acpi": false},
{"names": ["realview-eb-mpcore"], "maxCpus": 4, "defaultCpu": "arm11mpcore", "acpi": false},
{"names": ["sx1", "sx1-v1"], "maxCpus": 1, "defaultCpu": "ti925t", "acpi": false},
{
"names": ["virt-2.6", "virt-2.7", "virt-2.8", "virt-2.9", "virt-2.10", "virt-2.11", "virt-2.12"],
"maxCpus": 255,
"deprecated": true,
"defaultCpu": "cortex-a15",
"acpi": true
},
{
"names": [
"virt-3.0", "virt-3.1", "virt-4.0", "virt-4.1", "virt-4.2", "virt-5.0", "virt-5.1", "virt-5.2", "virt-6.0",
"virt-6.1", "virt-6.2", "virt-7.0"
],
"maxCpus": 512,
"deprecated": true,
"defaultCpu": "cortex-a15",
"acpi": true
},
{
"names": [
"virt-7.1", "virt-7.2", "virt-8.0", "virt-8.1", "virt-8.2", "virt-9.0", "virt-9.1", "virt-9.2", "virt-10.0"
],
"maxCpus": 512,
"defaultCpu": "cortex-a15",
"acpi": true
}
],
"cpuModels": [
"arm11mpcore", "arm926", "arm946", "arm1026", "arm1136", "arm1136-r2", "arm1176", "cortex-a7", "cortex-a8",
"cortex-a9", "cortex-a15", "cortex-m0", "cortex-m3", "cortex-m4", "cortex-m7", "cortex-m33", "cortex-m55",
"cortex-r5", "cortex-r5f", "cortex-r52", "max", "pxa250", "pxa255", "pxa260", "pxa261", "pxa262", "pxa270",
"pxa270-a0", "pxa270-a1", "pxa270-b0", "pxa270-b1", "pxa270-c0", "pxa270-c5", "sa1100", "sa1110", "ti925t"
],
"offers": [
{
"domainType": "qemu",
"families": ["virt"],
"values": {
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
"devices/video/modelType": ["vga", "cirrus", "virtio", "none", "bochs", "ramfb"],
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
"devices/crypto": true,
"devices/crypto/model": ["virtio"],
"devices/crypto/type": ["qemu"],
"devices/crypto/backendModel": ["builtin"],
"devices/interface": true,
"devices/interface/backendType": ["default", "passt"],
"devices/panic": true,
"devices/panic/model": ["pvpanic"],
"features/gic": true,
"features/gic/version": ["2", "3"],
"features/vmcoreinfo": true,
"features/genid": false,
"features/backingStoreInput": true,
"features/backup": true,
"features/async-teardown": true,
"features/ps2": false,
"cpu/mode": ["maximum", "custom"],
"cpu/deprecatedModel": []
}
}
]
},
"armv7l": {
"emulator": "/usr/bin/qemu-system-arm",
"defaultMachine": "virt-10.0",
"aliases": {"virt": "virt-10.0"},
"machines": [
{
"names": ["ast1030-evb", "b-l475e-iot01a", "mps2-an386", "netduinoplus2", "olimex-stm32-h405"],
"maxCpus": 1,
"defaultCpu": "cortex-m4",
"acpi": false
},
{
"names": [
"ast2500-evb", "fp5280g2-bmc", "g220a-bmc", "romulus-bmc", "sonorapass-bmc", "supermicro-x11spi-bmc",
"tiogapass-bmc", "witherspoon-bmc", "yosemitev2-bmc"
],
"maxCpus": 1,
"defaultCpu": "arm1176",
"acpi": false
},
{
"names": [
"ast2600-evb", "bletchley-bmc", "fby35-bmc", "fuji-bmc", "qcom-dc-scm-v1-bmc", "qcom-firework-bmc",
"rainier-bmc"
],
"maxCpus": 2,
"defaultCpu": "cortex-a7",
"acpi": false
},
{"names": ["bpim2u", "orangepi-pc"], "maxCpus": 4, "defaultCpu": "cortex-a7", "acpi": false},
{
"names": ["canon-a1100", "imx25-pdk", "kzm", "mcimx6ul-evk", "microbit", "raspi0", "raspi1ap"],
"maxCpus": 1,
"acpi": false
},
{"names": ["collie"], "maxCpus": 1, "defaultCpu": "sa1110", "acpi": false},
{
"names": ["cubieboard", "realview-pb-a8"],
"maxCpus": 1,
"defaultCpu": "cortex-a8",
"acpi": false
},
{
"names": [
"emcraft-sf2", "lm3s811evb", "lm3s6965evb", "mps2-an385", "mps2-an511", "netduino2", "stm32vldiscovery"
],
"maxCpus": 1,
"defaultCpu": "cortex-m3",
"acpi": false
},
{"names": ["fby35"], "maxCpus": 3, "acpi": false},
{
"names": ["highbank", "realview-pbx-a9", "vexpress-a9"],
"maxCpus": 4,
"defaultCpu": "cortex-a9",
"acpi": false
},
{
"names": [
"integratorcp", "musicpal", "palmetto-bmc", "quanta-q71l-bmc", "realview-eb", "supermicrox11-bmc",
"versatileab", "versatilepb"
],
"maxCpus": 1,
"defaultCpu": "arm926",
"acpi": false
},
{
"names": [
"kudo-bmc", "mori-bmc", "npcm750-evb", "nuri", "quanta-gbs-bmc", "quanta-gsj", "smdkc210", "xilinx-zynq-a9"
],
"maxCpus": 2,
"defaultCpu": "cortex-a9",
"acpi": false
},
{"names": ["mcimx7d-sabre"], "maxCpus": 2, "acpi": false},
{
"names": ["midway", "vexpress-a15"],
"maxCpus": 4,
"defaultCpu": "cortex-a15",
"acpi": false
},
{"names": ["mps2-an500"], "maxCpus": 1, "defaultCpu": "cortex-m7", "acpi": false},
{"names": ["mps2-an505"], "maxCpus": 1, "defaultCpu": "cortex-m33", "acpi": false},
{
"names": ["mps2-an521", "mps3-an524", "musca-a", "musca-b1"],
"maxCpus": 2,
"defaultCpu": "cortex-m33",
"acpi": false
},
{"names": ["mps3-an536"], "maxCpus": 2, "defaultCpu": "cortex-r52", "acpi": false},
{"names": ["mps3-an547"], "maxCpus": 1, "defaultCpu": "cortex-m55", "acpi": false},
{"names": ["raspi2b", "sabrelite"], "maxCpus": 4, "acpi": false},
{"names": ["realview-eb-mpcore"], "maxCpus": 4, "defaultCpu": "arm11mpcore", "acpi": false},
{"names": ["sx1", "sx1-v1"], "maxCpus": 1, "defaultCpu": "ti925t", "acpi": false},
{
"names": ["virt-2.6", "virt-2.7", "virt-2.8", "virt-2.9", "virt-2.10", "virt-2.11", "virt-2.12"],
"maxCpus": 255,
"deprecated": true,
"defaultCpu": "cortex-a15",
"acpi": true
},
{
"names": [
"virt-3.0", "virt-3.1", "virt-4.0", "virt-4.1", "virt-4.2", "virt-5.0", "virt-5.1", "virt-5.2", "virt-6.0",
"virt-6.1", "virt-6.2", "virt-7.0"
],
"maxCpus": 512,
"deprecated": true,
"defaultCpu": "cortex-a15",
"acpi": true
},
{
"names": [
"virt-7.1", "virt-7.2", "virt-8.0", "virt-8.1", "virt-8.2", "virt-9.0", "virt-9.1", "virt-9.2", "virt-10.0"
],
"maxCpus": 512,
"defaultCpu": "cortex-a15",
"acpi": true
}
],
"cpuModels": [
"arm11mpcore", "arm926", "arm946", "arm1026", "arm1136", "arm1136-r2", "arm1176", "cortex-a7", "cortex-a8",
"cortex-a9", "cortex-a15", "cortex-m0", "cortex-m3", "cortex-m4", "cortex-m7", "cortex-m33", "cortex-m55",
"cortex-r5", "cortex-r5f", "cortex-r52", "max", "pxa250", "pxa255", "pxa260", "pxa261", "pxa262", "pxa270",
"pxa270-a0", "pxa270-a1", "pxa270-b0", "pxa270-b1", "pxa270-c0", "pxa270-c5", "sa1100", "sa1110", "ti925t"
],
"offers": [
{
"domainType": "qemu",
"families": ["virt"],
"values": {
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
"devices/video/modelType": ["vga", "cirrus", "virtio", "none", "bochs", "ramfb"],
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
"devices/crypto": true,
"devices/crypto/model": ["virtio"],
"devices/crypto/type": ["qemu"],
"devices/crypto/backendModel": ["builtin"],
"devices/interface": true,
"devices/interface/backendType": ["default", "passt"],
"devices/panic": true,
"devices/panic/model": ["pvpanic"],
"features/gic": true,
"features/gic/version": ["2", "3"],
"features/vmcoreinfo": true,
"features/genid": false,
"features/backingStoreInput": true,
"features/backup": true,
"features/async-teardown": true,
"features/ps2": false,
"cpu/mode": ["maximum", "custom"],
"cpu/deprecatedModel": []
}
}
]
},
"i686": {
"emulator": "/usr/bin/qemu-system-i386",
"defaultMachine": "pc-i440fx-10.0",
"aliases": {"pc": "pc-i440fx-10.0", "q35": "pc-q35-10.0"},
"machines": [
{"names": ["isapc"], "maxCpus": 1, "defaultCpu": "486", "acpi": true},
{
"names": ["microvm", "pc-q35-7.1", "pc-q35-7.2", "pc-q35-8.0"],
"maxCpus": 288,
"defaultCpu": "qemu32",
"acpi": true
},
{
"names": [
"pc-i440fx-2.4", "pc-i440fx-2.5", "pc-i440fx-2.6", "pc-i440fx-2.7", "pc-i440fx-2.8", "pc-i440fx-2.9",
"pc-i440fx-2.10", "pc-i440fx-2.11", "pc-i440fx-2.12", "pc-i440fx-3.0", "pc-i440fx-3.1", "pc-i440fx-4.0",
"pc-i440fx-4.1", "pc-i440fx-4.2", "pc-i440fx-5.0", "pc-i440fx-5.1", "pc-i440fx-5.2", "pc-i440fx-6.0",
"pc-i440fx-6.1", "pc-i440fx-6.2", "pc-i440fx-7.0", "pc-q35-2.4", "pc-q35-2.5", "pc-q35-2.6", "pc-q35-2.7"
],
"maxCpus": 255,
"deprecated": true,
"defaultCpu": "qemu32",
"acpi": true
},
{
"names": [
"pc-i440fx-7.1", "pc-i440fx-7.2", "pc-i440fx-8.0", "pc-i440fx-8.1", "pc-i440fx-8.2", "pc-i440fx-9.0",
"pc-i440fx-9.1", "pc-i440fx-9.2", "pc-i440fx-10.0"
],
"maxCpus": 255,
"defaultCpu": "qemu32",
"acpi": true
},
{
"names": [
"pc-q35-2.8", "pc-q35-2.9", "pc-q35-2.10", "pc-q35-2.11", "pc-q35-2.12", "pc-q35-3.0", "pc-q35-3.1",
"pc-q35-4.0", "pc-q35-4.0.1", "pc-q35-4.1", "pc-q35-4.2", "pc-q35-5.0", "pc-q35-5.1", "pc-q35-5.2",
"pc-q35-6.0", "pc-q35-6.1", "pc-q35-6.2", "pc-q35-7.0"
],
"maxCpus": 288,
"deprecated": true,
"defaultCpu": "qemu32",
"acpi": true
},
{
"names": ["pc-q35-8.1", "pc-q35-8.2"],
"maxCpus": 1024,
"defaultCpu": "qemu32",
"acpi": true
},
{
"names": ["pc-q35-9.0", "pc-q35-9.1", "pc-q35-9.2", "pc-q35-10.0"],
"maxCpus": 4096,
"defaultCpu": "qemu32",
"acpi": true
},
{"names": ["x-remote"], "maxCpus": 1, "acpi": false}
],
"cpuModels": [
"486", "486-v1", "Broadwell", "Broadwell-IBRS", "Broadwell-noTSX", "Broadwell-noTSX-IBRS", "Broadwell-v1",
"Broadwell-v2", "Broadwell-v3", "Broadwell-v4", "Cascadelake-Server", "Cascadelake-Server-noTSX",
"Cascadelake-Server-v1", "Cascadelake-Server-v2", "Cascadelake-Server-v3", "Cascadelake-Server-v4",
"Cascadelake-Server-v5", "Conroe", "Conroe-v1", "Cooperlake", "Cooperlake-v1", "Cooperlake-v2", "Denverton",
"Denverton-v1", "Denverton-v2", "Denverton-v3", "Dhyana", "Dhyana-v1", "Dhyana-v2", "EPYC", "EPYC-Genoa",
"EPYC-Genoa-v1", "EPYC-IBPB", "EPYC-Milan", "EPYC-Milan-v1", "EPYC-Milan-v2", "EPYC-Rome", "EPYC-Rome-v1",
"EPYC-Rome-v2", "EPYC-Rome-v3", "EPYC-Rome-v4", "EPYC-v1", "EPYC-v2", "EPYC-v3", "EPYC-v4", "GraniteRapids",
"GraniteRapids-v1", "GraniteRapids-v2", "Haswell", "Haswell-IBRS", "Haswell-noTSX", "Haswell-noTSX-IBRS",
"Haswell-v1", "Haswell-v2", "Haswell-v3", "Haswell-v4", "Icelake-Server", "Icelake-Server-noTSX",
"Icelake-Server-v1", "Icelake-Server-v2", "Icelake-Server-v3", "Icelake-Server-v4", "Icelake-Server-v5",
"Icelake-Server-v6", "Icelake-Server-v7", "IvyBridge", "IvyBridge-IBRS", "IvyBridge-v1", "IvyBridge-v2",
"KnightsMill", "KnightsMill-v1", "Nehalem", "Nehalem-IBRS", "Nehalem-v1", "Nehalem-v2", "Opteron_G1",
"Opteron_G1-v1", "Opteron_G2", "Opteron_G2-v1", "Opteron_G3", "Opteron_G3-v1", "Opteron_G4", "Opteron_G4-v1",
"Opteron_G5", "Opteron_G5-v1", "Penryn", "Penryn-v1", "SandyBridge", "SandyBridge-IBRS", "SandyBridge-v1",
"SandyBridge-v2", "SapphireRapids", "SapphireRapids-v1", "SapphireRapids-v2", "SapphireRapids-v3",
"SierraForest", "SierraForest-v1", "Skylake-Client", "Skylake-Client-IBRS", "Skylake-Client-noTSX-IBRS",
"Skylake-Client-v1", "Skylake-Client-v2", "Skylake-Client-v3", "Skylake-Client-v4", "Skylake-Server",
"Skylake-Server-IBRS", "Skylake-Server-noTSX-IBRS", "Skylake-Server-v1", "Skylake-Server-v2",
"Skylake-Server-v3", "Skylake-Server-v4", "Skylake-Server-v5", "Snowridge", "Snowridge-v1", "Snowridge-v2",
"Snowridge-v3", "Snowridge-v4", "Westmere", "Westmere-IBRS", "Westmere-v1", "Westmere-v2", "athlon",
"athlon-v1", "core2duo", "core2duo-v1", "coreduo", "coreduo-v1", "kvm32", "kvm32-v1", "kvm64", "kvm64-v1",
"n270", "n270-v1", "pentium", "pentium-v1", "pentium2", "pentium2-v1", "pentium3", "pentium3-v1", "phenom",
"phenom-v1", "qemu32", "qemu32-v1", "qemu64", "qemu64-v1"
],
"translatedCpuModels": ["Icelake-Client", "Icelake-Client-noTSX", "cpu64-rhel5", "cpu64-rhel6", "pentiumpro"],
"offers": [
{
"domainType": "qemu",
"families": ["isapc", "microvm", "pc-i440fx", "pc-q35"],
"values": {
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
"devices/crypto": true,
"devices/crypto/model": ["virtio"],
"devices/crypto/type": ["qemu"],
"devices/crypto/backendModel": ["builtin"],
"devices/interface": true,
"devices/interface/backendType": ["default", "passt"],
"devices/panic": true,
"devices/panic/model": ["isa", "hyperv", "pvpanic"],
"features/gic": false,
"features/vmcoreinfo": true,
"features/genid": true,
"features/backingStoreInput": true,
"features/backup": true,
"features/async-teardown": true,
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
"families": ["isapc", "pc-i440fx", "pc-q35"],
"values": {"features/ps2": true}
},
{"domainType": "qemu", "families": ["microvm"], "values": {"features/ps2": false}},
{
"domainType": "qemu",
"families": ["pc-i440fx"],
"values": {"devices/disk/bus": ["ide", "fdc", "scsi", "virtio", "usb", "sata"]}
}
]
},
"ppc": {
"emulator": "/usr/bin/qemu-system-ppc",
"defaultMachine": "g3beige",
"machines": [
{"names": ["40p"], "maxCpus": 1, "defaultCpu": "ppc", "acpi": false},
{"names": ["amigaone", "pegasos2"], "maxCpus": 1, "defaultCpu": "apollo7", "acpi": false},
{"names": ["bamboo"], "maxCpus": 1, "defaultCpu": "440ep", "acpi": false},
{"names": ["g3beige"], "maxCpus": 1, "defaultCpu": "g3", "acpi": false},
{"names": ["mac99"], "maxCpus": 1, "defaultCpu": "g4", "acpi": false},
{"names": ["mpc8544ds"], "maxCpus": 15, "acpi": false},
{"names": ["ppce500"], "maxCpus": 32, "acpi": false},
{"names": ["sam460ex"], "maxCpus": 1, "defaultCpu": "460ex", "acpi": false},
{"names": ["virtex-ml507"], "maxCpus": 1, "acpi": false}
]
},
"ppc64": {
"emulator": "/usr/bin/qemu-system-ppc64",
"defaultMachine": "pseries-10.0",
"aliases": {"powernv": "powernv10", "pseries": "pseries-10.0"},
"machines": [
{"names": ["40p"], "maxCpus": 1, "defaultCpu": "ppc", "acpi": false},
{"names": ["amigaone", "pegasos2"], "maxCpus": 1, "defaultCpu": "apollo7", "acpi": false},
{"names": ["bamboo"], "maxCpus": 1, "defaultCpu": "440ep", "acpi": false},
{"names": ["g3beige"], "maxCpus": 1, "defaultCpu": "g3", "acpi": false},
{"names": ["mac99"], "maxCpus": 1, "defaultCpu": "ppc64", "acpi": false},
{"names": ["mpc8544ds"], "maxCpus": 15, "acpi": false},
{"names": ["powernv8"], "maxCpus": 2048, "defaultCpu": "POWER8", "acpi": false},
{"names": ["powernv9"], "maxCpus": 2048, "defaultCpu": "POWER9", "acpi": false},
{
"names": ["powernv10", "powernv10-rainier"],
"maxCpus": 2048,
"defaultCpu": "POWER10",
"acpi": false
},
{"names": ["ppce500"], "maxCpus": 32, "acpi": false},
{
"names": ["pseries-3.0", "pseries-3.1"],
"maxCpus": 4096,
"deprecated": true,
"defaultCpu": "POWER8",
"acpi": false
},
{
"names": [
"pseries-4.0", "pseries-4.1", "pseries-4.2", "pseries-5.0", "pseries-5.1", "pseries-5.2", "pseries-6.0",
"pseries-6.1", "pseries-6.2", "pseries-7.0"
],
"maxCpus": 4096,
"deprecated": true,
"defaultCpu": "POWER9",
"acpi": false
},
{
"names": ["pseries-7.1", "pseries-7.2", "pseries-8.0", "pseries-8.1", "pseries-8.2"],
"maxCpus": 4096,
"defaultCpu": "POWER9",
"acpi": false
},
{
"names": ["pseries-9.0", "pseries-9.1", "pseries-9.2", "pseries-10.0"],
"maxCpus": 4096,
"defaultCpu": "POWER10",
"acpi": false
},
{"names": ["sam460ex"], "maxCpus": 1, "defaultCpu": "460ex", "acpi": false},
{"names": ["virtex-ml507"], "maxCpus": 1, "acpi": false}
],
"cpuModels": ["POWER7", "POWER8", "POWER9", "POWER10"],
"offers": [
{
"domainType": "qemu",
"families": ["pseries"],
"values": {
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
"devices/video/modelType": ["vga", "cirrus", "virtio", "none", "bochs"],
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
"devices/crypto": true,
"devices/crypto/model": ["virtio"],
"devices/crypto/type": ["qemu"],
"devices/crypto/backendModel": ["builtin"],
"devices/interface": true,
"devices/interface/backendType": ["default", "passt"],
"devices/panic": true,
"devices/panic/model": ["pseries", "pvpanic"],
"features/gic": false,
"features/vmcoreinfo": false,
"features/genid": false,
"features/backingStoreInput": true,
"features/backup": true,
"features/async-teardown": true,
"features/ps2": false,
"cpu/mode": ["custom"],
"cpu/deprecatedModel": []
}
}
]
},
"ppc64le": {
"emulator": "/usr/bin/qemu-system-ppc64le",
"defaultMachine": "pseries-10.0",
"aliases": {"powernv": "powernv10", "pseries": "pseries-10.0"},
"machines": [
{"names": ["40p"], "maxCpus": 1, "defaultCpu": "ppc", "acpi": false},
{"names": ["amigaone", "pegasos2"], "maxCpus": 1, "defaultCpu": "apollo7", "acpi": false},
{"names": ["bamboo"], "maxCpus": 1, "defaultCpu": "440ep", "acpi": false},
{"names": ["g3beige"], "maxCpus": 1, "defaultCpu": "g3", "acpi": false},
{"names": ["mac99"], "maxCpus": 1, "defaultCpu": "ppc64", "acpi": false},
{"names": ["mpc8544ds"], "maxCpus": 15, "acpi": false},
{"names": ["powernv8"], "maxCpus": 2048, "defaultCpu": "POWER8", "acpi": false},
{"names": ["powernv9"], "maxCpus": 2048, "defaultCpu": "POWER9", "acpi": false},
{
"names": ["powernv10", "powernv10-rainier"],
"maxCpus": 2048,
"defaultCpu": "POWER10",
"acpi": false
},
{"names": ["ppce500"], "maxCpus": 32, "acpi": false},
{
"names": ["pseries-3.0", "pseries-3.1"],
"maxCpus": 4096,
"deprecated": true,
"defaultCpu": "POWER8",
"acpi": false
},
{
"names": [
"pseries-4.0", "pseries-4.1", "pseries-4.2", "pseries-5.0", "pseries-5.1", "pseries-5.2", "pseries-6.0",
"pseries-6.1", "pseries-6.2", "pseries-7.0"
],
"maxCpus": 4096,
"deprecated": true,
"defaultCpu": "POWER9",
"acpi": false
},
{
"names": ["pseries-7.1", "pseries-7.2", "pseries-8.0", "pseries-8.1", "pseries-8.2"],
"maxCpus": 4096,
"defaultCpu": "POWER9",
"acpi": false
},
{
"names": ["pseries-9.0", "pseries-9.1", "pseries-9.2", "pseries-10.0"],
"maxCpus": 4096,
"defaultCpu": "POWER10",
"acpi": false
},
{"names": ["sam460ex"], "maxCpus": 1, "defaultCpu": "460ex", "acpi": false},
{"names": ["virtex-ml507"], "maxCpus": 1, "acpi": false}
],
"cpuModels": ["POWER7", "POWER8", "POWER9", "POWER10"],
"offers": [
{
"domainType": "qemu",
"families": ["pseries"],
"values": {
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
"devices/video/modelType": ["vga", "cirrus", "virtio", "none", "bochs"],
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
"devices/crypto": true,
"devices/crypto/model": ["virtio"],
"devices/crypto/type": ["qemu"],
"devices/crypto/backendModel": ["builtin"],
"devices/interface": true,
"devices/interface/backendType": ["default", "passt"],
"devices/panic": true,
"devices/panic/model": ["pseries", "pvpanic"],
"features/gic": false,
"features/vmcoreinfo": false,
"features/genid": false,
"features/backingStoreInput": true,
"features/backup": true,
"features/async-teardown": true,
"features/ps2": false,
"cpu/mode": ["custom"],
"cpu/deprecatedModel": []
}
}
]
},
"riscv32": {
"emulator": "/usr/bin/qemu-system-riscv32",
"defaultMachine": "virt",
"machines": [
{"names": ["amd-microblaze-v-generic"], "maxCpus": 1, "defaultCpu": "rv32", "acpi": false},
{"names": ["opentitan"], "maxCpus": 1, "defaultCpu": "lowrisc-ibex", "acpi": false},
{"names": ["sifive_e"], "maxCpus": 1, "defaultCpu": "sifive-e31", "acpi": false},
{"names": ["sifive_u"], "maxCpus": 5, "defaultCpu": "sifive-u34", "acpi": false},
{"names": ["spike"], "maxCpus": 8, "defaultCpu": "rv32", "acpi": false},
{"names": ["virt"], "maxCpus": 512, "defaultCpu": "rv32", "acpi": true}
],
"offers": [
{
"domainType": "qemu",
"families": ["virt"],
"values": {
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
"devices/video/modelType": ["vga", "cirrus", "virtio", "none", "bochs", "ramfb"],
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
"devices/crypto": true,
"devices/crypto/model": ["virtio"],
"devices/crypto/type": ["qemu"],
"devices/crypto/backendModel": ["builtin"],
"devices/interface": true,
"devices/interface/backendType": ["default", "passt"],
"devices/panic": true,
"devices/panic/model": ["pvpanic"],
"features/gic": false,
"features/vmcoreinfo": true,
"features/genid": false,
"features/backingStoreInput": true,
"features/backup": true,
"features/async-teardown": true,
"features/ps2": false,
"cpu/mode": ["maximum"]
}
}
]
},
"riscv64": {
"emulator": "/usr/bin/qemu-system-riscv64",
"defaultMachine": "virt",
"machines": [
{"names": ["amd-microblaze-v-generic"], "maxCpus": 1, "defaultCpu": "rv64", "acpi": false},
{"names": ["microchip-icicle-kit"], "maxCpus": 5, "acpi": false},
{"names": ["shakti_c"], "maxCpus": 1, "defaultCpu": "shakti-c", "acpi": false},
{"names": ["sifive_e"], "maxCpus": 1, "defaultCpu": "sifive-e51", "acpi": false},
{"names": ["sifive_u"], "maxCpus": 5, "defaultCpu": "sifive-u54", "acpi": false},
{"names": ["spike"], "maxCpus": 8, "defaultCpu": "rv64", "acpi": false},
{"names": ["virt"], "maxCpus": 512, "defaultCpu": "rv64", "acpi": true}
],
"cpuModels": [
"lowrisc-ibex", "max", "max32", "rv32", "rv32e", "rv32i", "rv64", "rv64e", "rv64i", "rva22s64", "rva22u64",
"rva23s64", "rva23u64", "shakti-c", "sifive-e31", "sifive-e34", "sifive-e51", "sifive-u34", "sifive-u54",
"thead-c906", "tt-ascalon", "veyron-v1", "x-rv128", "xiangshan-nanhu"
],
"offers": [
{
"domainType": "qemu",
"families": ["virt"],
"values": {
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
"devices/video/modelType": ["vga", "cirrus", "virtio", "none", "bochs", "ramfb"],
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
"devices/crypto": true,
"devices/crypto/model": ["virtio"],
"devices/crypto/type": ["qemu"],
"devices/crypto/backendModel": ["builtin"],
"devices/interface": true,
"devices/interface/backendType": ["default", "passt"],
"devices/panic": true,
"devices/panic/model": ["pvpanic"],
"features/gic": false,
"features/vmcoreinfo": true,
"features/genid": false,
"features/backingStoreInput": true,
"features/backup": true,
"features/async-teardown": true,
"features/ps2": false,
"cpu/mode": ["maximum", "custom"],
"cpu/deprecatedModel": []
}
}
]
},
"s390x": {
"emulator": "/usr/bin/qemu-system-s390x",
"defaultMachine": "s390-ccw-virtio-10.0",
"aliases": {"s390-ccw-virtio": "s390-ccw-virtio-10.0"},
"machines": [
{
"names": [
"s390-ccw-virtio-2.9", "s390-ccw-virtio-2.10", "s390-ccw-virtio-2.11", "s390-ccw-virtio-2.12",
"s390-ccw-virtio-3.0", "s390-ccw-virtio-3.1", "s390-ccw-virtio-4.0", "s390-ccw-virtio-4.1",
"s390-ccw-virtio-4.2", "s390-ccw-virtio-5.0", "s390-ccw-virtio-5.1", "s390-ccw-virtio-5.2",
"s390-ccw-virtio-6.0", "s390-ccw-virtio-6.1", "s390-ccw-virtio-6.2", "s390-ccw-virtio-7.0"
],
"maxCpus": 248,
"deprecated": true,
"defaultCpu": "qemu",
"acpi": false
},
{
"names": [
"s390-ccw-virtio-7.1", "s390-ccw-virtio-7.2", "s390-ccw-virtio-8.0", "s390-ccw-virtio-8.1",
"s390-ccw-virtio-8.2", "s390-ccw-virtio-9.0", "s390-ccw-virtio-9.1", "s390-ccw-virtio-9.2",
"s390-ccw-virtio-10.0"
],
"maxCpus": 248,
"defaultCpu": "qemu",
"acpi": false
}
],
"cpuModels": [
"gen15a", "gen15a-base", "gen15b", "gen15b-base", "gen16a", "gen16a-base", "gen16b", "gen16b-base", "gen17a",
"gen17a-base", "gen17b", "gen17b-base", "max", "qemu", "z9BC", "z9BC-base", "z9BC.2", "z9BC.2-base", "z9EC",
"z9EC-base", "z9EC.2", "z9EC.2-base", "z9EC.3", "z9EC.3-base", "z10BC", "z10BC-base", "z10BC.2", "z10BC.2-base",
"z10EC", "z10EC-base", "z10EC.2", "z10EC.2-base", "z10EC.3", "z10EC.3-base", "z13", "z13-base", "z13.2",
"z13.2-base", "z13s", "z13s-base", "z14", "z14-base", "z14.2", "z14.2-base", "z14ZR1", "z14ZR1-base", "z114",
"z114-base", "z196", "z196-base", "z196.2", "z196.2-base", "z800", "z800-base", "z890", "z890-base", "z890.2",
"z890.2-base", "z890.3", "z890.3-base", "z900", "z900-base", "z900.2", "z900.2-base", "z900.3", "z900.3-base",
"z990", "z990-base", "z990.2", "z990.2-base", "z990.3", "z990.3-base", "z990.4", "z990.4-base", "z990.5",
"z990.5-base", "zBC12", "zBC12-base", "zEC12", "zEC12-base", "zEC12.2", "zEC12.2-base"
],
"offers": [
{
"domainType": "qemu",
"families": ["s390-ccw-virtio"],
"values": {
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
"devices/disk/bus": ["fdc", "scsi", "virtio", "usb"],
"devices/disk/model": ["virtio", "virtio-transitional", "virtio-non-transitional"],
"devices/graphics": true,
"devices/graphics/type": ["sdl", "vnc", "spice", "egl-headless", "dbus"],
"devices/video": true,
"devices/video/modelType": ["virtio", "none"],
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
"devices/crypto": true,
"devices/crypto/model": ["virtio"],
"devices/crypto/type": ["qemu"],
"devices/crypto/backendModel": ["builtin"],
"devices/interface": true,
"devices/interface/backendType": ["default", "passt"],
"devices/panic": true,
"devices/panic/model": ["s390"],
"features/gic": false,
"features/vmcoreinfo": false,
"features/genid": false,
"features/backingStoreInput": true,
"features/backup": true,
"features/async-teardown": true,
"features/ps2": false,
"cpu/mode": ["maximum", "custom"],
"cpu/deprecatedModel": []
}
}
]
},
"x86_64": {
"emulator": "/usr/bin/qemu-system-x86_64",
"defaultMachine": "pc-i440fx-10.0",
"aliases": {"pc": "pc-i440fx-10.0", "q35": "pc-q35-10.0"},
"machines": [
{"names": ["isapc"], "maxCpus": 1, "defaultCpu": "486", "acpi": true},
{
"names": ["microvm", "pc-q35-7.1", "pc-q35-7.2", "pc-q35-8.0"],
"maxCpus": 288,
"defaultCpu": "qemu64",
"acpi": true
},
{
"names": [
"pc-i440fx-2.4", "pc-i440fx-2.5", "pc-i440fx-2.6", "pc-i440fx-2.7", "pc-i440fx-2.8", "pc-i440fx-2.9",
"pc-i440fx-2.10", "pc-i440fx-2.11", "pc-i440fx-2.12", "pc-i440fx-3.0", "pc-i440fx-3.1", "pc-i440fx-4.0",
"pc-i440fx-4.1", "pc-i440fx-4.2", "pc-i440fx-5.0", "pc-i440fx-5.1", "pc-i440fx-5.2", "pc-i440fx-6.0",
"pc-i440fx-6.1", "pc-i440fx-6.2", "pc-i440fx-7.0", "pc-q35-2.4", "pc-q35-2.5", "pc-q35-2.6", "pc-q35-2.7"
],
"maxCpus": 255,
"deprecated": true,
"defaultCpu": "qemu64",
"acpi": true
},
{
"names": [
"pc-i440fx-7.1", "pc-i440fx-7.2", "pc-i440fx-8.0", "pc-i440fx-8.1", "pc-i440fx-8.2", "pc-i440fx-9.0",
"pc-i440fx-9.1", "pc-i440fx-9.2", "pc-i440fx-10.0"
],
"maxCpus": 255,
"defaultCpu": "qemu64",
"acpi": true
},
{
"names": [
"pc-q35-2.8", "pc-q35-2.9", "pc-q35-2.10", "pc-q35-2.11", "pc-q35-2.12", "pc-q35-3.0", "pc-q35-3.1",
"pc-q35-4.0", "pc-q35-4.0.1", "pc-q35-4.1", "pc-q35-4.2", "pc-q35-5.0", "pc-q35-5.1", "pc-q35-5.2",
"pc-q35-6.0", "pc-q35-6.1", "pc-q35-6.2", "pc-q35-7.0"
],
"maxCpus": 288,
"deprecated": true,
"defaultCpu": "qemu64",
"acpi": true
},
{
"names": ["pc-q35-8.1", "pc-q35-8.2"],
"maxCpus": 1024,
"defaultCpu": "qemu64",
"acpi": true
},
{
"names": ["pc-q35-9.0", "pc-q35-9.1", "pc-q35-9.2", "pc-q35-10.0"],
"maxCpus": 4096,
"defaultCpu": "qemu64",
"acpi": true
},
{"names": ["x-remote"], "maxCpus": 1, "acpi": false}
],
"cpuModels": [
"486", "486-v1", "Broadwell", "Broadwell-IBRS", "Broadwell-noTSX", "Broadwell-noTSX-IBRS", "Broadwell-v1",
"Broadwell-v2", "Broadwell-v3", "Broadwell-v4", "Cascadelake-Server", "Cascadelake-Server-noTSX",
"Cascadelake-Server-v1", "Cascadelake-Server-v2", "Cascadelake-Server-v3", "Cascadelake-Server-v4",
"Cascadelake-Server-v5", "Conroe", "Conroe-v1", "Cooperlake", "Cooperlake-v1", "Cooperlake-v2", "Denverton",
"Denverton-v1", "Denverton-v2", "Denverton-v3", "Dhyana", "Dhyana-v1", "Dhyana-v2", "EPYC", "EPYC-Genoa",
"EPYC-Genoa-v1", "EPYC-IBPB", "EPYC-Milan", "EPYC-Milan-v1", "EPYC-Milan-v2", "EPYC-Rome", "EPYC-Rome-v1",
"EPYC-Rome-v2", "EPYC-Rome-v3", "EPYC-Rome-v4", "EPYC-v1", "EPYC-v2", "EPYC-v3", "EPYC-v4", "GraniteRapids",
"GraniteRapids-v1", "GraniteRapids-v2", "Haswell", "Haswell-IBRS", "Haswell-noTSX", "Haswell-noTSX-IBRS",
"Haswell-v1", "Haswell-v2", "Haswell-v3", "Haswell-v4", "Icelake-Server", "Icelake-Server-noTSX",
"Icelake-Server-v1", "Icelake-Server-v2", "Icelake-Server-v3", "Icelake-Server-v4", "Icelake-Server-v5",
"Icelake-Server-v6", "Icelake-Server-v7", "IvyBridge", "IvyBridge-IBRS", "IvyBridge-v1", "IvyBridge-v2",
"KnightsMill", "KnightsMill-v1", "Nehalem", "Nehalem-IBRS", "Nehalem-v1", "Nehalem-v2", "Opteron_G1",
"Opteron_G1-v1", "Opteron_G2", "Opteron_G2-v1", "Opteron_G3", "Opteron_G3-v1", "Opteron_G4", "Opteron_G4-v1",
"Opteron_G5", "Opteron_G5-v1", "Penryn", "Penryn-v1", "SandyBridge", "SandyBridge-IBRS", "SandyBridge-v1",
"SandyBridge-v2", "SapphireRapids", "SapphireRapids-v1", "SapphireRapids-v2", "SapphireRapids-v3",
"SierraForest", "SierraForest-v1", "Skylake-Client", "Skylake-Client-IBRS", "Skylake-Client-noTSX-IBRS",
"Skylake-Client-v1", "Skylake-Client-v2", "Skylake-Client-v3", "Skylake-Client-v4", "Skylake-Server",
"Skylake-Server-IBRS", "Skylake-Server-noTSX-IBRS", "Skylake-Server-v1", "Skylake-Server-v2",
"Skylake-Server-v3", "Skylake-Server-v4", "Skylake-Server-v5", "Snowridge", "Snowridge-v1", "Snowridge-v2",
"Snowridge-v3", "Snowridge-v4", "Westmere", "Westmere-IBRS", "Westmere-v1", "Westmere-v2", "athlon",
"athlon-v1", "core2duo", "core2duo-v1", "coreduo", "coreduo-v1", "kvm32", "kvm32-v1", "kvm64", "kvm64-v1",
"n270", "n270-v1", "pentium", "pentium-v1", "pentium2", "pentium2-v1", "pentium3", "pentium3-v1", "phenom",
"phenom-v1", "qemu32", "qemu32-v1", "qemu64", "qemu64-v1"
],
"translatedCpuModels": ["Icelake-Client", "Icelake-Client-noTSX", "cpu64-rhel5", "cpu64-rhel6", "pentiumpro"],
"offers": [
{
"domainType": "qemu",
"families": ["isapc", "microvm", "pc-i440fx", "pc-q35"],
"values": {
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
"devices/crypto": true,
"devices/crypto/model": ["virtio"],
"devices/crypto/type": ["qemu"],
"devices/crypto/backendModel": ["builtin"],
"devices/interface": true,
"devices/interface/backendType": ["default", "passt"],
"devices/panic": true,
"devices/panic/model": ["isa", "hyperv", "pvpanic"],
"features/gic": false,
"features/vmcoreinfo": true,
"features/genid": true,
"features/backingStoreInput": true,
"features/backup": true,
"features/async-teardown": true,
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
"families": ["isapc", "pc-i440fx", "pc-q35"],
"values": {"features/ps2": true}
},
{"domainType": "qemu", "families": ["microvm"], "values": {"features/ps2": false}},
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
"loader": "/usr/share/AAVMF/AAVMF_CODE.no-secboot.fd",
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
"/usr/share/AAVMF/AAVMF_CODE.fd": "/usr/share/AAVMF/AAVMF_CODE.no-secboot.fd",
"/usr/share/AAVMF/AAVMF_CODE.ms.fd": "/usr/share/AAVMF/AAVMF_CODE.secboot.fd",
"/usr/share/AAVMF/AAVMF_CODE.snakeoil.fd": "/usr/share/AAVMF/AAVMF_CODE.secboot.fd",
"/usr/share/OVMF/OVMF_CODE_4M.ms.fd": "/usr/share/OVMF/OVMF_CODE_4M.secboot.fd",
"/usr/share/OVMF/OVMF_CODE_4M.snakeoil.fd": "/usr/share/OVMF/OVMF_CODE_4M.secboot.fd"
}
}
`
