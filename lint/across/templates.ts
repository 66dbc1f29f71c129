import type { NodeView } from '../../normalize/model.ts'
import { render } from '../../template/render.ts'
import type { Source } from '../../template/sources.ts'
import { TemplateSyntaxError } from '../../template/syntax/mark.ts'
import { parseRendering } from '../../template/unknowns.ts'
import { variantOf } from '../../template/variants.ts'
import { childElements, type Span } from '../../xml/tree.ts'
import { type CheckOptions, checkDocument } from '../check.ts'
import { relocated } from '../template/relocate.ts'
import { fillIn } from '../template/stand-ins.ts'
import { type Suspect, suspectsIn } from './definition.ts'

/**
 * The needs of a template or an embedded document, at the offsets of its file. Only an element that is always printed
 * exactly as written counts, and the name must be such an element too.
 */
export function suspectsInSource(source: Source, options: CheckOptions): Suspect[] {
  const top = source.outline instanceof TemplateSyntaxError ? undefined : source.outline.main
  if (!top || source.isPart) return []
  const rendering = render(source.text, variantOf(top, top, { kind: 'least' }).stretches, false)
  const isLiteral = (span: Span | undefined): boolean =>
    span !== undefined && rendering.map.copyHolding(span)?.source.branch === top
  const document = parseRendering(rendering, options.limits)
  if (!isLiteral(document.root && childElements(document.root).find(({ name }) => name === 'name'))) return []
  fillIn(document, 0)
  const isKnown = (node: NodeView): boolean => isLiteral(node.source?.xml)
  return suspectsIn(checkDocument(document, options), isKnown).map((suspect) => {
    const { span, element } = relocated(suspect, rendering.map, source)
    return { ...suspect, span, element }
  })
}
