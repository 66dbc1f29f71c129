import { conflict, unsupported, where } from '../../legacy/checks.ts'
import { each, inOrder, type Rule } from '../../legacy/rule.ts'
import { TEXT } from '../../model.ts'
import { nodesAt, valueAt } from '../../paths.ts'
import { firstMembers, formatCpuset, maskOf } from '../../values/cpuset.ts'
import { archOf, isX86 } from '../guest.ts'
import { kibibytesAt, pluggedMemory } from './memory.ts'
import { numaCellsOf } from './numa.ts'
import { vcpuCount } from './vcpus.ts'

/** The machine type's own CPU, where that is the same on every host. */
const defaultModel: Rule = (domain) => {
  const x86Model =
    valueAt(domain, 'os/type/@machine') === 'isapc' ? '486' : archOf(domain) === 'i686' ? 'qemu32' : 'qemu64'
  const model = isX86(domain) && x86Model
  const isUnnamed =
    ['custom', undefined].includes(valueAt(domain, 'cpu/@mode')) && !valueAt(domain, 'cpu/model')
  if (!model || !isUnnamed) return
  const cpu = domain.ensure('cpu').set('mode', 'custom').set('match', 'exact').set('check', 'none')
  cpu.ensure('model').set('fallback', 'forbid').set(TEXT, model)
}

const defaultCheck: Rule = (cpu) => {
  if (cpu.is('check', 'default')) cpu.dropSettingQuietly('check')
  if (cpu.is('mode', 'host-passthrough', 'maximum')) {
    cpu.fill('check', 'none')
    if (isX86(cpu) && cpu.is('mode', 'host-passthrough'))
      cpu.fill('migratable', archOf(cpu) === 'i686' ? 'off' : 'on')
  } else if (cpu.is('mode', 'host-model')) cpu.fill('check', 'partial')
  else if (valueAt(cpu, 'model')) cpu.fill('check', 'none')
}

/** Memory can be plugged in only to a guest with NUMA cells. */
const cellForHotplug: Rule = (domain) => {
  const size = kibibytesAt(domain, 'memory') - pluggedMemory(domain)
  if (kibibytesAt(domain, 'maxMemory') === 0n || numaCellsOf(domain).length > 0 || size <= 0n) return
  domain.ensure('cpu').ensure('numa').add('cell', { id: 0, memory: size, unit: 'KiB' })
}

const firstCellTakesSpareVcpus: Rule = (domain) => {
  const cells = numaCellsOf(domain)
  const spare = cells.reduce(
    (left, cell) => left & ~maskOf(cell.get('cpus')),
    firstMembers(vcpuCount(domain)),
  )
  const first = cells.find((cell) => cell.is('id', '0'))
  if (spare)
    first?.set('cpus', formatCpuset(spare | maskOf(first.get('cpus'))), 'every vCPU must be in a cell')
}

const checkVcpuOrder: Rule = (domain, context) => {
  const online = nodesAt(domain, 'vcpus/vcpu').filter((vcpu) => vcpu.is('enabled', 'yes'))
  const first = nodesAt(domain, 'vcpus/vcpu').find((vcpu) => vcpu.is('id', '0'))
  if (
    first &&
    (!first.is('enabled', 'yes') || first.is('hotpluggable', 'yes') || !first.is('order', '', '0', '1'))
  ) {
    context.legacyRefuse(
      'conflicting-settings',
      'vCPU 0 must be online, first in order, and not hotpluggable',
      first,
    )
  }
  const unordered = online.filter((vcpu) => !vcpu.number('order'))
  if (unordered[0] && unordered.length < online.length) {
    context.legacyRefuse('missing-setting', "every online vCPU needs an 'order', or none", unordered[0])
  }
}

const checkCpu: Rule = inOrder(
  where(
    (cpu) => !isX86(cpu),
    unsupported('cache', 'only an x86 CPU has a <cache>'),
    unsupported('maxphysaddr', 'only an x86 CPU has <maxphysaddr>'),
  ),
  conflict(
    '@mode!=host-passthrough|maximum and cache/@mode=passthrough',
    "passing the cache through needs the host's CPU",
  ),
  conflict('cache/@mode=passthrough|disable and cache/@level', "only an emulated cache has a 'level'"),
  conflict('maxphysaddr/@mode=passthrough and maxphysaddr/@bits', "only an emulated width has 'bits'"),
  conflict('cache/@mode=emulate and cache/@level!=3', 'only a level 3 cache can be emulated'),
)

export const qemuCpuDefaults: Rule = inOrder(
  defaultModel,
  each('cpu', defaultCheck, checkCpu),
  checkVcpuOrder,
  cellForHotplug,
  firstCellTakesSpareVcpus,
)
