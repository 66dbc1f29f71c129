/**
 * A few names, each followed by its value. The names must be interned, and so must those that are looked up. Going
 * through a handful of them is quicker than asking a Map.
 */
export type NameTable<Value> = (string | Value)[]

export function lookUp<Value>(table: NameTable<Value>, name: string): Value | undefined {
  for (let at = 0; at < table.length; at += 2) if (table[at] === name) return table[at + 1] as Value
  return undefined
}
