import { readableSize } from '../../values/sizes.ts'

/** In KiB, the unit in which the model keeps memory. */
export const MIB = 1024n
export const GIB = 1024n * MIB

/** Memory of 64-bit POWER guests comes in blocks of this size. */
export const POWER_STEP = 256n * MIB

export function isPowerOfTwo(value: number | bigint): boolean {
  const bits = BigInt(value)
  return bits > 0n && (bits & (bits - 1n)) === 0n
}

export function roundedUp(amount: bigint, step: bigint): bigint {
  return ((amount + step - 1n) / step) * step
}

export function readableKib(kibibytes: bigint): string {
  return readableSize(kibibytes * 1024n)
}
