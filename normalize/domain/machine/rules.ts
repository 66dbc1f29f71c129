import { each } from '../../legacy/rule.ts'
import { fromStages } from '../../legacy/stages.ts'
import type { RuleSet } from '../../rules/rule-set.ts'
import { checkTimers, readClock } from './clock.ts'
import { completeCpu, printCpu, readCpu } from './cpu.ts'
import { readFeatures } from './features.ts'
import { checkIdentity, readMetadata } from './identity.ts'
import { readIothreads } from './iothreads.ts'
import { completeMemory, hugePageCellsExist, readHugePages } from './memory.ts'
import { checkMemoryDevices } from './memory-devices.ts'
import { readNumaCells } from './numa.ts'
import { readNumaTuning } from './numa-tuning.ts'
import { checkQemuMachine, dropForeignExtensions, qemuMachineDefaults } from './qemu.ts'
import { qemuCpuDefaults } from './qemu-cpu.ts'
import { readResourceGroups } from './resource-groups.ts'
import { readSecurityLabels } from './security.ts'
import { readSysinfo } from './sysinfo.ts'
import { checkTopology, checkTuning, completeVcpus, readVcpus } from './vcpus.ts'

export const machineRules: readonly RuleSet[] = fromStages({
  read: [
    checkIdentity,
    readMetadata,
    readSecurityLabels,
    readHugePages,
    readVcpus,
    readIothreads,
    readResourceGroups,
    each('cpu', readCpu),
    readNumaCells,
    readNumaTuning,
    readFeatures,
    readClock,
    readSysinfo,
    dropForeignExtensions,
  ],
  qemuDevices: [qemuMachineDefaults, qemuCpuDefaults],
  complete: [completeVcpus, completeMemory, each('cpu', completeCpu)],
  check: [hugePageCellsExist, checkMemoryDevices, checkTuning, checkTimers],
  qemuCheck: [checkQemuMachine, checkTopology],
  print: [each('cpu', printCpu)],
})
