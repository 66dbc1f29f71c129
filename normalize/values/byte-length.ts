const encoder = new TextEncoder()

/** Linux and libvirt limit names and paths in bytes of UTF-8, not in characters. */
export function byteLength(text: string | undefined): number {
  return encoder.encode(text).length
}
