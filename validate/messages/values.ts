import type { Pattern } from '../../relaxng/pattern.ts'
import { valueShape } from '../../schemas/shape/values.ts'
import type { Finding, Fix } from '../../xml/diagnostic.ts'
import { childElements, nameSpan, valueSpan } from '../../xml/tree.ts'
import { isSetting } from '../diagnose/alternatives.ts'
import { writtenValue } from '../diagnose/find-mistakes.ts'
import { elementOf, type Named, type ValueMistake } from '../diagnose/mistake.ts'
import { likelyMeant } from '../spelling.ts'
import { excluded } from './conditions.ts'
import { type Context, error } from './context.ts'
import { addAttribute, guess, remove, setValue } from './edits.ts'
import { listedValues, spelledValues } from './value-words.ts'
import { quote } from './words.ts'

/** Words that mean the same. libvirt wants one of them in some places, and another elsewhere. */
const synonyms = [
  ['yes', 'on', 'true', 'enabled', 'enable', '1'],
  ['no', 'off', 'false', 'disabled', 'disable', '0'],
]

export function badValue(mistake: ValueMistake, context: Context): Finding {
  const { node } = mistake
  const allowed = mistake.allowed.map(({ content }) => content)
  const text = writtenValue(node)
  const secret = context.isSecret(node)
  const span = text === '' ? nameSpan(node) : valueSpan(node)
  const fix = secret ? undefined : (valueFix(mistake, text, context) ?? removalOfEmpty(node, context))
  const exclusion = isMeantAsWritten(mistake) && excluded(mistake, context.setting(node), context)
  if (exclusion) return { ...exclusion, span, fix }
  const what =
    node.kind === 'element' ? context.label(node) : `${context.label(node)} on ${context.label(node.parent)}`
  const problem =
    text.trim() === '' ? 'cannot be empty' : secret ? 'has a bad value' : `cannot be ${quote(text)}`
  return error(
    'invalid-value',
    node,
    `${what} ${problem}; it must be ${context.valueWords(allowed, mistake) || 'empty'}`,
    fix,
    span,
  )
}

/** Another kind of guest may take any text here by chance. That is no reason to advise changing the kind. */
function isMeantAsWritten(mistake: ValueMistake): boolean {
  const { node, obstacles: [obstacle] = [] } = mistake
  if (writtenValue(node).trim() === '') return false
  return isSetting(mistake) || obstacle?.node.kind === 'attribute'
}

function removalOfEmpty(node: Named, context: Context): Fix | undefined {
  const isBare = node.kind === 'attribute' || node.attributes.length + childElements(node).length === 0
  const shape = node.parent && context.shape(node.parent)
  const slot = (node.kind === 'attribute' ? shape?.attributes : shape?.children)?.get(context.slotName(node))
  if (!isBare || writtenValue(node).trim() !== '' || slot?.required !== false) return undefined
  return guess(`remove the empty ${context.label(node)}`, remove(context.text, node))
}

export function allowsText(contents: readonly Pattern[], text: string, context: Context): boolean {
  return contents.some((content) => context.subject.matcher.matchesText(text, content))
}

function valueFix(
  { node, fitting, allowed, obstacles }: ValueMistake,
  written: string,
  context: Context,
): Fix | undefined {
  const text = written.trim()
  if (text !== written && allowsText(fitting, text, context)) {
    return guess('remove the white space around it', setValue(node, text))
  }
  const listed = listedValues(fitting)
  // A value that is valid in another alternative may be the one that was meant, and then the other settings are
  // wrong.
  const onlyOne = !obstacles && listed.length === 1 && !fitting.some((content) => valueShape(content).free)
  const meant =
    likelyMeant(text, listed).find((value) => !/^-?\d+$/.test(value)) ??
    synonyms.find((words) => words.includes(text.toLowerCase()))?.find((word) => listed.includes(word)) ??
    likelyMeant(text, spelledValues(allowed.map(({ content }) => content))).find(
      (value) => !/^-?\d+$/.test(value),
    ) ??
    (onlyOne ? listed[0] : undefined)
  if (meant === undefined) return unitFix(node, text, fitting, context)
  const safe = meant.toLowerCase() === text.toLowerCase()
  return { title: `did you mean ${quote(meant)}?`, safe, edits: [setValue(node, meant)] }
}

/** For `<memory>4 GiB</memory>`. */
function unitFix(node: Named, text: string, fitting: readonly Pattern[], context: Context): Fix | undefined {
  const [, number, unit] = /^(\d{1,20}) ?([a-z]{1,5})$/i.exec(text) ?? []
  const element = elementOf(node)
  if (!number || !unit || !allowsText(fitting, number, context)) return undefined
  const units = context.shape(element)?.attributes.get('unit')?.value
  if (
    !units ||
    !(
      units.listed.has(unit) ||
      allowsText(
        units.datatypes.map(({ data }) => data),
        unit,
        context,
      )
    )
  ) {
    return undefined
  }
  const present = context.find(element, '@unit')
  if (present === node) return undefined
  const edit = present ? setValue(present, unit) : addAttribute(context.text, element, 'unit', unit)
  const edits = [edit, setValue(node, number)].sort((a, b) => a.start - b.start)
  return guess(`write ${number} with unit=${quote(unit)}`, ...edits)
}
