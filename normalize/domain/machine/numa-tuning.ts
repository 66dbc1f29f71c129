import { isAt } from '../../paths.ts'
import { type RuleSet, rulesFor, type Step } from '../../rules/rule-set.ts'
import { guestOf } from '../guest.ts'
import { numaCellsOf } from './memory.ts'
import { cellsInWords } from './numa.ts'

const PINNING = ['vcpu/@cpuset', 'cputune/vcpupin', 'cputune/emulatorpin', 'cputune/iothreadpin'] as const

/** Automatic placement of the vCPUs and of the memory each imply the other. */
const settlePlacement: Step<'domain'> = (guest) => {
  const isAutomatic = guest.child('vcpu')?.get('placement') === 'auto'
  const memory = isAutomatic
    ? guest.ensure('numatune').ensure('memory')
    : guest.child('numatune')?.child('memory')
  if (!memory) return
  if (!memory.has('nodeset') && isAutomatic) memory.fill('placement', 'auto')
  if (memory.is('placement', 'auto')) {
    memory.dropSetting('nodeset', 'numad chooses the nodes')
    if (!PINNING.some((path) => isAt(guest, path)))
      guest.ensure('vcpu').set('placement', 'auto', 'the memory is placed automatically')
  } else if (memory.has('nodeset')) memory.dropSettingQuietly('placement')
}

export const numaTuningRules: readonly RuleSet[] = [
  rulesFor('domain', { read: settlePlacement }),
  rulesFor('domain/numatune/memory', {
    refusals: {
      'numatune-without-nodes': {
        code: 'missing-setting',
        at: '.',
        when: "not(@nodeset or @placement = 'auto')",
        message:
          "<memory> in <numatune> must say which of the host's nodes to use; add 'nodeset', or placement='auto'",
      },
    },
  }),
  rulesFor('domain/numatune/memnode', {
    refusals: {
      'memnode-cell-absent': {
        code: 'unknown-reference',
        at: '@cellid',
        when: (policy) => (policy.number('cellid') ?? 0) >= numaCellsOf(guestOf(policy)).length,
        message: (policy) =>
          `there is no cell ${policy.get('cellid')}, since ${cellsInWords(policy)}; remove this <memnode>, or add the cell to <cpu>`,
      },
      'memnode-twice': {
        code: 'duplicate-setting',
        distinct: '@cellid',
        message: '{$other} already places cell {$value}; keep one of them',
      },
      'memnode-automatic': {
        code: 'conflicting-settings',
        at: '.',
        when: "../memory/@placement = 'auto'",
        message:
          "with automatic placement, numad places every cell; remove <memnode>, or give <memory> a 'nodeset'",
      },
      'memnode-not-restrictive': {
        code: 'conflicting-settings',
        at: '@mode',
        when: "../memory/@mode = 'restrictive' and @mode != 'restrictive'",
        message: "<memory> is 'restrictive', which applies to the whole guest; use that mode here too",
        replacement: 'restrictive',
      },
      'memnode-alone-restrictive': {
        code: 'conflicting-settings',
        since: '9.4.0',
        at: '@mode',
        when: "@mode = 'restrictive' and not(../memory/@mode = 'restrictive')",
        message:
          "'restrictive' applies to the whole guest; give <memory> in <numatune> that mode too, or use 'strict'",
      },
    },
  }),
]
