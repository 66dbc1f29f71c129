import { usualPrefix } from '../../schemas/names.ts'
import { rootSlotOf } from '../../schemas/visit.ts'
import { childElements, nameSpan } from '../../xml/tree.ts'
import type { LintRule, Report } from '../rule.ts'

export const undeclaredNamespace: LintRule = {
  code: 'undeclared-namespace',
  severity: 'error',
  summary: "An extension's prefix has no xmlns, so libvirt drops the element",
  *check({ root, type }): Iterable<Report> {
    const unbound = childElements(root).filter(({ name, namespace }) => !namespace && name.includes(':'))
    if (unbound.length === 0) return
    const known = rootSlotOf(root, type)?.widestShape.children
    const declared = new Set<string>()
    for (const node of unbound) {
      const namespace = known?.get(node.name)?.namespace
      if (!namespace) continue
      const declaration = `xmlns:${usualPrefix(namespace)}='${namespace}'`
      const end = [nameSpan(root), ...root.attributes].at(-1)?.end ?? 0
      const fix = {
        title: `declare it on <${root.name}>`,
        safe: true,
        edits: [{ start: end, end, text: ` ${declaration}` }],
      }
      if (!declared.has(namespace))
        yield {
          message: `libvirt drops <${node.name}> without a word, because <${root.name}> lacks ${declaration}`,
          node,
          span: nameSpan(node),
          fix,
        }
      declared.add(namespace)
    }
  },
}
