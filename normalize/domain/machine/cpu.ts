import { conflict, invalid, missing, unique, where } from '../../legacy/checks.ts'
import { defaultTo, drop, each, inOrder, type Rule } from '../../legacy/rule.ts'
import { isAt, valueAt } from '../../paths.ts'

const VENDOR_ID = /^[^,]{12}$/

export const readCpu: Rule = inOrder(
  unique('feature', 'name'),
  missing(
    (cpu) => cpu.is('mode', '', 'custom') && !valueAt(cpu, 'model') && !!cpu.child('feature'),
    'a custom CPU with features needs a <model>',
  ),
  missing(
    (cpu) => !valueAt(cpu, 'model') && !!valueAt(cpu, 'vendor'),
    'a CPU with a <vendor> needs a <model>',
  ),
  conflict(
    '@mode!=host-passthrough|maximum and @migratable',
    "'migratable' is for the modes host-passthrough and maximum",
  ),
  conflict('maxphysaddr/@mode=emulate and maxphysaddr/@limit!=|0', "only mode='passthrough' has a 'limit'"),
  where('@mode=host-passthrough|maximum', drop('model vendor', "the mode decides the CPU's model")),
  each(
    'model',
    invalid(
      (model) => !VENDOR_ID.test(model.get('vendor_id') ?? ''.padEnd(12)),
      "'vendor_id' must be 12 characters, none of them a comma",
    ),
  ),
)

export const completeCpu: Rule = inOrder(
  conflict('@mode=|custom and !model and @check=none|partial|full', "'check' needs a CPU model"),
)

export const printCpu: Rule = (cpu, context) => {
  const hasModel = valueAt(cpu, 'model') !== undefined
  if (hasModel) cpu.fill('mode', 'custom')
  else if (cpu.is('mode', 'custom')) cpu.dropSettingQuietly('mode')
  if (hasModel && cpu.is('mode', 'custom')) cpu.fill('match', 'exact')
  else if (cpu.is('match', 'exact')) cpu.dropSettingQuietly('match')
  else cpu.dropSetting('match', 'only a custom CPU with a model is matched')
  if (hasModel) defaultTo('model/@fallback', 'allow')(cpu, context)
  else if (isAt(cpu, 'model/@vendor_id')) cpu.child('model')?.dropSettingQuietly('fallback')
  else cpu.child('model')?.dropQuietly()
}
