import { builtInHostNames } from '../../hosts/host.ts'
import type { LintOptions } from '../../lint/lint.ts'
import type { DiffOptions } from '../../match/diff.ts'
import { drivers } from '../../normalize/context.ts'
import type { NormalizeOptions } from '../../normalize/normalize.ts'
import type { PlanOptions } from '../../plan/plan.ts'
import { documentTypes } from '../../schemas/types.ts'
import { type TemplateOptions, templateSyntaxes } from '../../template/options.ts'
import type { Diagnostic } from '../../xml/diagnostic.ts'
import type { Input } from '../../xml/document.ts'
import {
  closedRecord,
  described,
  type JsonSchema,
  listOf,
  oneOf,
  type Properties,
  text,
} from './json-schema.ts'
import type { PlainType } from './negotiate.ts'

/** The documents and options of one request, checked against its operation's schema. */
export interface Values
  extends NormalizeOptions,
    DiffOptions,
    PlanOptions,
    TemplateOptions,
    Pick<LintOptions, 'rules' | 'advice'> {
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

export interface Outcome {
  /** The answer in JSON. */
  readonly result: object & Result
  /** The answer in one of the operation's `plainTypes`. */
  plain?(type: PlainType): string | Uint8Array
  /** The codes of what the client must know, where neither form of the answer has room for it. */
  readonly notes?: readonly string[]
}

export interface Operation {
  readonly summary: string
  /** The names of the documents that it needs. A raw body is the last one. */
  readonly documents: readonly (keyof Values)[]
  /** Whether the body may be a document alone, which needs the other documents to fit in the query. */
  readonly takesRawBody: boolean
  /** Present if the document may itself be JSON or YAML. A JSON body that does not name it is then the document. */
  readonly asData?: JsonSchema
  readonly query: JsonSchema
  readonly body: JsonSchema
  readonly result: JsonSchema
  readonly plainTypes?: readonly PlainType[]
  run(values: Values): Outcome
}

/** `options` may come in the query or in JSON, and `inJson` only in JSON. */
export function operation(
  parts: Omit<Operation, 'takesRawBody' | 'query' | 'body'> & { readonly isJsonOnly?: boolean },
  options: Properties,
  inJson: Properties = {},
): Operation {
  const documents = Object.fromEntries(
    parts.documents.map((name) => [name, described('An XML document.', text)]),
  )
  return {
    ...parts,
    takesRawBody: !parts.isJsonOnly && parts.documents.slice(0, -1).every((name) => name in options),
    query: closedRecord({}, options),
    body: closedRecord({}, { ...documents, ...options, ...inJson }),
  }
}

// The options that several operations take.

export const type = described('The document type; by default the root element tells.', oneOf(documentTypes))
export const libvirt = described('A release such as 9.0.0; by default the newest known.', text)
export const driver = described('By default qemu for guests of type kvm, qemu and hvf.', oneOf(drivers))
export const domain = described('The guest that a device, snapshot or checkpoint belongs to.', text)

export const hostName = described(`A built-in host: ${builtInHostNames.join(', ')}.`, text)
export const hostInJson = described(
  'The name of a built-in host, or a profile as `virxml host capture` prints it.',
  { anyOf: [text, { type: 'object' }] },
)

export const templateOptions: Properties = {
  template: described(
    'The syntax of a template; by default its name and content tell.',
    oneOf([...templateSyntaxes, 'none']),
  ),
  placeholders: described("Further texts that stand for any value, such as '@*@'.", listOf(text)),
  fileName: described(
    'Its suffix tells a template, YAML, a script or Markdown from plain XML. No file is opened.',
    text,
  ),
}
