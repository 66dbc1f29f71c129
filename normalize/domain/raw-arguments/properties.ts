/** The value of an option such as -device: `e1000,id=a`, or the same as a JSON object. */
export interface Properties {
  readonly isJson: boolean
  /** The leading value without a name is under ''. Nested JSON values are left out. */
  readonly values: ReadonlyMap<string, string | number | boolean>
}

/** A doubled comma stands for a comma. */
function readPairs(text: string): Properties['values'] {
  const values = new Map<string, string>()
  for (const [index, part] of text.replaceAll(',,', '\0').split(',').entries()) {
    const pair = part.replaceAll('\0', ',')
    const equals = pair.indexOf('=')
    if (equals >= 0) values.set(pair.slice(0, equals), pair.slice(equals + 1))
    else if (index === 0) values.set('', pair)
    else values.set(pair, 'on')
  }
  return values
}

/** QEMU's JSON also takes strings in single quotes, and an escaped single quote in either kind. */
function withDoubleQuotes(text: string): string {
  let [result, quote] = ['', '']
  for (let at = 0; at < text.length; at++) {
    const sign = text.charAt(at)
    if (sign === '\\') result += text.charAt(++at) === "'" ? "'" : `\\${text.charAt(at)}`
    else if (quote ? sign === quote : sign === '"' || sign === "'") {
      quote = quote ? '' : sign
      result += '"'
    } else result += sign === '"' ? '\\"' : sign
  }
  return result
}

function readJson(text: string): Properties['values'] | undefined {
  try {
    const entries: [string, unknown][] = Object.entries(JSON.parse(withDoubleQuotes(text)))
    return new Map(
      entries.filter((entry): entry is [string, string | number | boolean] => typeof entry[1] !== 'object'),
    )
  } catch {
    return undefined
  }
}

/** Undefined for JSON that is malformed. */
export function readProperties(text: string): Properties | undefined {
  const isJson = text.startsWith('{')
  const values = isJson ? readJson(text) : readPairs(text)
  return values && { isJson, values }
}
