import { groupBy } from '../normalize/group.ts'
import { escapeXml } from '../xml/escape.ts'
import type { XmlElement, XmlNode } from '../xml/tree.ts'
import type { Difference, Pair } from './difference.ts'

function expandedName({ namespace, localName }: Pick<XmlElement, 'namespace' | 'localName'>): string {
  return `{${namespace}}${localName}`
}

/** Equal for XML that differs only in prefixes, layout, comments and the order of attributes. */
function meaningOf(node: XmlNode): string {
  if (node.kind !== 'element') return 'value' in node && !node.blank ? escapeXml(node.value) : ''
  const attributes = node.attributes.map((one) => ` ${expandedName(one)}='${escapeXml(one.value)}'`).sort()
  return `<${expandedName(node)}${attributes.join('')}>${node.children.map(meaningOf).join('')}</>`
}

/** Compares content that libvirt keeps without reading it, one top-level element at a time. */
export function foreignDifferences({ desired, actual }: Pair): Pick<Difference, 'kind' | 'part'>[] {
  if (!desired.verbatim && !actual.verbatim) return []
  const offered = groupBy((actual.verbatim ?? []).toReversed(), expandedName)
  const differences: Pick<Difference, 'kind' | 'part'>[] = []
  for (const wanted of desired.verbatim ?? []) {
    const found = offered.get(expandedName(wanted))?.pop()
    if (found && meaningOf(found) === meaningOf(wanted)) continue
    differences.push({
      kind: found ? 'changed' : 'missing',
      part: { foreign: { desired: wanted, actual: found } },
    })
  }
  for (const found of [...offered.values()].flat()) {
    differences.push({ kind: 'extra', part: { foreign: { actual: found } } })
  }
  return differences
}
