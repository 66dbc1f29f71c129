/** Like `flatMap`, which V8 runs ten times slower than a loop. For code that every document goes through. */
export function flatMapped<Item, Part>(
  items: Iterable<Item>,
  partsOf: (item: Item) => readonly Part[],
): Part[] {
  const parts: Part[] = []
  for (const item of items) for (const part of partsOf(item)) parts.push(part)
  return parts
}
