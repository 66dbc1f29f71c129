import { lstatSync, rmSync } from 'node:fs'
import { type AddressInfo, connect } from 'node:net'

export type Endpoint = { readonly host: string; readonly port: number } | { readonly path: string }

export function isLocal(endpoint: Endpoint): boolean {
  return 'path' in endpoint || /^(localhost|::1|127(\.\d+){3})$/.test(endpoint.host)
}

export function urlOf(
  address: Pick<AddressInfo, 'address' | 'port'> | string | null,
  isSecure: boolean,
): string {
  if (typeof address === 'string' || !address) return `unix:${address}`
  const host = address.address.includes(':') ? `[${address.address}]` : address.address
  return `${isSecure ? 'https' : 'http'}://${host}:${address.port}`
}

/** A process that was killed leaves its socket behind. One that still answers is left alone. */
export async function removeDeadSocket(endpoint: Endpoint): Promise<void> {
  if (!('path' in endpoint) || !lstatSync(endpoint.path, { throwIfNoEntry: false })?.isSocket()) return
  const isDead = await new Promise((resolve) => {
    const probe = connect(endpoint.path, () => resolve(probe.destroy() && false))
    probe.on('error', (error) => resolve('code' in error && error.code === 'ECONNREFUSED'))
  })
  if (isDead) rmSync(endpoint.path)
}
