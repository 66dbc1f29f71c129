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

/** A comparison's diagnostics also say which of its documents they are about. */
const sidedDiagnostics = listOf({
  allOf: [diagnostic, record({ document: oneOf(['desired', 'actual', 'live']) })],
})

const whereChanged = {
  kind: oneOf(['changed', 'missing', 'extra', 'reordered']),
  path: text,
  range,
  actualRange: range,
}
const changedValues = {
  desired: text,
  actual: text,
  sizes: described('For a size: both values with a unit.', record({ desired: text, actual: text })),
}
const change = record(whereChanged, changedValues)
const plannedChange = record(
  { ...whereChanged, effect: oneOf(['now', 'next-start']), destructive: flag },
  {
    ...changedValues,
    reason: described('Why it must wait, where a change of its kind usually need not.', text),
    liveOnly: described('Only the running object differs.', flag),
  },
)
const expectation = record(
  { failure: text },
  { equals: text, ignoring: listOf(text), lacks: text, seconds: count },
)
const command = record(
  { description: text, argv: listOf(text) },
  { stdin: text, expect: described('Present on a check: what it must print.', expectation) },
)

export const libvirtObject = described(
  'A document as an object, under the name of its root. `virxml schema export --format json-schema` describes each type.',
  { type: 'object', minProperties: 1, maxProperties: 1, additionalProperties: { type: 'object' } },
)

const found = { xml: text, path: text, range }
const feature = record(
  { path: text, label: text, since: text, supported: flag, range },
  { removed: text, ofQemu: flag },
)
const distribution = record({ name: text, libvirt: text }, { qemu: text, fits: flag, qemuLacks: text })

/** The JSON Schemas of the answers, which are the library's results. */
export const results = {
  validation: record({ valid: flag, diagnostics }, { type: oneOf(documentTypes), ...omitted }),
  normalForm: record({ xml: text, type: oneOf(documentTypes), diagnostics }, omitted),
  formatted: record({ xml: text }),
  converted: { anyOf: [libvirtObject, record({ xml: text })] },
  probe: record(
    { minimum: text, distributions: listOf(distribution), features: listOf(feature), diagnostics },
    { minimumQemu: text, ...omitted },
  ),
  match: record(
    { matches: listOf(record(found, { distinctions: listOf(record({ path: text, value: text })) })) },
    { nearest: record({ ...found, changes: listOf(change) }) },
  ),
  diff: record({ equal: flag, changes: listOf(change) }, { diagnostics: sidedDiagnostics, ...omitted }),
  plan: record(
    { equal: flag, xml: text, changes: listOf(plannedChange), commands: listOf(command) },
    { pending: listOf(change), warnings: listOf(text), diagnostics: sidedDiagnostics, ...omitted },
  ),
  problem: record(
    { type: text, title: text, status: count, code: text, detail: text },
    { diagnostics, ...omitted },
  ),
} satisfies Record<string, JsonSchema>
