import { Ajv, type ErrorObject, type ValidateFunction } from 'ajv'
import { quoted } from '../../normalize/describe.ts'
import { decode } from '../../xml/decode.ts'
import { Problem } from '../problem.ts'
import type { JsonSchema } from './json-schema.ts'

/** The parts of a request that decide its answer. */
export interface Question {
  readonly operation: string
  readonly query: Readonly<Record<string, unknown>>
  readonly contentType: string | undefined
  readonly contentEncoding: string | undefined
  readonly accept: string | undefined
  readonly body: Uint8Array
}

// A query holds only text, so its values are converted. In JSON, 9.10 must not pass for '9.1'.
const readers = { query: new Ajv({ coerceTypes: 'array' }), json: new Ajv() }
const validators = new WeakMap<JsonSchema, ValidateFunction>()

/** Checks values against a schema, converting those of a query in place. */
export function checked<Values>(values: unknown, schema: JsonSchema, source: keyof typeof readers): Values {
  const validator = validators.get(schema) ?? readers[source].compile(schema)
  validators.set(schema, validator)
  if (validator(values)) return values as Values
  throw new Problem(400, 'invalid-option', describeMistake(validator.errors?.[0], schema))
}

function describeMistake(error: ErrorObject | undefined, { properties }: JsonSchema): string {
  const name = quoted(error?.instancePath.slice(1) ?? '')
  if (error?.keyword === 'additionalProperties') {
    const known = Object.keys(properties ?? {}).join(', ') || 'none'
    return `${quoted(String(error.params.additionalProperty))} is not an option here; the options are: ${known}`
  }
  if (error?.keyword === 'enum') return `${name} must be one of ${error.params.allowedValues.join(', ')}`
  if (error?.params.type === 'boolean') return `${name} must be true or false`
  return `${error?.instancePath ? name : 'the body'} ${error?.message}`
}

export function isJson(contentType: string | undefined): boolean {
  return contentType !== undefined && /^application\/([\w.-]+\+)?json\s*(;|$)/i.test(contentType)
}

export function parseJson(body: Uint8Array): unknown {
  const { text, finding } = decode(body)
  if (finding) throw new Problem(400, 'invalid-json', 'the body is not UTF-8, as JSON must be')
  try {
    return JSON.parse(text)
  } catch (error) {
    // The parser's own message may quote the body, passwords and all.
    const place = /at position \d+/.exec(String(error))?.[0]
    const hint = text.trimStart().startsWith('<') ? '; send XML as application/xml' : ''
    throw new Problem(400, 'invalid-json', `the body is not valid JSON${place ? ` (${place})` : ''}${hint}`)
  }
}
