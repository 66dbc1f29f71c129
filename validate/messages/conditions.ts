import type { Pattern } from '../../relaxng/pattern.ts'
import { usualName } from '../../schemas/names.ts'
import type { Finding } from '../../xml/diagnostic.ts'
import type { XmlElement } from '../../xml/tree.ts'
import { isSetting } from '../diagnose/alternatives.ts'
import type { MissingMistake, Mistake, Named } from '../diagnose/mistake.ts'
import { vocabularyOf, type Word } from '../diagnose/vocabulary.ts'
import { type Context, error } from './context.ts'
import { listedValues } from './value-words.ts'
import { list, quote, tag } from './words.ts'

export function missingWords({ options }: MissingMistake): Word[] {
  const words = options.flatMap((option) => [...vocabularyOf(option).words.values()])
  return [...new Map(words.map((word) => [word.key, word])).values()]
}

export function wordLabel(word: Word): string {
  return word.kind === 'element' ? tag(usualName(word)) : quote(usualName(word))
}

function wantedContents(mistake: Mistake): readonly Pattern[] {
  if (mistake.kind === 'value') return mistake.fitting
  return mistake.kind === 'missing' ? mistake.options.map(({ content }) => content) : []
}

/**
 * Names the value elsewhere that would make a mistake valid: "<disk> has type='block', not 'file'". No fix is
 * offered, since it would change the kind of the whole element to suit one part. The message already names `subject`.
 */
export function conditionFor(
  mistake: Mistake,
  subject: XmlElement | undefined,
  context: Context,
): string | undefined {
  const [first] = mistake.obstacles ?? []
  if (!first || !isSetting(first)) return undefined
  const values = listedValues(
    (mistake.obstacles ?? []).filter(({ site }) => site === first.site).flatMap(wantedContents),
  )
  const { node } = first
  const choices = list(values.map(quote))
  const owner = (element: XmlElement): string => (element === subject ? 'it' : context.label(element))
  if (first.kind === 'missing')
    return `${owner(first.node)} has ${missingWords(first).map(usualName)[0]}=${choices}`
  if (node.kind === 'element') return `${context.label(node)} is ${choices}`
  return `${owner(node.parent)} has ${context.slotName(node)}=${choices}, not ${quote(node.value)}`
}

/** Names a node, and its element too unless that is `near`. */
export function mention(
  node: Named,
  near: XmlElement | undefined,
  context: Context,
  label: string = context.label(node),
): string {
  if (!node.parent || node.parent === near) return label
  return `${label} ${node.kind === 'attribute' ? 'on' : 'in'} ${context.label(node.parent)}`
}

/** For something that another alternative of the schema allows; `what` is how the message names it. */
export function excluded(mistake: Mistake, what: string, context: Context): Finding | undefined {
  const { node } = mistake
  const [obstacle] = mistake.obstacles ?? []
  if (!obstacle || !node.parent) return undefined
  const parent = context.label(node.parent)
  const condition = conditionFor(mistake, node.parent, context)
  if (condition) return error('inapplicable-setting', node, `${parent} takes ${what} only when ${condition}`)
  if (obstacle.kind === 'missing') {
    const owner = obstacle.node === node.parent ? 'it' : context.label(obstacle.node)
    const needed = list(missingWords(obstacle).map(wordLabel))
    return error('inapplicable-setting', node, `${parent} takes ${what} only when ${owner} has ${needed}`)
  }
  const label = obstacle.kind === 'value' ? context.setting(obstacle.node) : undefined
  const other =
    obstacle.kind === 'text'
      ? `text${obstacle.node === node.parent ? '' : ` in ${context.label(obstacle.node)}`}`
      : mention(obstacle.node, node.parent, context, label)
  return error('conflicting-settings', node, `${parent} cannot have ${what} together with ${other}`)
}
