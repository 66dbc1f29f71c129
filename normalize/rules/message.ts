import { RELATED_LINE } from '../../xml/diagnostic.ts'
import { compileValues } from '../conditions/compile.ts'
import { parseSubject } from '../conditions/syntax.ts'
import { shortened } from '../describe.ts'
import { type NodeView, TEXT } from '../model.ts'
import type { Target } from '../target.ts'
import type { Offence } from './refusal.ts'

export const PLACEHOLDER = /\{([^{}]+)\}/g

type Blamed = Omit<Offence, 'message'>

/** Names the other element in a clash: "the tablet on line 41". Pass that element as the offence's `other` too. */
export function mention(other: NodeView, noun: string = `<${other.name}>`): string {
  return other.source ? `the ${noun} on line ${RELATED_LINE}` : `the ${noun} that libvirt adds`
}

export const aboutTheBlamed = new Map<string, (blamed: Blamed) => string>([
  ['$setting', ({ node, setting = TEXT }) => (setting === TEXT ? `<${node.name}>` : `'${setting}'`)],
  [
    '$value',
    ({ node, setting = TEXT }) => shown(node.setting(setting)?.source?.secret ? '…' : node.get(setting)),
  ],
  ['$other', ({ other }) => (other ? mention(other) : 'another')],
])

function shown(value: string | undefined): string {
  return shortened(value ?? '')
}

/** Fills in a message's placeholders. Paths start at `owner`, the element that the rule is for. */
export function filledIn(message: string, owner: NodeView, blamed: Blamed, target: Target): string {
  return message.replace(
    PLACEHOLDER,
    (_, name: string) =>
      aboutTheBlamed.get(name)?.(blamed) ?? shown(compileValues(parseSubject(name))(owner, target)[0]),
  )
}
