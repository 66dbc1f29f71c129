import { TEXT } from '../model.ts'
import { fillAt, isAt } from '../paths.ts'
import { type RuleSet, rulesFor, type Step } from '../rules/rule-set.ts'

const readVolume: Step<'volume'> = (volume) => {
  const capacity = volume.ensure('capacity').fill('unit', 'bytes').fill(TEXT, 0)
  volume
    .ensure('allocation')
    .fill('unit', 'bytes')
    .fill(TEXT, capacity.text ?? 0)
  if (isAt(volume, 'target/features')) fillAt(volume, 'target/compat', '1.1')
}

export const volumeRules: readonly RuleSet[] = [rulesFor('volume', { read: readVolume })]
