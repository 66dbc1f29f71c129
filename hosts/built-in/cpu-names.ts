// Written by tools/record-cpu-names.ts. Lists are text, which costs nothing until a guest names a CPU.

export type CpuFamily = 'x86' | 'arm' | 'ppc' | 's390' | 'riscv'

type Lists = Readonly<Record<CpuFamily, string>>

export const cpuModels: Lists = {
  x86: `
486 486-v1 Broadwell Broadwell-IBRS Broadwell-noTSX Broadwell-noTSX-IBRS Broadwell-v1 Broadwell-v2
Broadwell-v3 Broadwell-v4 Cascadelake-Server Cascadelake-Server-noTSX Cascadelake-Server-v1
Cascadelake-Server-v2 Cascadelake-Server-v3 Cascadelake-Server-v4 Cascadelake-Server-v5
ClearwaterForest ClearwaterForest-v1 ClearwaterForest-v2 ClearwaterForest-v3 Conroe Conroe-v1
Cooperlake Cooperlake-v1 Cooperlake-v2 Denverton Denverton-v1 Denverton-v2 Denverton-v3 Dhyana
Dhyana-v1 Dhyana-v2 DiamondRapids DiamondRapids-v1 EPYC EPYC-Genoa EPYC-Genoa-v1 EPYC-Genoa-v2
EPYC-IBPB EPYC-Milan EPYC-Milan-v1 EPYC-Milan-v2 EPYC-Milan-v3 EPYC-Rome EPYC-Rome-v1 EPYC-Rome-v2
EPYC-Rome-v3 EPYC-Rome-v4 EPYC-Rome-v5 EPYC-Turin EPYC-Turin-v1 EPYC-v1 EPYC-v2 EPYC-v3 EPYC-v4
EPYC-v5 GraniteRapids GraniteRapids-v1 GraniteRapids-v2 GraniteRapids-v3 GraniteRapids-v4
GraniteRapids-v5 Haswell Haswell-IBRS Haswell-noTSX Haswell-noTSX-IBRS Haswell-v1 Haswell-v2
Haswell-v3 Haswell-v4 Icelake-Client Icelake-Client-noTSX Icelake-Server Icelake-Server-noTSX
Icelake-Server-v1 Icelake-Server-v2 Icelake-Server-v3 Icelake-Server-v4 Icelake-Server-v5
Icelake-Server-v6 Icelake-Server-v7 IvyBridge IvyBridge-IBRS IvyBridge-v1 IvyBridge-v2 KnightsMill
KnightsMill-v1 Nehalem Nehalem-IBRS Nehalem-v1 Nehalem-v2 Opteron_G1 Opteron_G1-v1 Opteron_G2
Opteron_G2-v1 Opteron_G3 Opteron_G3-v1 Opteron_G4 Opteron_G4-v1 Opteron_G5 Opteron_G5-v1 Penryn
Penryn-v1 SandyBridge SandyBridge-IBRS SandyBridge-v1 SandyBridge-v2 SapphireRapids
SapphireRapids-v1 SapphireRapids-v2 SapphireRapids-v3 SapphireRapids-v4 SapphireRapids-v5
SapphireRapids-v6 SierraForest SierraForest-v1 SierraForest-v2 SierraForest-v3 SierraForest-v4
SierraForest-v5 Skylake-Client Skylake-Client-IBRS Skylake-Client-noTSX-IBRS Skylake-Client-v1
Skylake-Client-v2 Skylake-Client-v3 Skylake-Client-v4 Skylake-Server Skylake-Server-IBRS
Skylake-Server-noTSX-IBRS Skylake-Server-v1 Skylake-Server-v2 Skylake-Server-v3 Skylake-Server-v4
Skylake-Server-v5 Snowridge Snowridge-v1 Snowridge-v2 Snowridge-v3 Snowridge-v4 Westmere
Westmere-IBRS Westmere-v1 Westmere-v2 YongFeng YongFeng-v1 YongFeng-v2 YongFeng-v3 athlon athlon-v1
core2duo core2duo-v1 coreduo coreduo-v1 cpu64-rhel5 cpu64-rhel6 kvm32 kvm32-v1 kvm64 kvm64-v1 n270
n270-v1 pentium pentium-v1 pentium2 pentium2-v1 pentium3 pentium3-v1 pentiumpro phenom phenom-v1
qemu32 qemu32-v1 qemu64 qemu64-v1`,
  arm: `
a64fx arm11mpcore arm926 arm946 arm1026 arm1136 arm1136-r2 arm1176 cortex-a7 cortex-a8 cortex-a9
cortex-a15 cortex-a35 cortex-a53 cortex-a55 cortex-a57 cortex-a72 cortex-a76 cortex-a78ae
cortex-a710 cortex-m0 cortex-m3 cortex-m4 cortex-m7 cortex-m33 cortex-m55 cortex-r5 cortex-r5f
cortex-r52 max neoverse-n1 neoverse-n2 neoverse-v1 pxa250 pxa255 pxa260 pxa261 pxa262 pxa270
pxa270-a0 pxa270-a1 pxa270-b0 pxa270-b1 pxa270-c0 pxa270-c5 sa1100 sa1110 ti925t`,
  ppc: `
401 401a1 401b2 401c2 401d2 401e2 401f2 401g2 403 403ga 403gb 403gc 403gcx 405 405cr 405cra 405crb
405crc 405d2 405d4 405ep 405ez 405gp 405gpa 405gpb 405gpc 405gpd 405gpe 405gpr 405lp 440-xilinx
440-xilinx-w-dfpu 440ep 440epa 440epb 440epx 460ex 460exb 601 601_v0 601_v1 601_v2 601v 602 603 603e
603e7 603e7t 603e7v 603e7v1 603e7v2 603e_v1.1 603e_v1.2 603e_v1.3 603e_v1.4 603e_v2.2 603e_v3
603e_v4 603e_v4.1 603p 603r 604 604e 604e_v1.0 604e_v2.2 604e_v2.4 604r 740 740_v1.0 740_v2.0
740_v2.1 740_v2.2 740_v3.0 740_v3.1 740e 740p 745 745_v1.0 745_v1.1 745_v2.0 745_v2.1 745_v2.2
745_v2.3 745_v2.4 745_v2.5 745_v2.6 745_v2.7 745_v2.8 750 750_v1.0 750_v2.0 750_v2.1 750_v2.2
750_v3.0 750_v3.1 750cl 750cl_v1.0 750cl_v2.0 750cx 750cx_v1.0 750cx_v2.0 750cx_v2.1 750cx_v2.2
750cxe 750cxe_v2.1 750cxe_v2.2 750cxe_v2.3 750cxe_v2.4 750cxe_v2.4b 750cxe_v3.0 750cxe_v3.1
750cxe_v3.1b 750cxr 750e 750fl 750fx 750fx_v1.0 750fx_v2.0 750fx_v2.1 750fx_v2.2 750fx_v2.3 750gl
750gx 750gx_v1.0 750gx_v1.1 750gx_v1.2 750l 750l_v2.0 750l_v2.1 750l_v2.2 750l_v3.0 750l_v3.2 750p
755 755_v1.0 755_v1.1 755_v2.0 755_v2.1 755_v2.2 755_v2.3 755_v2.4 755_v2.5 755_v2.6 755_v2.7
755_v2.8 970 970_v2.2 970fx 970fx_v1.0 970fx_v2.0 970fx_v2.1 970fx_v3.0 970fx_v3.1 970mp 970mp_v1.0
970mp_v1.1 7400 7400_v1.0 7400_v1.1 7400_v2.0 7400_v2.1 7400_v2.2 7400_v2.6 7400_v2.7 7400_v2.8
7400_v2.9 7410 7410_v1.0 7410_v1.1 7410_v1.2 7410_v1.3 7410_v1.4 7441 7441_v2.1 7441_v2.3 7441_v2.10
7445 7445_v1.0 7445_v2.1 7445_v3.2 7445_v3.3 7445_v3.4 7447 7447_v1.0 7447_v1.1 7447a 7447a_v1.0
7447a_v1.1 7447a_v1.2 7448 7448_v1.0 7448_v1.1 7448_v2.0 7448_v2.1 7450 7450_v1.0 7450_v1.1
7450_v1.2 7450_v2.0 7450_v2.1 7451 7451_v2.3 7451_v2.10 7455 7455_v1.0 7455_v2.1 7455_v3.2 7455_v3.3
7455_v3.4 7457 7457_v1.0 7457_v1.1 7457_v1.2 7457a 7457a_v1.0 7457a_v1.1 7457a_v1.2 POWER6 POWER7
POWER8 POWER9 POWER10 POWER11 POWERPC_e5500 POWERPC_e6500 PPE42 PPE42X PPE42XM apollo6 apollo7
apollo7pm arthur cobra conan/doyle default e200 e200z5 e200z6 e300 e300c1 e300c2 e300c3 e300c4 e500
e500_v10 e500_v20 e500mc e500v1 e500v2 e500v2_v10 e500v2_v20 e500v2_v21 e500v2_v22 e500v2_v30 e600
e5500 e6500 g2 g2gp g2h4 g2hip3 g2hip4 g2le g2legp g2legp1 g2legp3 g2lels g2ls g3 g4 goldeneye
goldfinger iop480 lonestar mach5 max mpc52xx mpc82xx mpc603 mpc5200 mpc5200_v10 mpc5200_v11
mpc5200_v12 mpc5200b mpc5200b_v20 mpc5200b_v21 mpc8240 mpc8241 mpc8245 mpc8247 mpc8248 mpc8250
mpc8250_hip3 mpc8250_hip4 mpc8255 mpc8255_hip3 mpc8255_hip4 mpc8260 mpc8260_hip3 mpc8260_hip4
mpc8264 mpc8264_hip3 mpc8264_hip4 mpc8265 mpc8265_hip3 mpc8265_hip4 mpc8266 mpc8266_hip3
mpc8266_hip4 mpc8270 mpc8271 mpc8272 mpc8275 mpc8280 mpc8343 mpc8343a mpc8343e mpc8343ea mpc8347
mpc8347a mpc8347ap mpc8347at mpc8347e mpc8347ea mpc8347eap mpc8347eat mpc8347ep mpc8347et mpc8347p
mpc8347t mpc8349 mpc8349a mpc8349e mpc8349ea mpc8377 mpc8377e mpc8378 mpc8378e mpc8379 mpc8379e
mpc8533 mpc8533_v10 mpc8533_v11 mpc8533e mpc8533e_v10 mpc8533e_v11 mpc8540 mpc8540_v10 mpc8540_v20
mpc8540_v21 mpc8541 mpc8541_v10 mpc8541_v11 mpc8541e mpc8541e_v10 mpc8541e_v11 mpc8543 mpc8543_v10
mpc8543_v11 mpc8543_v20 mpc8543_v21 mpc8543e mpc8543e_v10 mpc8543e_v11 mpc8543e_v20 mpc8543e_v21
mpc8544 mpc8544_v10 mpc8544_v11 mpc8544e mpc8544e_v10 mpc8544e_v11 mpc8545 mpc8545_v20 mpc8545_v21
mpc8545e mpc8545e_v20 mpc8545e_v21 mpc8547e mpc8547e_v20 mpc8547e_v21 mpc8548 mpc8548_v10
mpc8548_v11 mpc8548_v20 mpc8548_v21 mpc8548e mpc8548e_v10 mpc8548e_v11 mpc8548e_v20 mpc8548e_v21
mpc8555 mpc8555_v10 mpc8555_v11 mpc8555e mpc8555e_v10 mpc8555e_v11 mpc8560 mpc8560_v10 mpc8560_v20
mpc8560_v21 mpc8567 mpc8567e mpc8568 mpc8568e mpc8572 mpc8572e mpc8610 mpc8641 mpc8641d nitro
npe4gs3 npe405h npe405h2 npe405l power5+ power5+_v2.1 power5gs power5p_v2.1 power7+ power7+_v2.1
power7_v2.3 power7p_v2.1 power8_v2.0 power8e power8e_v2.1 power8nvl power8nvl_v1.0 power9_v1.0
power9_v2.0 power9_v2.2 power10 power10_v1.0 power10_v2.0 power11 power11_v2.0 powerquicc-ii ppc
ppc32 ppc64 sirocco stb03 stb04 stb25 stretch typhoon vaillant vanilla vger x2vp4 x2vp7 x2vp20
x2vp50`,
  s390: `
gen15a gen15a-base gen15b gen15b-base gen16a gen16a-base gen16b gen16b-base gen17a gen17a-base
gen17b gen17b-base max qemu z9BC z9BC-base z9BC.2 z9BC.2-base z9EC z9EC-base z9EC.2 z9EC.2-base
z9EC.3 z9EC.3-base z10BC z10BC-base z10BC.2 z10BC.2-base z10EC z10EC-base z10EC.2 z10EC.2-base
z10EC.3 z10EC.3-base z13 z13-base z13.2 z13.2-base z13s z13s-base z14 z14-base z14.2 z14.2-base
z14ZR1 z14ZR1-base z114 z114-base z196 z196-base z196.2 z196.2-base z800 z800-base z890 z890-base
z890.2 z890.2-base z890.3 z890.3-base z900 z900-base z900.2 z900.2-base z900.3 z900.3-base z990
z990-base z990.2 z990.2-base z990.3 z990.3-base z990.4 z990.4-base z990.5 z990.5-base zBC12
zBC12-base zEC12 zEC12-base zEC12.2 zEC12.2-base`,
  riscv: `
lowrisc-ibex max max32 mips-p8700 rv32 rv32e rv32i rv64 rv64e rv64i rva22s64 rva22u64 rva23s64
rva23u64 shakti-c sifive-e31 sifive-e34 sifive-e51 sifive-u34 sifive-u54 thead-c906 thead-c908
thead-c908v tt-ascalon veyron-v1 x-rv128 xiangshan-kunminghu xiangshan-nanhu`,
}

export const emulatedS390Models: string = `
max qemu z800 z800-base z900 z900-base z900.2 z900.2-base z900.3 z900.3-base`

export const cpuFeatures: Lists = {
  x86: `
3dnow 3dnowext 3dnowprefetch abm ace2 ace2-en acpi adx aes amd-no-ssb amd-psfd amd-ssbd amd-stibp
amx-avx512 amx-bf16 amx-bf16-alias amx-complex amx-complex-alias amx-fp8 amx-fp16 amx-fp16-alias
amx-int8 amx-int8-alias amx-movrs amx-tf32 amx-tile apic apx-nci-ndd-nf apxf arat arch-capabilities
arch-lbr auto-ibrs avic avx avx-ifma avx-ne-convert avx-vnni avx-vnni-int8 avx-vnni-int16 avx2 avx10
avx10-128 avx10-256 avx10-512 avx10-vnni-int avx512-4fmaps avx512-4vnniw avx512-bf16 avx512-fp16
avx512-vp2intersect avx512-vpopcntdq avx512bitalg avx512bw avx512cd avx512dq avx512er avx512f
avx512ifma avx512pf avx512vbmi avx512vbmi2 avx512vl avx512vnni bhi-ctrl bhi-no bmi1 bmi2
bus-lock-detect cet-ibt cet-ss cid cldemote clflush clflushopt clwb clzero cmov cmp_legacy cmpccxadd
cmt core-capability cr8legacy cvt16 cx8 cx16 dca ddpd-u de decodeassists ds ds_cpl dtes64 eraps erms
est extapic f16c fb-clear fbsdp-no fdp-excptn-only flush-l1d flushbyasid fma fma4 fpu fred
fs-gs-base-ns fsgsbase fsrc fsrm fsrs fxsr fxsr_opt fzrm gds-no gfni gmet hle ht hypervisor ia64
ibpb ibpb-brtype ibrs ibrs-all ibs intel-psfd intel-pt intel-pt-lip invpcid invtsc ipred-ctrl its-no
la57 lahf_lm lam lbrv lfence-always-serializing lkgs lm lwp mbm_local mbm_total mca mcdt-no mce
md-clear mds-no misalignsse mmx mmxext monitor movbe movdir64b movdiri movrs mpx msr msr-imm mtrr
no-nested-data-bp nodeid_msr npt nrip-save null-sel-clr-base nx ospke osvw osxsave overflow-recov
pae pat pause-filter pbe pbrsb-no pcid pclmuldq pcommit pconfig pdcm pdpe1gb perfctr_core perfctr_nb
perfmon-v2 pfthreshold pge phe phe-en pks pku pmm pmm-en pn pni popcnt prefetchi prefetchiti
pschange-mc-no psdp-no pse pse36 rdctl-no rdpid rdrand rdseed rdtscp rfds-clear rfds-no rrsba-ctrl
rsba rtm sbdr-ssdp-no sbpb sep serialize sgx sgx-aex-notify sgx-debug sgx-edeccssa sgx-exinfo
sgx-kss sgx-mode64 sgx-provisionkey sgx-tokenkey sgx1 sgx2 sgxlc sha-ni sha512 skinit
skip-l1dfl-vmentry sm3 sm4 smap smep smx spec-ctrl split-lock-detect srso-no srso-user-kernel-no ss
ssb-no ssbd sse sse2 sse4.1 sse4.2 sse4a ssse3 stibp stibp-always-on succor svm svm-lock
svme-addr-chk syscall taa-no tbm tce tm tm2 topoext tsa-l1-no tsa-sq-no tsc tsc-deadline tsc-scale
tsc_adjust tsx-ctrl tsx-ldtrk umip v-vmsave-vmload vaes verw-clear vgif virt-ssbd vmcb-clean vme vmx
vmx-activity-hlt vmx-activity-shutdown vmx-activity-wait-sipi vmx-any-errcode vmx-apicv-register
vmx-apicv-vid vmx-apicv-x2apic vmx-apicv-xapic vmx-cr3-load-noexit vmx-cr3-store-noexit
vmx-cr8-load-exit vmx-cr8-store-exit vmx-desc-exit vmx-enable-user-wait-pause vmx-encls-exit
vmx-entry-ia32e-mode vmx-entry-load-bndcfgs vmx-entry-load-cet vmx-entry-load-efer
vmx-entry-load-fred vmx-entry-load-pat vmx-entry-load-perf-global-ctrl vmx-entry-load-pkrs
vmx-entry-load-rtit-ctl vmx-entry-noload-debugctl vmx-ept vmx-ept-1gb vmx-ept-2mb
vmx-ept-advanced-exitinfo vmx-ept-execonly vmx-ept-uc vmx-ept-wb vmx-eptad vmx-eptp-switching
vmx-exit-ack-intr vmx-exit-clear-bndcfgs vmx-exit-clear-rtit-ctl vmx-exit-load-efer
vmx-exit-load-pat vmx-exit-load-perf-global-ctrl vmx-exit-load-pkrs vmx-exit-nosave-debugctl
vmx-exit-save-cet vmx-exit-save-efer vmx-exit-save-pat vmx-exit-save-preemption-timer
vmx-exit-secondary-ctls vmx-flexpriority vmx-hlt-exit vmx-ins-outs vmx-intr-exit vmx-invept
vmx-invept-all-context vmx-invept-single-context vmx-invlpg-exit vmx-invpcid-exit vmx-invvpid
vmx-invvpid-all-context vmx-invvpid-single-addr vmx-invvpid-single-context
vmx-invvpid-single-context-noglobals vmx-io-bitmap vmx-io-exit vmx-mbec vmx-monitor-exit
vmx-movdr-exit vmx-msr-bitmap vmx-mtf vmx-mwait-exit vmx-nested-exception vmx-nmi-exit
vmx-page-walk-4 vmx-page-walk-5 vmx-pause-exit vmx-ple vmx-pml vmx-posted-intr vmx-preemption-timer
vmx-rdpmc-exit vmx-rdrand-exit vmx-rdseed-exit vmx-rdtsc-exit vmx-rdtscp-exit vmx-secondary-ctls
vmx-shadow-vmcs vmx-store-lma vmx-true-ctls vmx-tsc-offset vmx-tsc-scaling vmx-unrestricted-guest
vmx-vintr-pending vmx-vmfunc vmx-vmwrite-vmexit-fields vmx-vnmi vmx-vnmi-pending vmx-vpid
vmx-wbinvd-exit vmx-xsaves vmx-zero-len-inject vnmi vpclmulqdq waitpkg wbnoinvd wdt wrmsrns x2apic
xcrypt xcrypt-en xfd xgetbv1 xop xsave xsavec xsaveerptr xsaveopt xsaves xstore xstore-en xtpr
zero-fcs-fds`,
  arm: `
pauth sve sve128 sve256 sve384 sve512 sve640 sve768 sve896 sve1024 sve1152 sve1280 sve1408 sve1536
sve1664 sve1792 sve1920 sve2048`,
  ppc: `
pre-2.8-migration pre-2.10-migration pre-3.0-migration rtas-stopped-state`,
  s390: `
64bscao aefsi aen ais ap apft appv appvi apqci apqi asnlxr astfleie2 beareh bpb ccf ccf-base cei cmm
cmma cmmnt cmpsceh csske csst csst2 cte ctop dateh dateh2 dedicated deflate deflate-base dfltcc-cmpr
dfltcc-f0 dfltcc-gdht dfltcc-xpnd dfp dfphp dfppc dfpzc diag318 ectg edat edat2 eec eimm els emon
esan3 esop esort esort-base etf2 etf2eh etf3 etf3eh etoken exrl fpe fpseh gen13ptff gen17ptff ginste
gpereh gs gsls hfpm hfpue hpma2 iacc2 ib ibs idter idtes iep ineff_nc_tx ipter irbm
kdsa-ecdsa-sign-p256 kdsa-ecdsa-sign-p384 kdsa-ecdsa-sign-p521 kdsa-ecdsa-verify-p256
kdsa-ecdsa-verify-p384 kdsa-ecdsa-verify-p521 kdsa-eddsa-sign-ed448 kdsa-eddsa-sign-ed25519
kdsa-eddsa-verify-ed448 kdsa-eddsa-verify-ed25519 kdsa-eecdsa-sign-p256 kdsa-eecdsa-sign-p384
kdsa-eecdsa-sign-p521 kdsa-eeddsa-sign-ed448 kdsa-eeddsa-sign-ed25519 kdsa-qai kimd-ghash kimd-qai
kimd-sha-1 kimd-sha-256 kimd-sha-512 kimd-sha3-224 kimd-sha3-256 kimd-sha3-384 kimd-sha3-512
kimd-shake-128 kimd-shake-256 klmd-qai klmd-sha-1 klmd-sha-256 klmd-sha-512 klmd-sha3-224
klmd-sha3-256 klmd-sha3-384 klmd-sha3-512 klmd-shake-128 klmd-shake-256 km-aes-128 km-aes-192
km-aes-256 km-dea km-eaes-128 km-eaes-192 km-eaes-256 km-edea km-etdea-128 km-etdea-192
km-full-xts-aes-128 km-full-xts-aes-256 km-full-xts-eaes-128 km-full-xts-eaes-256 km-qai km-tdea-128
km-tdea-192 km-xts-aes-128 km-xts-aes-256 km-xts-eaes-128 km-xts-eaes-256 kma-gcm-aes-128
kma-gcm-aes-192 kma-gcm-aes-256 kma-gcm-eaes-128 kma-gcm-eaes-192 kma-gcm-eaes-256 kma-qai
kmac-aes-128 kmac-aes-192 kmac-aes-256 kmac-dea kmac-eaes-128 kmac-eaes-192 kmac-eaes-256 kmac-edea
kmac-etdea-128 kmac-etdea-192 kmac-hmac-esha-224 kmac-hmac-esha-246 kmac-hmac-esha-384
kmac-hmac-esha-512 kmac-hmac-sha-224 kmac-hmac-sha-246 kmac-hmac-sha-384 kmac-hmac-sha-512 kmac-qai
kmac-tdea-128 kmac-tdea-192 kmc-aes-128 kmc-aes-192 kmc-aes-256 kmc-dea kmc-eaes-128 kmc-eaes-192
kmc-eaes-256 kmc-edea kmc-etdea-128 kmc-etdea-192 kmc-prng kmc-tdea-128 kmc-tdea-192 kmctr-aes-128
kmctr-aes-192 kmctr-aes-256 kmctr-dea kmctr-eaes-128 kmctr-eaes-192 kmctr-eaes-256 kmctr-edea
kmctr-etdea-128 kmctr-etdea-192 kmctr-qai kmctr-tdea-128 kmctr-tdea-192 kmf-aes-128 kmf-aes-192
kmf-aes-256 kmf-dea kmf-eaes-128 kmf-eaes-192 kmf-eaes-256 kmf-edea kmf-etdea-128 kmf-etdea-192
kmf-qai kmf-tdea-128 kmf-tdea-192 kmo-aes-128 kmo-aes-192 kmo-aes-256 kmo-dea kmo-eaes-128
kmo-eaes-192 kmo-eaes-256 kmo-edea kmo-etdea-128 kmo-etdea-192 kmo-qai kmo-tdea-128 kmo-tdea-192 kss
ldisp ldisphp ltlbc mepoch mepochptff migration-safe minste2 minste3 minste4 msa msa-base msa1 msa2
msa3 msa3-base msa4 msa4-base msa5 msa5-base msa6 msa7 msa8 msa8-base msa9 msa9-base msa9_pckmo
msa10 msa10_pckmo msa11 msa11_pckmo msa12 msa12-base msa13 msa13_pckmo mvcos nnpa nonqks opc pai
paie parseh pcc-cmac-aes-128 pcc-cmac-aes-192 pcc-cmac-aes-256 pcc-cmac-dea pcc-cmac-eaes-128
pcc-cmac-eaes-192 pcc-cmac-eaes-256 pcc-cmac-edea pcc-cmac-etdea-128 pcc-cmac-etdea-192
pcc-cmac-tdea-128 pcc-cmac-tdea-192 pcc-qai pcc-scalar-mult-ed448 pcc-scalar-mult-ed25519
pcc-scalar-mult-p256 pcc-scalar-mult-p384 pcc-scalar-mult-p521 pcc-scalar-mult-x448
pcc-scalar-mult-x25519 pcc-xts-aes-128 pcc-xts-aes-256 pcc-xts-eaes-128 pcc-xts-eaes-256
pckmo-aes-128 pckmo-aes-192 pckmo-aes-256 pckmo-aes-xts-128-dk pckmo-aes-xts-256-dk pckmo-ecc-ed448
pckmo-ecc-ed25519 pckmo-ecc-p256 pckmo-ecc-p384 pckmo-ecc-p521 pckmo-edea pckmo-etdea-128
pckmo-etdea-192 pckmo-hmac-512 pckmo-hmac-1024 pckmo-qai pfcr-csdst pfcr-csdstg pfcr-cstst
pfcr-cststg pfcr-qaf pfmfi pfpo plo plo-cl plo-clg plo-clgr plo-clo plo-clx plo-cs plo-csdst
plo-csdstg plo-csdstgr plo-csdsto plo-csdstx plo-csg plo-csgr plo-cso plo-csst plo-csstg plo-csstgr
plo-cssto plo-csstx plo-cstst plo-cststg plo-cststgr plo-cststo plo-cststx plo-csx plo-dcs plo-dcsg
plo-dcsgr plo-dcso plo-dcsx plo-dlo plo-dlx plo-dst plo-dstg plo-dsto plo-dstx plo-ext plo-lo
plo-qcs plo-qcsg plo-qcso plo-qcsx plo-ql plo-qlg plo-qlo plo-qlx plo-qst plo-qstg plo-qsto plo-qstx
plo-sto plo-tcs plo-tcsg plo-tcso plo-tcsx plo-tl plo-tlg plo-tlo plo-tlx plo-tst plo-tstg plo-tsto
plo-tstx plo_ext ppa15 ppno-sha-512-drng prno-qai prno-trng prno-trng-qrtcr ptff-qpc ptff-qsi
ptff-qsie ptff-qto ptff-qtou ptff-qtoue ptff-qtse ptff-qui ptff-sto ptff-stoe ptff-stou ptff-stoue
rdp ri sea_esop2 sema sief2 sif sigpif siif skey sortl-32 sortl-128 sortl-f0 sortl-sflr sortl-svlr
sprogp srs static stckf stfle stfle45 stfle49 stfle53 sthyi te tods tods-base tpei tsi unpack vx
vxeh vxeh2 vxeh3 vxpd vxpdeh vxpdeh2 vxpdeh3 zarch zpci`,
  riscv: `
Counters Zawrs Zfa Zfh Zfhmin Zicsr Zifencei Zihintntl Zihintpause Zve32f Zve64d Zve64f a b
big-endian c d debug e f g h i m mmu pmp rva22s64 rva22u64 rva23s64 rva23u64 rvv_ma_all_1s
rvv_ta_all_1s rvv_vl_half_avl rvv_vsetvl_x0_vill s sdtrig short-isa-string smaia smcdeleg smcntrpmf
smcsrind smctr smdbltrp smepmp smmpm smnpm smpmpmt smrnmi smstateen ssaia ssccfg sscofpmf sscsrind
ssctr ssdbltrp ssnpm sspm sstc supm sv39 sv48 sv57 sv64 svade svadu svbare svinval svnapot svpbmt
svrsw60t59b svvptc u v x-epmp x-h x-j x-misa-w x-smaia x-ssaia x-svukte x-v xlrbr xmipscbop
xmipscmov xmipslsp xtheadba xtheadbb xtheadbs xtheadcmo xtheadcondmov xtheadfmemidx xtheadfmv
xtheadmac xtheadmemidx xtheadmempair xtheadsync xventanacondops zaamo zabha zacas zalasr zalrsc
zama16b zawrs zba zbb zbc zbkb zbkc zbkx zbs zca zcb zcd zce zcf zclsd zcmop zcmp zcmt zdinx zfa
zfbfmin zfh zfhmin zfinx zhinx zhinxmin zicbom zicbop zicboz ziccrse zicfilp zicfiss zicntr zicond
zicsr zifencei zihintntl zihintpause zihpm zilsd zimop zk zkn zknd zkne zknh zkr zks zksed zksh zkt
zmmul ztso zvbb zvbc zve32f zve32x zve64d zve64f zve64x zvfbfa zvfbfmin zvfbfwma zvfh zvfhmin zvkb
zvkg zvkn zvknc zvkned zvkng zvknha zvknhb zvks zvksc zvksed zvksg zvksh zvkt`,
}

export const featureAliases: string = `
arch_capabilities=arch-capabilities cmp-legacy=cmp_legacy cqm=cmt ds-cpl=ds_cpl ffxsr=fxsr_opt
fxsr-opt=fxsr_opt i64=lm lahf-lm=lahf_lm md_clear=md-clear nodeid-msr=nodeid_msr nrip_save=nrip-save
pause_filter=pause-filter pclmulqdq=pclmuldq perfctr-core=perfctr_core perfctr-nb=perfctr_nb
sse3=pni sse4-1=sse4.1 sse4-2=sse4.2 sse4_1=sse4.1 sse4_2=sse4.2 svm_lock=svm-lock
tsc-adjust=tsc_adjust tsc_scale=tsc-scale vmcb_clean=vmcb-clean
vmx-invept-single-context-noglobals=vmx-invvpid-single-context-noglobals xd=nx`

export const featuresLackingOn: ReadonlyMap<string, Lists> = new Map([
  [
    'debian-11',
    {
      x86: `
ace2 ace2-en amd-psfd amx-avx512 amx-bf16 amx-bf16-alias amx-complex amx-complex-alias amx-fp8
amx-fp16 amx-fp16-alias amx-int8 amx-int8-alias amx-movrs amx-tf32 amx-tile apx-nci-ndd-nf apxf
arch-lbr auto-ibrs avic avx-ifma avx-ne-convert avx-vnni avx-vnni-int8 avx-vnni-int16 avx10
avx10-128 avx10-256 avx10-512 avx10-vnni-int avx512-fp16 avx512-vp2intersect bhi-ctrl bhi-no
bus-lock-detect cet-ibt cet-ss cmpccxadd ddpd-u eraps fb-clear fbsdp-no fdp-excptn-only flush-l1d
fred fs-gs-base-ns fsrc fsrs fzrm gds-no gmet ibpb-brtype ibrs intel-psfd intel-pt-lip ipred-ctrl
its-no lam lfence-always-serializing lkgs mcdt-no movrs msr-imm no-nested-data-bp null-sel-clr-base
overflow-recov pbrsb-no perfmon-v2 phe phe-en pks pmm pmm-en prefetchi prefetchiti psdp-no
rfds-clear rfds-no rrsba-ctrl sbdr-ssdp-no sbpb serialize sgx sgx-aex-notify sgx-debug sgx-edeccssa
sgx-exinfo sgx-kss sgx-mode64 sgx-provisionkey sgx-tokenkey sgx1 sgx2 sgxlc sha512 sm3 sm4 srso-no
srso-user-kernel-no stibp-always-on succor svme-addr-chk tsa-l1-no tsa-sq-no tsx-ldtrk
v-vmsave-vmload verw-clear vgif vmx-activity-hlt vmx-activity-shutdown vmx-activity-wait-sipi
vmx-any-errcode vmx-apicv-register vmx-apicv-vid vmx-apicv-x2apic vmx-apicv-xapic
vmx-cr3-load-noexit vmx-cr3-store-noexit vmx-cr8-load-exit vmx-cr8-store-exit vmx-desc-exit
vmx-enable-user-wait-pause vmx-encls-exit vmx-entry-ia32e-mode vmx-entry-load-bndcfgs
vmx-entry-load-cet vmx-entry-load-efer vmx-entry-load-fred vmx-entry-load-pat
vmx-entry-load-perf-global-ctrl vmx-entry-load-pkrs vmx-entry-load-rtit-ctl
vmx-entry-noload-debugctl vmx-ept vmx-ept-1gb vmx-ept-2mb vmx-ept-advanced-exitinfo vmx-ept-execonly
vmx-ept-uc vmx-ept-wb vmx-eptad vmx-eptp-switching vmx-exit-ack-intr vmx-exit-clear-bndcfgs
vmx-exit-clear-rtit-ctl vmx-exit-load-efer vmx-exit-load-pat vmx-exit-load-perf-global-ctrl
vmx-exit-load-pkrs vmx-exit-nosave-debugctl vmx-exit-save-cet vmx-exit-save-efer vmx-exit-save-pat
vmx-exit-save-preemption-timer vmx-exit-secondary-ctls vmx-flexpriority vmx-hlt-exit vmx-ins-outs
vmx-intr-exit vmx-invept vmx-invept-all-context vmx-invept-single-context vmx-invlpg-exit
vmx-invpcid-exit vmx-invvpid vmx-invvpid-all-context vmx-invvpid-single-addr
vmx-invvpid-single-context vmx-invvpid-single-context-noglobals vmx-io-bitmap vmx-io-exit vmx-mbec
vmx-monitor-exit vmx-movdr-exit vmx-msr-bitmap vmx-mtf vmx-mwait-exit vmx-nested-exception
vmx-nmi-exit vmx-page-walk-4 vmx-page-walk-5 vmx-pause-exit vmx-ple vmx-pml vmx-posted-intr
vmx-preemption-timer vmx-rdpmc-exit vmx-rdrand-exit vmx-rdseed-exit vmx-rdtsc-exit vmx-rdtscp-exit
vmx-secondary-ctls vmx-shadow-vmcs vmx-store-lma vmx-true-ctls vmx-tsc-offset vmx-tsc-scaling
vmx-unrestricted-guest vmx-vintr-pending vmx-vmfunc vmx-vmwrite-vmexit-fields vmx-vnmi
vmx-vnmi-pending vmx-vpid vmx-wbinvd-exit vmx-xsaves vmx-zero-len-inject vnmi wrmsrns xcrypt
xcrypt-en xfd xstore xstore-en zero-fcs-fds`,
      arm: `
pauth`,
      ppc: `
rtas-stopped-state`,
      s390: `
appv appvi astfleie2 beareh ccf ccf-base dedicated gen17ptff ineff_nc_tx kdsa-qai kimd-qai klmd-qai
km-full-xts-aes-128 km-full-xts-aes-256 km-full-xts-eaes-128 km-full-xts-eaes-256 km-qai kma-qai
kmac-hmac-esha-224 kmac-hmac-esha-246 kmac-hmac-esha-384 kmac-hmac-esha-512 kmac-hmac-sha-224
kmac-hmac-sha-246 kmac-hmac-sha-384 kmac-hmac-sha-512 kmac-qai kmctr-qai kmf-qai kmo-qai minste4
msa10 msa10_pckmo msa11 msa11_pckmo msa12 msa12-base msa13 msa13_pckmo nnpa pai paie pcc-qai
pckmo-aes-xts-128-dk pckmo-aes-xts-256-dk pckmo-hmac-512 pckmo-hmac-1024 pckmo-qai pfcr-csdst
pfcr-csdstg pfcr-cstst pfcr-cststg pfcr-qaf plo-clo plo-csdsto plo-cso plo-cssto plo-cststo plo-dcso
plo-dlo plo-dlx plo-dst plo-dstg plo-dsto plo-dstx plo-ext plo-lo plo-qcs plo-qcsg plo-qcso plo-qcsx
plo-ql plo-qlg plo-qlo plo-qlx plo-qst plo-qstg plo-qsto plo-qstx plo-sto plo-tcs plo-tcsg plo-tcso
plo-tcsx plo-tl plo-tlg plo-tlo plo-tlx plo-tst plo-tstg plo-tsto plo-tstx plo_ext prno-qai
ptff-qtse rdp sif vxeh3 vxpdeh2 vxpdeh3`,
      riscv: `
Zawrs Zfa Zfh Zfhmin Zihintntl Zihintpause Zve32f Zve64d Zve64f b big-endian debug h rva22s64
rva22u64 rva23s64 rva23u64 rvv_ma_all_1s rvv_ta_all_1s rvv_vl_half_avl rvv_vsetvl_x0_vill sdtrig
short-isa-string smaia smcdeleg smcntrpmf smcsrind smctr smdbltrp smepmp smmpm smnpm smpmpmt smrnmi
smstateen ssaia ssccfg sscofpmf sscsrind ssctr ssdbltrp ssnpm sspm sstc supm sv39 sv48 sv57 sv64
svade svadu svbare svinval svnapot svpbmt svrsw60t59b svvptc v x-epmp x-j x-misa-w x-smaia x-ssaia
x-svukte xlrbr xmipscbop xmipscmov xmipslsp xtheadba xtheadbb xtheadbs xtheadcmo xtheadcondmov
xtheadfmemidx xtheadfmv xtheadmac xtheadmemidx xtheadmempair xtheadsync xventanacondops zaamo zabha
zacas zalasr zalrsc zama16b zawrs zba zbb zbc zbkb zbkc zbkx zbs zca zcb zcd zce zcf zclsd zcmop
zcmp zcmt zdinx zfa zfbfmin zfh zfhmin zfinx zhinx zhinxmin zicbom zicbop zicboz ziccrse zicfilp
zicfiss zicntr zicond zicsr zifencei zihintntl zihintpause zihpm zilsd zimop zk zkn zknd zkne zknh
zkr zks zksed zksh zkt zmmul ztso zvbb zvbc zve32f zve32x zve64d zve64f zve64x zvfbfa zvfbfmin
zvfbfwma zvfh zvfhmin zvkb zvkg zvkn zvknc zvkned zvkng zvknha zvknhb zvks zvksc zvksed zvksg zvksh
zvkt`,
    },
  ],
  [
    'debian-12',
    {
      x86: `
ace2 ace2-en amd-psfd amx-avx512 amx-bf16-alias amx-complex amx-complex-alias amx-fp8 amx-fp16
amx-fp16-alias amx-int8-alias amx-movrs amx-tf32 apx-nci-ndd-nf apxf auto-ibrs avx-ifma
avx-ne-convert avx-vnni-int8 avx-vnni-int16 avx10 avx10-128 avx10-256 avx10-512 avx10-vnni-int
bhi-ctrl bhi-no cet-ibt cet-ss cmpccxadd ddpd-u eraps fb-clear fbsdp-no fdp-excptn-only flush-l1d
fred fs-gs-base-ns fsrc fsrs fzrm gds-no gmet ibpb-brtype intel-psfd ipred-ctrl its-no lam
lfence-always-serializing lkgs mcdt-no movrs msr-imm no-nested-data-bp null-sel-clr-base
overflow-recov pbrsb-no perfmon-v2 phe phe-en pmm pmm-en prefetchi prefetchiti psdp-no rfds-clear
rfds-no rrsba-ctrl sbdr-ssdp-no sbpb sgx-aex-notify sgx-edeccssa sha512 sm3 sm4 srso-no
srso-user-kernel-no stibp-always-on succor tsa-l1-no tsa-sq-no verw-clear vmx-activity-hlt
vmx-activity-shutdown vmx-activity-wait-sipi vmx-any-errcode vmx-apicv-register vmx-apicv-vid
vmx-apicv-x2apic vmx-apicv-xapic vmx-cr3-load-noexit vmx-cr3-store-noexit vmx-cr8-load-exit
vmx-cr8-store-exit vmx-desc-exit vmx-enable-user-wait-pause vmx-encls-exit vmx-entry-ia32e-mode
vmx-entry-load-bndcfgs vmx-entry-load-cet vmx-entry-load-efer vmx-entry-load-fred vmx-entry-load-pat
vmx-entry-load-perf-global-ctrl vmx-entry-load-pkrs vmx-entry-load-rtit-ctl
vmx-entry-noload-debugctl vmx-ept vmx-ept-1gb vmx-ept-2mb vmx-ept-advanced-exitinfo vmx-ept-execonly
vmx-ept-uc vmx-ept-wb vmx-eptad vmx-eptp-switching vmx-exit-ack-intr vmx-exit-clear-bndcfgs
vmx-exit-clear-rtit-ctl vmx-exit-load-efer vmx-exit-load-pat vmx-exit-load-perf-global-ctrl
vmx-exit-load-pkrs vmx-exit-nosave-debugctl vmx-exit-save-cet vmx-exit-save-efer vmx-exit-save-pat
vmx-exit-save-preemption-timer vmx-exit-secondary-ctls vmx-flexpriority vmx-hlt-exit vmx-ins-outs
vmx-intr-exit vmx-invept vmx-invept-all-context vmx-invept-single-context vmx-invlpg-exit
vmx-invpcid-exit vmx-invvpid vmx-invvpid-all-context vmx-invvpid-single-addr
vmx-invvpid-single-context vmx-invvpid-single-context-noglobals vmx-io-bitmap vmx-io-exit vmx-mbec
vmx-monitor-exit vmx-movdr-exit vmx-msr-bitmap vmx-mtf vmx-mwait-exit vmx-nested-exception
vmx-nmi-exit vmx-page-walk-4 vmx-page-walk-5 vmx-pause-exit vmx-ple vmx-pml vmx-posted-intr
vmx-preemption-timer vmx-rdpmc-exit vmx-rdrand-exit vmx-rdseed-exit vmx-rdtsc-exit vmx-rdtscp-exit
vmx-secondary-ctls vmx-shadow-vmcs vmx-store-lma vmx-true-ctls vmx-tsc-offset vmx-tsc-scaling
vmx-unrestricted-guest vmx-vintr-pending vmx-vmfunc vmx-vmwrite-vmexit-fields vmx-vnmi
vmx-vnmi-pending vmx-vpid vmx-wbinvd-exit vmx-xsaves vmx-zero-len-inject vnmi wrmsrns xcrypt
xcrypt-en xstore xstore-en zero-fcs-fds`,
      arm: `
pauth`,
      ppc: `
rtas-stopped-state`,
      s390: `
appv appvi astfleie2 ccf ccf-base dedicated gen17ptff ineff_nc_tx kdsa-qai kimd-qai klmd-qai
km-full-xts-aes-128 km-full-xts-aes-256 km-full-xts-eaes-128 km-full-xts-eaes-256 km-qai kma-qai
kmac-hmac-esha-224 kmac-hmac-esha-246 kmac-hmac-esha-384 kmac-hmac-esha-512 kmac-hmac-sha-224
kmac-hmac-sha-246 kmac-hmac-sha-384 kmac-hmac-sha-512 kmac-qai kmctr-qai kmf-qai kmo-qai minste4
msa10 msa10_pckmo msa11 msa11_pckmo msa12 msa12-base msa13 msa13_pckmo pcc-qai pckmo-aes-xts-128-dk
pckmo-aes-xts-256-dk pckmo-hmac-512 pckmo-hmac-1024 pckmo-qai pfcr-csdst pfcr-csdstg pfcr-cstst
pfcr-cststg pfcr-qaf plo-clo plo-csdsto plo-cso plo-cssto plo-cststo plo-dcso plo-dlo plo-dlx
plo-dst plo-dstg plo-dsto plo-dstx plo-ext plo-lo plo-qcs plo-qcsg plo-qcso plo-qcsx plo-ql plo-qlg
plo-qlo plo-qlx plo-qst plo-qstg plo-qsto plo-qstx plo-sto plo-tcs plo-tcsg plo-tcso plo-tcsx plo-tl
plo-tlg plo-tlo plo-tlx plo-tst plo-tstg plo-tsto plo-tstx plo_ext prno-qai ptff-qtse sif vxeh3
vxpdeh3`,
      riscv: `
Counters Zawrs Zfa Zihintntl Zve64d b big-endian rva22s64 rva22u64 rva23s64 rva23u64 rvv_vl_half_avl
rvv_vsetvl_x0_vill sdtrig smaia smcdeleg smcntrpmf smcsrind smctr smdbltrp smepmp smmpm smnpm
smpmpmt smrnmi smstateen ssaia ssccfg sscsrind ssctr ssdbltrp ssnpm sspm supm sv39 sv48 sv57 sv64
svade svadu svbare svrsw60t59b svvptc x-h x-misa-w x-svukte x-v xlrbr xmipscbop xmipscmov xmipslsp
xtheadba xtheadbb xtheadbs xtheadcmo xtheadcondmov xtheadfmemidx xtheadfmv xtheadmac xtheadmemidx
xtheadmempair xtheadsync zaamo zabha zacas zalasr zalrsc zama16b zawrs zca zcb zcd zce zcf zclsd
zcmop zcmp zcmt zfa zfbfmin zfh zfhmin zicbom zicbop zicboz ziccrse zicfilp zicfiss zicntr zicond
zicsr zifencei zihintntl zihintpause zihpm zilsd zimop ztso zvbb zvbc zve32f zve32x zve64d zve64f
zve64x zvfbfa zvfbfmin zvfbfwma zvfh zvfhmin zvkb zvkg zvkn zvknc zvkned zvkng zvknha zvknhb zvks
zvksc zvksed zvksg zvksh zvkt`,
    },
  ],
  [
    'debian-13',
    {
      x86: `
ace2 ace2-en amx-avx512 amx-bf16-alias amx-complex-alias amx-fp8 amx-fp16-alias amx-int8-alias
amx-movrs amx-tf32 apx-nci-ndd-nf apxf avx10-vnni-int bhi-no cet-ibt cet-ss fs-gs-base-ns gmet
its-no movrs msr-imm phe phe-en pmm pmm-en prefetchi tsa-l1-no tsa-sq-no verw-clear
vmx-entry-load-cet vmx-exit-save-cet vmx-mbec xcrypt xcrypt-en xstore xstore-en`,
      arm: ``,
      ppc: `
pre-2.8-migration pre-2.10-migration pre-3.0-migration rtas-stopped-state`,
      s390: `
astfleie2`,
      riscv: `
Counters big-endian rvv_vsetvl_x0_vill sdtrig smpmpmt svbare svrsw60t59b x-epmp x-h x-j x-smaia
x-ssaia x-v xlrbr xmipscbop xmipscmov xmipslsp zalasr zclsd ziccrse zilsd zvfbfa`,
    },
  ],
  [
    'debian-14',
    {
      x86: ``,
      arm: ``,
      ppc: `
pre-2.8-migration pre-2.10-migration pre-3.0-migration`,
      s390: ``,
      riscv: `
Counters Zawrs Zfa Zfh Zfhmin Zicsr Zifencei Zihintntl Zihintpause Zve32f Zve64d Zve64f x-epmp x-h
x-j x-smaia x-ssaia x-v`,
    },
  ],
])
