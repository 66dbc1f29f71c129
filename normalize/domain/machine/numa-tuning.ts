import { conflict, unique } from '../../legacy/checks.ts'
import { each, inOrder, type Rule } from '../../legacy/rule.ts'
import { isAt, nodesAt, valueAt } from '../../paths.ts'
import { numaCellsOf } from './numa.ts'

const PINNING = ['vcpu/@cpuset', 'cputune/vcpupin', 'cputune/emulatorpin', 'cputune/iothreadpin']

/** Automatic placement of the vCPUs and of the memory each imply the other. */
const settlePlacement: Rule = (domain, context) => {
  const isAutomatic = valueAt(domain, 'vcpu/@placement') === 'auto'
  const memory = isAutomatic
    ? domain.ensure('numatune').ensure('memory')
    : domain.child('numatune')?.child('memory')
  if (!memory) return
  if (!memory.has('nodeset') && isAutomatic) memory.fill('placement', 'auto')
  if (memory.is('placement', 'auto')) {
    memory.dropSetting('nodeset', 'numad chooses the nodes')
    if (!PINNING.some((path) => isAt(domain, path))) {
      domain.ensure('vcpu').set('placement', 'auto', 'the memory is placed automatically')
    }
  } else if (memory.has('nodeset')) memory.dropSettingQuietly('placement')
  else
    context.legacyRefuse(
      'missing-setting',
      "<memory> needs 'nodeset', unless its placement is 'auto'",
      memory,
    )
}

const checkCellPolicies: Rule = (domain, context) => {
  const count = numaCellsOf(domain).length
  const isRestrictive = valueAt(domain, 'numatune/memory/@mode') === 'restrictive'
  for (const policy of nodesAt(domain, 'numatune/memnode')) {
    if ((policy.number('cellid') ?? 0) >= count) {
      context.legacyRefuse(
        'unknown-reference',
        `the guest has no NUMA cell ${policy.get('cellid')}`,
        policy,
        'cellid',
      )
    }
    if (policy.is('mode', 'restrictive') !== isRestrictive) {
      context.legacyRefuse(
        'conflicting-settings',
        "<memory> and each <memnode> must all be 'restrictive', or none",
        policy,
        'mode',
      )
    }
  }
}

export const readNumaTuning: Rule = inOrder(
  settlePlacement,
  checkCellPolicies,
  each(
    'numatune',
    unique('memnode', 'cellid'),
    conflict('memory/@placement=auto and memnode', '<memnode> cannot be combined with automatic placement'),
  ),
)
