import { usualName } from '../../schemas/names.ts'
import { valueShape } from '../../schemas/shape/values.ts'
import type { Finding } from '../../xml/diagnostic.ts'
import type { MissingMistake } from '../diagnose/mistake.ts'
import { mention, missingWords, wordLabel } from './conditions.ts'
import { type Context, error } from './context.ts'
import { addAttribute, guess } from './edits.ts'
import { listedValues } from './value-words.ts'
import { list, quote } from './words.ts'

export function missing(mistake: MissingMistake, context: Context): Finding {
  const { node, options } = mistake
  const words = missingWords(mistake)
  const [word, second] = words
  const needs = `${context.label(node)} needs`
  const names = list(words.map(wordLabel))
  if (!word || words.some(({ kind }) => kind === 'element')) {
    return error('missing-element', node, `${needs} ${names || 'a child element'}${reason(mistake, context)}`)
  }
  const message = `${needs} the attribute ${names}${reason(mistake, context)}`
  if (second) return error('missing-attribute', node, message)
  const contents = options.map(({ content }) => content)
  const values = listedValues(contents)
  // If only one part requires it, adding it would change the kind of the whole element.
  const only =
    !mistake.obstacles && values.length === 1 && !contents.some((content) => valueShape(content).free)
      ? values[0]
      : undefined
  const name = usualName(word)
  const fix = only
    ? guess(`add ${name}=${quote(only)}`, addAttribute(context.text, node, name, only))
    : undefined
  const form = context.valueWords(
    mistake.allowed.map(({ content }) => content),
    mistake,
  )
  return error(
    'missing-attribute',
    node,
    form === 'any text' ? message : `${message}; it must be ${form}`,
    fix,
  )
}

/** Why it is needed here, if it is not needed everywhere. */
function reason(mistake: MissingMistake, context: Context): string {
  const [obstacle] = mistake.obstacles ?? []
  if (obstacle?.kind === 'unexpected') return ` to go with ${mention(obstacle.node, mistake.node, context)}`
  if (obstacle?.kind !== 'value' || obstacle.node.kind !== 'attribute') return ''
  const owner = obstacle.node.parent === mistake.node ? 'it' : context.label(obstacle.node.parent)
  return ` when ${owner} has ${context.setting(obstacle.node)}`
}
