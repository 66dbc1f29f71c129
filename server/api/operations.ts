import { format } from '../../format/format.ts'
import { builtInHostNames } from '../../hosts/host.ts'
import { levels } from '../../lint/levels.ts'
import { type LintOptions, lint } from '../../lint/lint.ts'
import { type DiffOptions, diff } from '../../match/diff.ts'
import { match } from '../../match/match.ts'
import { drivers } from '../../normalize/context.ts'
import { type NormalizeOptions, normalize } from '../../normalize/normalize.ts'
import { probe } from '../../probe/probe.ts'
import { documentTypes } from '../../schemas/types.ts'
import { validate } from '../../validate/validate.ts'
import type { Diagnostic } from '../../xml/diagnostic.ts'
import type { Input } from '../../xml/document.ts'
import { encodedLike } from './encodings.ts'
import {
  closedRecord,
  described,
  flag,
  type JsonSchema,
  listOf,
  oneOf,
  type Properties,
  text,
} from './json-schema.ts'
import { results } from './results.ts'

/** The documents and options of one request, checked against its operation's schema. */
export interface Values extends NormalizeOptions, DiffOptions, Pick<LintOptions, 'rules'> {
  xml?: Input
  fragment?: Input
  document?: Input
  desired?: Input
  actual?: Input
}

export interface Result {
  readonly diagnostics?: Diagnostic[]
  readonly xml?: string
}

export interface Operation {
  readonly summary: string
  /** The names of its documents. A raw body is the last one. */
  readonly documents: readonly (keyof Values)[]
  /** Whether the body may be a document alone, which needs the other documents to fit in the query. */
  readonly takesRawBody: boolean
  readonly query: JsonSchema
  readonly body: JsonSchema
  readonly result: JsonSchema
  run(values: Values): object & Result
  /** For a client that accepts XML. */
  asXml?(result: Result, values: Values): string | Uint8Array
}

const type = described('The document type; by default the root element tells.', oneOf(documentTypes))
const libvirt = described('A release such as 9.0.0; by default the newest known.', text)
const driver = described('By default qemu for guests of type kvm, qemu and hvf.', oneOf(drivers))

const hostName = described(`A built-in host: ${builtInHostNames.join(', ')}.`, text)
const hostInJson = described(
  'The name of a built-in host, or a profile as `virxml host capture` prints it.',
  {
    anyOf: [text, { type: 'object' }],
  },
)

/** `options` may come in the query or in JSON, and `inJson` only in JSON. */
function operation(
  parts: Omit<Operation, 'takesRawBody' | 'query' | 'body'>,
  options: Properties,
  inJson: Properties = {},
): Operation {
  const documents = Object.fromEntries(
    parts.documents.map((name) => [name, described('An XML document.', text)]),
  )
  return {
    ...parts,
    takesRawBody: parts.documents.slice(0, -1).every((name) => name in options),
    query: closedRecord({}, options),
    body: closedRecord({}, { ...documents, ...options, ...inJson }),
  }
}

export const operations: ReadonlyMap<string, Operation> = new Map(
  Object.entries({
    validate: operation(
      {
        summary: "Check a document against libvirt's schema",
        documents: ['xml'],
        result: results.validation,
        run: (values) => validate(values.xml ?? '', values),
      },
      { type, libvirt },
    ),
    lint: operation(
      {
        summary: 'Find all that libvirt would refuse, drop or misread',
        documents: ['xml'],
        result: results.validation,
        run: (values) => lint(values.xml ?? '', values),
      },
      {
        type,
        libvirt: described('The releases that the document must suit.', listOf(text)),
        host: described('The built-in hosts that the document must suit.', listOf(hostName)),
        driver,
      },
      {
        libvirt: { anyOf: [text, listOf(text)] },
        host: { anyOf: [hostInJson, listOf(hostInJson)] },
        rules: { type: 'object', additionalProperties: oneOf(levels) },
      },
    ),
    normalize: operation(
      {
        summary: 'Print a document as libvirt would after defining it',
        documents: ['xml'],
        result: results.normalForm,
        run: (values) => normalize(values.xml ?? '', values),
        asXml: ({ xml = '' }) => xml,
      },
      {
        type,
        libvirt,
        host: hostName,
        driver,
        secure: flag,
        inactive: flag,
        migratable: flag,
        validate: flag,
      },
      {
        host: hostInJson,
        domain: described('The guest that a device, snapshot or checkpoint belongs to.', text),
      },
    ),
    format: operation(
      {
        summary: "Put a document in libvirt's order, indentation and quoting",
        documents: ['xml'],
        result: results.formatted,
        run: (values) => ({ xml: format(values.xml ?? '', values) }),
        asXml: ({ xml = '' }, values) => encodedLike(values.xml ?? '', xml),
      },
      {},
    ),
    probe: operation(
      {
        summary: 'Find the oldest release that understands a document',
        documents: ['xml'],
        result: results.probe,
        run: (values) => probe(values.xml ?? '', values),
      },
      { type, libvirt, host: hostName },
      { host: hostInJson },
    ),
    match: operation(
      {
        summary: 'Find the devices that a fragment describes',
        documents: ['fragment', 'document'],
        result: results.match,
        run: (values) => ({ ...match(values.fragment ?? '', values.document ?? '', values) }),
      },
      { fragment: described('The fragment, where the body is the raw document.', text) },
    ),
    diff: operation(
      {
        summary: 'Say whether defining a template would change an object',
        documents: ['desired', 'actual'],
        result: results.diff,
        run: (values) => diff(values.desired ?? '', values.actual ?? '', values),
      },
      { exact: flag, ignore: listOf(text), secure: flag, libvirt, host: hostName, driver },
      { host: hostInJson },
    ),
  }),
)
