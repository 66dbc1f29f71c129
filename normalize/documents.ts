import type { DocumentType } from '../schemas/types.ts'
import type { Context, Driver } from './context.ts'
import { withinStandIn } from './device/device.ts'
import { busRules } from './domain/buses/rules.ts'
import { hostRules } from './domain/host/rules.ts'
import { machineRules } from './domain/machine/rules.ts'
import { interfaceRules } from './domain/network/rules.ts'
import { peripheralRules } from './domain/peripherals/rules.ts'
import { rawArgumentRules } from './domain/raw-arguments/rules.ts'
import { storageRules } from './domain/storage/rules.ts'
import type { ModelNode } from './model.ts'
import { objectRules } from './object-rules.ts'
import { RuleBook } from './rules/rule-book.ts'
import type { RuleSet } from './rules/rule-set.ts'

/** Within a stage, rule sets run in this order. Buses come after the devices, since they depend on them. */
export const allRuleSets: readonly RuleSet[] = [
  ...hostRules,
  ...machineRules,
  ...storageRules,
  ...interfaceRules,
  ...peripheralRules,
  ...busRules,
  ...rawArgumentRules,
  ...objectRules,
]

const books: { root: string; driver: Driver; start: boolean; book: RuleBook }[] = []

function bookFor(root: string, driver: Driver, start: boolean): RuleBook {
  for (const one of books)
    if (one.root === root && one.driver === driver && one.start === start) return one.book
  const book = new RuleBook(allRuleSets, root, driver, start)
  books.push({ root, driver, start, book })
  return book
}

function apply(root: string, node: ModelNode, context: Context): void {
  bookFor(root, context.target.driver, context.settings.start ?? false).apply(node, context)
}

/** The guests in a document: itself, or those that a snapshot or checkpoint records. A bare <uuid> only names one. */
function guestsIn(root: ModelNode): ModelNode<'domain'>[] {
  const isGuest = ({ name }: ModelNode): boolean => name === 'domain' || name === 'inactiveDomain'
  const recorded = (): ModelNode[] =>
    root.name.startsWith('domain')
      ? root.children.filter((child) => isGuest(child) && child.settings.length > 0)
      : []
  return (isGuest(root) ? [root] : recorded()) as ModelNode<'domain'>[]
}

/** Runs a document's rules, and returns the context that has its target. */
export function applyRules(root: ModelNode, type: DocumentType, reading: Context): Context {
  const guests = type === 'device' ? [] : guestsIn(root)
  const context = reading.forGuest(guests[0] ?? reading.settings.guest, type === 'device')
  if (type === 'device') withinStandIn(root, context, (guest) => apply('domain', guest, context))
  for (const guest of guests) apply('domain', guest, guest === guests[0] ? context : reading.forGuest(guest))
  if (type !== 'device' && type !== 'domain') apply(root.name, root, context)
  return context
}
