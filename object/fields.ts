/** The properties of a plain object; undefined for anything else. One set to `undefined` is absent. */
export function fieldsOf(value: unknown): Map<string, unknown> | undefined {
  if (typeof value !== 'object' || !value || Object.prototype.toString.call(value) !== '[object Object]')
    return undefined
  return new Map(Object.entries(value).filter(([, field]) => field !== undefined))
}

/** Names the kind of a value for a message, without showing it: it may be a password. */
export function kindOf(value: unknown): string {
  if (value === null || value === undefined || typeof value === 'boolean') return String(value)
  if (typeof value !== 'object') return `a ${typeof value}`
  if (Array.isArray(value)) return 'an array'
  return fieldsOf(value) ? 'an object' : `a ${Object.prototype.toString.call(value).slice(8, -1)}`
}
