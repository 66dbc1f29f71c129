import { usualName } from '../../schemas/names.ts'
import type { Finding } from '../../xml/diagnostic.ts'
import type { Mistake } from '../diagnose/mistake.ts'
import { missingWords } from './conditions.ts'
import { Context, error, type Subject } from './context.ts'
import { missing } from './missing.ts'
import { misspelt, stray } from './strays.ts'
import { outOfOrder, repeated, unexpectedText } from './structure.ts'
import { findSwaps } from './swaps.ts'
import { badValue } from './values.ts'

/** Puts mistakes into words. If one slip shows as both an unexpected and a missing name, it gives one finding. */
export function describeMistakes(mistakes: readonly Mistake[], subject: Subject): Finding[] {
  const context = new Context(subject, mistakes)
  const swaps = findSwaps(mistakes, context)
  const explained = new Set(swaps.flatMap((swap) => swap.explains))
  const left = mistakes.filter((mistake) => !explained.has(mistake))
  const strays = left.flatMap((mistake) => (mistake.kind === 'unexpected' ? stray(mistake, context) : []))
  const supplied = new Set(
    strays.map(({ supplies }) => supplies && `${supplies.element.start} ${supplies.key}`),
  )
  const isSupplied = (mistake: Mistake): boolean =>
    mistake.kind === 'missing' &&
    missingWords(mistake).some((word) =>
      supplied.has(`${mistake.node.start} ${word.kind === 'attribute' ? '@' : ''}${usualName(word)}`),
    )
  const others = left.filter((mistake) => mistake.kind !== 'unexpected' && !isSupplied(mistake))
  return [
    ...[...swaps, ...strays].map(({ finding }) => finding),
    ...others.map((mistake) => describe(mistake, context)),
  ]
}

function describe(mistake: Mistake, context: Context): Finding {
  switch (mistake.kind) {
    case 'misspelt':
      return misspelt(mistake, context)
    case 'value':
      return badValue(mistake, context)
    case 'missing':
      return missing(mistake, context)
    case 'repeated':
      return repeated(mistake, context)
    case 'order':
      return outOfOrder(mistake, context)
    case 'text':
      return unexpectedText(mistake, context)
    default:
      return error(
        'invalid-content',
        mistake.node,
        `the content of ${context.label(mistake.node)} does not match the schema`,
      )
  }
}
