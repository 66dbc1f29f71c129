/** FNV-1a. */
function hashOf(text: string): number {
  let hash = 0x811c9dc5
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193)
  return hash >>> 0
}

/** An unused MAC in QEMU's range. It follows from the seed, so that the same input gives the same plan. */
export function newMac(seed: string, isUsed: (mac: string) => boolean): string {
  for (let attempt = 0; ; attempt++) {
    const hash = hashOf(`${attempt} ${seed}`)
    const digits = (((hash >>> 24) ^ hash) & 0xffffff).toString(16).padStart(6, '0')
    const mac = `52:54:00${digits.replace(/../g, ':$&')}`
    if (!isUsed(mac)) return mac
  }
}
