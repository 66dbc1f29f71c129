import { partOf } from '../../normalize/context.ts'
import { quoted } from '../../normalize/describe.ts'
import { type NodeView, TEXT } from '../../normalize/model.ts'
import { hasChildElement, nameSpan, valueSpan } from '../../xml/tree.ts'
import type { Checked } from '../check.ts'
import { brokenParts } from '../echoes.ts'
import type { PlacedFinding } from '../levels.ts'
import { asWritten, modelOf } from '../rule.ts'
import { needsOfGuest } from './guest-needs.ts'
import { type ClashCode, keyOf, type Need } from './need.ts'
import { needsOfNetwork } from './network-needs.ts'
import { needsOfPool } from './pool-needs.ts'

/** Something that a document needs for itself, with the finding to report if another document needs it too. */
export interface Suspect extends PlacedFinding, Pick<Need, 'key' | 'what'> {
  readonly code: ClashCode
  /** The same for all variants of one guest, network or pool: 'guest web'. */
  readonly identity: string
  /** For messages: "guest 'web'". */
  readonly owner: string
}

type Defined = NodeView<'domain' | 'network' | 'pool'>

function definedBy({ type, model }: Checked): [noun: string, root: Defined, needs: Need[]] | undefined {
  if (!type || !model) return undefined
  const guest = modelOf({ type, model }, 'domain')
  if (guest) return ['guest', guest, needsOfGuest(guest)]
  const network = modelOf({ type, model }, 'network')
  if (network) return ['network', network, needsOfNetwork(network)]
  const pool = modelOf({ type, model }, 'storagepool')
  return pool && ['pool', pool, needsOfPool(pool)]
}

function uuidOf(noun: string, root: Defined): Need[] {
  const scope = root.child('uuid')
  if (!scope?.text) return []
  const [key, what] = [keyOf(noun, scope.text), `the UUID ${scope.text}`]
  return [{ code: 'duplicate-uuid', key, what, node: asWritten(scope, TEXT), scope }]
}

/** The needs of the guest, network or pool that a document defines. `isKnown` tells which elements to trust. */
export function suspectsIn(checked: Checked, isKnown: (node: NodeView) => boolean = () => true): Suspect[] {
  const [noun = '', root, needs = []] = definedBy(checked) ?? []
  const name = root?.child('name')
  if (!root || !name?.text || !isKnown(name)) return []
  const [identity, owner] = [`${noun} ${name.text}`, `${noun} ${quoted(name.text)}`]
  // Devices with an error are left out, since it is unclear what they would need.
  const broken = brokenParts(checked.findings)
  // Each need counts once, although a console repeats its serial port.
  const seen = new Set<string>()
  const suspects: Suspect[] = []
  for (const { code, key, what, node, scope } of [...uuidOf(noun, root), ...needs]) {
    if (!node || seen.has(code + key) || broken.has(partOf(node)) || !isKnown(scope)) continue
    seen.add(code + key)
    const span = node.kind === 'element' && hasChildElement(node) ? nameSpan(node) : valueSpan(node)
    suspects.push({ code, severity: 'warning', message: '', node, span, key, what, identity, owner })
  }
  return suspects
}
