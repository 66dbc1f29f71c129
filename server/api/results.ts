import { documentTypes } from '../../schemas/types.ts'
import { count, described, flag, type JsonSchema, listOf, oneOf, record, text } from './json-schema.ts'

const position = record({ line: count, column: count, offset: count })
const range = record({ start: position, end: position })

const fix = record({ title: text, safe: flag, edits: listOf(record({ start: count, end: count, text })) })
const diagnostic = record(
  { code: text, severity: oneOf(['error', 'warning', 'info']), message: text, path: text, range },
  { fix, related: described('The other party of a clash, in the same document.', range) },
)
const diagnostics = listOf(diagnostic)
const omitted = { omittedDiagnostics: described('How many diagnostics the cap left out.', count) }

const change = record(
  { kind: oneOf(['changed', 'missing', 'extra', 'reordered']), path: text, range, actualRange: range },
  { desired: text, actual: text },
)
const found = { xml: text, path: text, range }
const feature = record(
  { path: text, label: text, since: text, supported: flag, range },
  { removed: text, ofQemu: flag },
)
const distribution = record({ name: text, libvirt: text }, { qemu: text, fits: flag, qemuLacks: text })

/** The JSON Schemas of the answers, which are the library's results. */
export const results: Readonly<
  Record<'validation' | 'normalForm' | 'formatted' | 'probe' | 'match' | 'diff' | 'problem', JsonSchema>
> = {
  validation: record({ valid: flag, diagnostics }, { type: oneOf(documentTypes), ...omitted }),
  normalForm: record({ xml: text, type: oneOf(documentTypes), diagnostics }, omitted),
  formatted: record({ xml: text }),
  probe: record(
    { minimum: text, distributions: listOf(distribution), features: listOf(feature), diagnostics },
    { minimumQemu: text, ...omitted },
  ),
  match: record(
    { matches: listOf(record(found, { distinctions: listOf(record({ path: text, value: text })) })) },
    { nearest: record({ ...found, changes: listOf(change) }) },
  ),
  diff: record({ equal: flag, changes: listOf(change) }, { diagnostics, ...omitted }),
  problem: record(
    { type: text, title: text, status: count, code: text, detail: text },
    { diagnostics, ...omitted },
  ),
}
