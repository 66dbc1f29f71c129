import { quote } from '../validate/messages/words.ts'
import { likelyMeant } from '../validate/spelling.ts'
import { VirXmlError } from '../xml/diagnostic.ts'
import type { HostProfile } from './profile.ts'
import { FORMAT_VERSION, profileSchema, type Schema } from './profile-schema.ts'

export type JsonPath = readonly (string | number)[]

export interface ProfileFault {
  readonly path: JsonPath
  readonly message: string
}

const TYPE_WORDS = {
  object: 'an object',
  array: 'a list',
  string: 'a string',
  integer: 'a whole number',
  boolean: 'true or false',
} as const

function typeOf(value: unknown): string {
  if (value === null) return 'null'
  return Array.isArray(value) ? 'array' : Number.isInteger(value) ? 'integer' : typeof value
}

function fault(path: JsonPath, complaint: string): ProfileFault {
  const steps = path.map((step) => (typeof step === 'number' ? `[${step}]` : `.${step}`))
  return { path, message: `${path.length > 0 ? quote(steps.join('').slice(1)) : 'it'} ${complaint}` }
}

function faultIn(value: unknown, schema: Schema, path: JsonPath): ProfileFault | undefined {
  const choices = schema.anyOf ?? [schema]
  const chosen = choices.find(({ type }) => type === undefined || type === typeOf(value))
  if (!chosen)
    return fault(path, `must be ${choices.map(({ type }) => type && TYPE_WORDS[type]).join(', or ')}`)
  if (chosen.pattern && !new RegExp(chosen.pattern).test(String(value)))
    return fault(path, `must be a version such as 9.0.0, not ${quote(String(value))}`)
  if (chosen.minimum !== undefined && Number(value) < chosen.minimum)
    return fault(path, `must be at least ${chosen.minimum}`)
  if (chosen.maximum !== undefined && Number(value) > chosen.maximum)
    return fault(path, `must be at most ${chosen.maximum}`)
  if (Array.isArray(value)) {
    for (const [index, item] of value.entries()) {
      const found = faultIn(item, chosen.items ?? {}, [...path, index])
      if (found) return found
    }
  }
  return chosen.type === 'object'
    ? faultInFields(new Map(Object.entries(Object(value))), chosen, path)
    : undefined
}

function faultInFields(
  fields: Map<string, unknown>,
  schema: Schema,
  path: JsonPath,
): ProfileFault | undefined {
  const allowed = new Map(Object.entries(schema.properties ?? {}))
  for (const [key, value] of fields) {
    const inner = allowed.get(key) ?? schema.additionalProperties
    if (!inner) {
      const [meant] = likelyMeant(key, allowed.keys())
      return fault(
        [...path, key],
        `is no field of a profile; ${meant ? `did you mean '${meant}'?` : 'remove it'}`,
      )
    }
    const found = value === undefined && allowed.has(key) ? undefined : faultIn(value, inner, [...path, key])
    if (found) return found
  }
  const missing = schema.required?.find((key) => fields.get(key) === undefined)
  return missing === undefined ? undefined : fault(path, `lacks '${missing}'`)
}

/** The first reason why a value is not a valid profile. */
export function profileFault(value: unknown): ProfileFault | undefined {
  const { formatVersion }: { formatVersion?: unknown } = Object(value)
  if (typeOf(value) !== 'object' || formatVersion === undefined)
    return fault([], "is no object with a 'formatVersion'; make a profile with 'virxml host capture'")
  if (typeof formatVersion === 'number' && formatVersion > FORMAT_VERSION)
    return fault(
      ['formatVersion'],
      `is ${formatVersion}, but this virxml reads ${FORMAT_VERSION}; upgrade virxml`,
    )
  if (formatVersion !== FORMAT_VERSION) return fault(['formatVersion'], `must be ${FORMAT_VERSION}`)
  return faultIn(value, profileSchema, [])
}

export function checkedProfile(value: unknown): HostProfile {
  const found = profileFault(value)
  if (found) throw new VirXmlError('invalid-option', `the host profile cannot be used: ${found.message}`)
  return value as HostProfile
}
