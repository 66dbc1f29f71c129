/** Prefix to namespace name; '' is the default namespace. */
export type Namespaces = Readonly<Record<string, string>>

/** A datatype before any parameter restricts it. A value is held as a string that only equal values share. */
export interface ValueSpace {
  /** What happens to white space before `read` sees the text; it is collapsed by default. */
  readonly whiteSpace?: (text: string) => string
  readonly read: (text: string, namespaces?: Namespaces) => string | undefined
  /** Present when the length parameters apply. */
  readonly length?: (value: string) => number
  /** Present when the range parameters apply. Negative, zero or positive; NaN when neither comes first. */
  readonly compare?: (a: string, b: string) => number
  /** True when totalDigits and fractionDigits apply. */
  readonly decimal?: boolean
  readonly contextDependent?: boolean
}

export function collapseWhiteSpace(text: string): string {
  if (!/[\t\n\r]| {2}|^ | $/.test(text)) return text
  const spaced = text.replace(/[ \t\n\r]{2,}|[\t\n\r]/g, ' ')
  return spaced.slice(spaced.startsWith(' ') ? 1 : 0, spaced.endsWith(' ') ? -1 : undefined)
}
