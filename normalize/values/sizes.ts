const PREFIXES = 'kmgtpe'
const BINARY_UNITS = ['B', 'KiB', 'MiB', 'GiB', 'TiB', 'PiB', 'EiB']

/** The bytes in a unit. As in libvirt, `k` and `KiB` are 1024, `KB` is 1000, and case does not matter. */
export function bytesPerUnit(unit: string): bigint | undefined {
  const binary = BINARY_UNITS.indexOf(unit)
  if (binary >= 0) return 1n << BigInt(binary * 10)
  const parts = /^(?:b|bytes?|([kmgtpe])(b|ib)?)$/.exec(unit.toLowerCase())
  if (!parts) return undefined
  const power = parts[1] === undefined ? 0 : PREFIXES.indexOf(parts[1]) + 1
  return (parts[2] === 'b' ? 1000n : 1024n) ** BigInt(power)
}

export interface Size {
  readonly amount: bigint
  readonly unit: string
}

/** The largest binary unit that holds the size exactly. */
export function inLargestUnit(bytes: bigint): Size {
  const power = BINARY_UNITS.findLastIndex((_, index) => bytes % 1024n ** BigInt(index) === 0n)
  const exponent = bytes === 0n ? 0 : power
  return { amount: bytes / 1024n ** BigInt(exponent), unit: BINARY_UNITS[exponent] ?? 'B' }
}

/** Rounds up, as libvirt does, except in the one place where it prints `M`. */
export function inUnit(bytes: bigint, unit: string): Size {
  const scale = bytesPerUnit(unit) ?? 1n
  return { amount: (unit === 'M' ? bytes : bytes + scale - 1n) / scale, unit }
}

/** For people: to two decimals, in the largest unit that leaves a whole part. */
export function readableSize(bytes: bigint): string {
  const power = Math.max(
    0,
    BINARY_UNITS.findLastIndex((_, index) => bytes >= 1024n ** BigInt(index)),
  )
  return `${Number((Number(bytes) / 1024 ** power).toFixed(2))} ${BINARY_UNITS[power]}`
}
