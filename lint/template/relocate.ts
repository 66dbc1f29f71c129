import { MARK } from '../../template/detect.ts'
import type { Stretch } from '../../template/outline.ts'
import { inSourceOf, type SourceMap } from '../../template/source-map.ts'
import type { Source } from '../../template/sources.ts'
import { elementOf } from '../../validate/diagnose/mistake.ts'
import type { Edit, Finding, Fix } from '../../xml/diagnostic.ts'
import type { Span } from '../../xml/tree.ts'
import type { PlacedFinding } from '../levels.ts'

/** A finding about a rendering, at the offsets of the file. Its node still belongs to the rendering. */
export function relocated(finding: Finding, map: SourceMap<Stretch>, source: Source): PlacedFinding {
  const { node, span, related, fix } = finding
  const inFile = (place: Span): Span => source.map.toSource(map.toSource(place))
  return {
    ...finding,
    span: node || span.end > 0 ? inFile(span) : span,
    element: node && inFile(elementOf(node)),
    related: related && inFile(related),
    fix: fix && literalFix(fix, span, map, source),
  }
}

/** A fix is kept only if all that it touches is literal text in the finding's own branch. */
function literalFix(fix: Fix, place: Span, map: SourceMap<Stretch>, source: Source): Fix | undefined {
  const branch = map.pieceAt(place.start)?.source.branch
  const edits: Edit[] = []
  for (const edit of fix.edits) {
    const piece = map.copyHolding(edit)
    if (!piece || piece.source.branch !== branch) return undefined
    const span = inSourceOf(piece, edit)
    const outer = source.map.copyHolding(span)
    if (!outer || source.reserved?.test(edit.text) || makesSyntax(source, span, edit.text)) return undefined
    edits.push({ ...inSourceOf(outer, span), text: edit.text })
  }
  return { ...fix, edits }
}

/** Whether an edit would start an expression, or make the name of a variable before it longer. */
function makesSyntax({ text }: Source, { start, end }: Span, written: string): boolean {
  const after = written + text.charAt(end)
  const before = text.slice(Math.max(start - 100, 0), start)
  return MARK.test(before.slice(-1) + after) || (/^\w/.test(after) && /\$\w+$/.test(before))
}
