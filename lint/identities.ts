import { devicesOf } from '../normalize/domain/guest.ts'
import { type ModelNode, TEXT } from '../normalize/model.ts'
import { valueAt } from '../normalize/paths.ts'
import type { Finding } from '../xml/diagnostic.ts'
import { valueSpan, type XmlAttribute, type XmlElement } from '../xml/tree.ts'

/** What no two guests may share. */
export interface Identity {
  readonly code: 'duplicate-uuid' | 'duplicate-mac'
  readonly value: string
  readonly node: XmlElement | XmlAttribute
}

export function identitiesOf(guest: ModelNode): Identity[] {
  if (guest.name !== 'domain') return []
  // The two cards of a team have one address on purpose.
  const cards = devicesOf(guest, 'interface').filter((card) => valueAt(card, 'teaming/@type') !== 'transient')
  const settings = [
    guest.child('uuid')?.setting(TEXT),
    ...cards.map((card) => card.child('mac')?.setting('address')),
  ]
  return settings.flatMap((setting, index): Identity[] =>
    setting?.source
      ? [
          {
            code: index === 0 ? 'duplicate-uuid' : 'duplicate-mac',
            value: setting.value,
            node: setting.source.xml,
          },
        ]
      : [],
  )
}

/** The identities of the guests that one run has seen so far. */
export class Fleet {
  readonly #owners = new Map<string, string>()

  /** Findings for what a guest shares with an earlier one. */
  admit(name: string, identities: readonly Identity[]): Finding[] {
    return identities.flatMap(({ code, value, node }): Finding[] => {
      const owner = this.#owners.get(value)
      // A copy, since a slice would keep its whole document in memory.
      if (owner === undefined) this.#owners.set(structuredClone(value), name)
      if (owner === undefined || owner === name) return []
      const message = `the guest in ${owner} has the ${code === 'duplicate-mac' ? 'MAC address' : 'UUID'} ${value} too`
      return [{ code, severity: 'warning', message, node, span: valueSpan(node) }]
    })
  }
}
