import type { RuleSet } from '../../rules/rule-set.ts'
import { clockRules } from './clock.ts'
import { cpuRules } from './cpu.ts'
import { cpuNameRules } from './cpu-names.ts'
import { cpuTuningRules } from './cpu-tuning.ts'
import { featureStartRules } from './feature-starts.ts'
import { featureRules } from './features.ts'
import { hostResourceRules } from './host-resources.ts'
import { hugePageRules } from './huge-pages.ts'
import { hypervRules } from './hyperv.ts'
import { identityRules } from './identity.ts'
import { iothreadUseRules } from './iothread-use.ts'
import { iothreadRules } from './iothreads.ts'
import { launchSecurityRules } from './launch-security.ts'
import { lifecycleRules } from './lifecycle.ts'
import { memoryRules } from './memory.ts'
import { memoryAddressRules } from './memory-addresses.ts'
import { memoryDeviceRules } from './memory-devices.ts'
import { memoryHotplugRules } from './memory-hotplug.ts'
import { memoryLimitRules } from './memory-limits.ts'
import { numaRules } from './numa.ts'
import { numaLinkRules } from './numa-links.ts'
import { numaTuningRules } from './numa-tuning.ts'
import { qemuCpuRules } from './qemu-cpu.ts'
import { resourceGroupRules } from './resource-groups.ts'
import { securityRules } from './security.ts'
import { sysinfoRules } from './sysinfo.ts'
import { topologyRules } from './topology.ts'
import { vcpuStateRules } from './vcpu-states.ts'
import { vcpuRules } from './vcpus.ts'
import { virtioMemRules } from './virtio-mem.ts'

/** Memory hotplug comes before NUMA, which gives the vCPUs to the cell that hotplug adds. */
export const machineRules: readonly RuleSet[] = [
  identityRules,
  securityRules,
  launchSecurityRules,
  vcpuRules,
  vcpuStateRules,
  topologyRules,
  iothreadRules,
  iothreadUseRules,
  cpuTuningRules,
  resourceGroupRules,
  cpuRules,
  qemuCpuRules,
  cpuNameRules,
  memoryRules,
  memoryHotplugRules,
  memoryLimitRules,
  numaRules,
  numaLinkRules,
  numaTuningRules,
  hugePageRules,
  memoryDeviceRules,
  virtioMemRules,
  memoryAddressRules,
  hostResourceRules,
  featureRules,
  featureStartRules,
  hypervRules,
  clockRules,
  lifecycleRules,
  sysinfoRules,
].flat()
