/**
 * The names that have been asked for so far, each followed by its value. Documents use few of the names that they
 * could, and going through a handful of interned strings is quicker than asking a Map.
 */
export type NameTable<Value> = (string | Value)[]

export function lookUp<Value>(table: NameTable<Value>, name: string): Value | undefined {
  for (let at = 0; at < table.length; at += 2) if (table[at] === name) return table[at + 1] as Value
  return undefined
}

/** Looks a name up in the table, or else in the map that it stands for. */
export function lookUpOrAdd<Value extends { readonly name: string }>(
  table: NameTable<Value>,
  all: ReadonlyMap<string, Value>,
  name: string,
): Value | undefined {
  const known = lookUp(table, name)
  if (known !== undefined) return known
  const value = all.get(name)
  if (value) table.push(value.name, value)
  return value
}
