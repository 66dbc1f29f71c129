import { usualName } from '../../schemas/names.ts'
import type { Finding } from '../../xml/diagnostic.ts'
import { ownText, valueSpan, type XmlElement } from '../../xml/tree.ts'
import { elementOf, type Mistake } from '../diagnose/mistake.ts'
import { missingWords } from './conditions.ts'
import { type Context, error } from './context.ts'
import { addAttribute, guess, remove, replace, setValue } from './edits.ts'
import { homeOf } from './homes.ts'
import { misplaced } from './strays.ts'
import { textSpan } from './structure.ts'
import { allowsText } from './values.ts'
import { quote } from './words.ts'

/** Several mistakes of one element that have one cause. */
export interface Swap {
  readonly finding: Finding
  readonly explains: readonly Mistake[]
}

export function findSwaps(mistakes: readonly Mistake[], context: Context): Swap[] {
  const byElement = new Map<XmlElement, Mistake[]>()
  for (const mistake of mistakes) {
    const element = elementOf(mistake.node)
    const own = byElement.get(element) ?? []
    own.push(mistake)
    byElement.set(element, own)
  }
  return [...byElement].flatMap(
    ([element, own]) =>
      textForAttribute(element, own, context) ??
      attributeForText(element, own, context) ??
      namesake(element, own, context) ??
      [],
  )
}

/** `<boot>hd</boot>` */
function textForAttribute(element: XmlElement, own: readonly Mistake[], context: Context): Swap | undefined {
  const text = own.find(({ kind }) => kind === 'text')
  if (!text || element.children.length > 1) return undefined
  const value = ownText(element).trim()
  for (const mistake of own) {
    if (mistake.kind !== 'missing') continue
    const word = missingWords(mistake).find(({ kind }) => kind === 'attribute')
    if (
      !word ||
      !allowsText(
        mistake.options.map(({ content }) => content),
        value,
        context,
      )
    )
      continue
    const name = usualName(word)
    const edits = [addAttribute(context.text, element, name, value), replace(valueSpan(element), '')]
    const message = `${context.label(element)} takes its value in the attribute ${quote(name)}, not as text`
    const fix = context.unlessSecret(element, guess(`move it to ${quote(name)}`, ...edits))
    const finding = error('unexpected-text', element, message, fix, textSpan(element, context.text))
    return { finding, explains: [text, mistake] }
  }
  return undefined
}

/** `<vcpu count='2'/>` */
function attributeForText(element: XmlElement, own: readonly Mistake[], context: Context): Swap | undefined {
  const empty = own.find(({ kind, node }) => kind === 'value' && node === element)
  if (empty?.kind !== 'value' || element.children.length > 0) return undefined
  for (const mistake of own) {
    const { node } = mistake
    if (mistake.kind !== 'unexpected' || node.kind !== 'attribute') continue
    if (!allowsText(empty.fitting, node.value, context)) continue
    const message = `${context.label(element)} takes its value as text, and has no attribute ${quote(node.name)}`
    const fix = guess('make it the text', remove(context.text, node), setValue(element, node.value))
    return {
      finding: error('unknown-attribute', node, message, context.unlessSecret(element, fix)),
      explains: [empty, mistake],
    }
  }
  return undefined
}

/** `<memory>1024</memory>` among the devices, where the name means something else. */
function namesake(element: XmlElement, own: readonly Mistake[], context: Context): Swap | undefined {
  if (
    own.length < 2 ||
    own.some(({ kind, node }) => node === element && (kind === 'misspelt' || kind === 'unexpected'))
  )
    return undefined
  const home = homeOf(element, context, true)
  if (!home?.element || context.find(home.element, context.slotName(element))) return undefined
  return { finding: misplaced(element, home, context).finding, explains: own }
}
