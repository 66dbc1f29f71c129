import { readEncryption } from '../domain/storage/source.ts'
import { where } from '../legacy/checks.ts'
import { each, inOrder, type Rule } from '../legacy/rule.ts'
import { TEXT } from '../model.ts'

export const normalizeVolume: Rule = inOrder(
  (volume) => {
    const capacity = volume.ensure('capacity').fill('unit', 'bytes').fill(TEXT, 0)
    volume
      .ensure('allocation')
      .fill('unit', 'bytes')
      .fill(TEXT, capacity.text ?? 0)
  },
  each(
    'target',
    readEncryption,
    where('features', (target) => target.ensure('compat').fill(TEXT, '1.1')),
  ),
)
