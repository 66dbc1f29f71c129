export const relaxNgNamespace = 'http://relaxng.org/ns/structure/1.0'
export const annotationsNamespace = 'http://relaxng.org/ns/compatibility/annotations/1.0'
export const xmlNamespace = 'http://www.w3.org/XML/1998/namespace'
/** As RELAX NG spells it, without the final slash. */
export const xmlnsNamespace = 'http://www.w3.org/2000/xmlns'

/**
 * The limit keeps a regular expression's stack small. The one below reads one character more, so that a longer name
 * is noticed.
 */
export const maxNameLength = 1000

/** RELAX NG takes names from XML 1.0's early editions, which derive them from these Unicode categories. */
export const ncName: string = String.raw`[\p{L}\p{Nl}_][\p{L}\p{Nl}\p{M}\p{Nd}_.\u00B7\u0387\-]{0,${maxNameLength}}`

let wholeNcName: RegExp | undefined

export function isNcName(text: string): boolean {
  wholeNcName ??= new RegExp(`^${ncName}$`, 'u')
  return text.length <= maxNameLength && wholeNcName.test(text)
}

/** The prefix is empty when there is none. */
export function splitName(name: string): [prefix: string, localName: string] {
  const colon = name.indexOf(':')
  return [name.slice(0, Math.max(colon, 0)), name.slice(colon + 1)]
}
