import type { Pattern } from '../../relaxng/pattern.ts'
import { usualName } from '../../schemas/names.ts'
import type { Finding, Fix } from '../../xml/diagnostic.ts'
import type { XmlElement } from '../../xml/tree.ts'
import { isSetting } from '../diagnose/alternatives.ts'
import type { MissingMistake, Mistake, Named } from '../diagnose/mistake.ts'
import { vocabularyOf, type Word } from '../diagnose/vocabulary.ts'
import { type Context, error } from './context.ts'
import { addAttribute, guess, setValue } from './edits.ts'
import { listedValues } from './value-words.ts'
import { list, quote, tag } from './words.ts'

/** A value that something else must have for a mistake to be none. */
export interface Condition {
  /** Such as "<disk> has type='block' or 'ctl', not 'file'". */
  readonly words: string
  readonly fix: Fix | undefined
}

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

/** `subject` is the element that the message has named already. */
export function conditionFor(
  mistake: Mistake,
  subject: XmlElement | undefined,
  context: Context,
): Condition | undefined {
  const [first] = mistake.obstacles ?? []
  if (!first || !isSetting(first)) return undefined
  const values = listedValues(
    (mistake.obstacles ?? []).filter(({ site }) => site === first.site).flatMap(wantedContents),
  )
  const only = values.length === 1 ? values[0] : undefined
  const { node } = first
  const choices = list(values.map(quote))
  const owner = (element: XmlElement): string => (element === subject ? 'it' : context.label(element))
  if (first.kind === 'missing') {
    const name = missingWords(first).map(usualName)[0] ?? ''
    const edit = only && addAttribute(context.text, first.node, name, only)
    return {
      words: `${owner(first.node)} has ${name}=${choices}`,
      fix: edit ? guess(`add ${name}=${choices}`, edit) : undefined,
    }
  }
  const fix = only ? guess(`change to ${context.setting(node, only)}`, setValue(node, only)) : undefined
  if (node.kind === 'element') return { words: `${context.label(node)} is ${choices}`, fix }
  return {
    words: `${owner(node.parent)} has ${context.slotName(node)}=${choices}, not ${quote(node.value)}`,
    fix,
  }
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
  if (condition) {
    return error(
      'inapplicable-setting',
      node,
      `${parent} takes ${what} only when ${condition.words}`,
      condition.fix,
    )
  }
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
