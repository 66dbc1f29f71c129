/** libvirt's masks of CPUs and NUMA nodes have this many bits. */
const MASK_BITS = 16_384

/** Reads a list such as `0-3,^2,8` into a mask with one bit for each member. */
export function parseCpuset(text: string): bigint | undefined {
  const items = text.split(',')
  if (items.length > 1 && items.at(-1)?.trim() === '') items.pop()
  let mask = 0n
  for (const item of items) {
    const parts = /^(?:\^(\d{1,9})|(\d{1,9})(?:\s*-\s*(\d{1,9}))?)$/.exec(item.trim())
    if (!parts) return undefined
    const first = Number(parts[1] ?? parts[2])
    const last = Number(parts[3] ?? first)
    if (last < first || last >= MASK_BITS) return undefined
    const bits = ((1n << BigInt(last - first + 1)) - 1n) << BigInt(first)
    mask = parts[1] === undefined ? mask | bits : mask & ~bits
  }
  return mask
}

export function formatCpuset(mask: bigint): string {
  const lowestFirst = [...mask.toString(2)].reverse().join('')
  const runs = [...lowestFirst.matchAll(/1+/g)]
  return runs
    .map(({ 0: run, index }) => (run.length > 1 ? `${index}-${index + run.length - 1}` : index))
    .join(',')
}

/** The mask of a list that is known to be valid. An absent list gives an empty mask. */
export function maskOf(text: string | undefined): bigint {
  return parseCpuset(text ?? '') ?? 0n
}

export function membersOf(mask: bigint): number[] {
  return [...mask.toString(2)].reverse().flatMap((bit, index) => (bit === '1' ? [index] : []))
}

/** The mask of 0 up to, but not including, a count. */
export function firstMembers(count: number): bigint {
  return (1n << BigInt(Math.min(count, MASK_BITS))) - 1n
}
