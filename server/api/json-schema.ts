export type JsonSchema = Readonly<Record<string, unknown>>

export type Properties = Readonly<Record<string, JsonSchema>>

export const text: JsonSchema = { type: 'string' }
export const flag: JsonSchema = { type: 'boolean' }
export const count: JsonSchema = { type: 'integer', minimum: 0 }

export function listOf(items: JsonSchema): JsonSchema {
  return { type: 'array', items }
}

export function oneOf(values: readonly string[]): JsonSchema {
  return { type: 'string', enum: values }
}

export function described(description: string, schema: JsonSchema): JsonSchema {
  return { ...schema, description }
}

/** An object with these properties. Answers stay open to new ones, so that generated clients keep working. */
export function record(required: Properties, optional: Properties = {}): JsonSchema {
  return { type: 'object', properties: { ...required, ...optional }, required: Object.keys(required) }
}

export function closedRecord(required: Properties, optional: Properties = {}): JsonSchema {
  return { ...record(required, optional), additionalProperties: false }
}
