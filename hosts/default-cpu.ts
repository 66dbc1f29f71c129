import { builtInHostNames, type GuestKind, type Host, resolveHost } from './host.ts'

/**
 * The CPU model of an emulated guest that names none. No connection tells it, so for a captured host it comes
 * from the newest built-in one that has the machine type and is no newer than that host's QEMU.
 */
export function defaultCpuOf(host: Host, { arch, machine }: GuestKind): string | undefined {
  const own = host.architecture(arch)?.machine(machine)
  if (own?.defaultCpu !== undefined || builtInHostNames.includes(host.name)) return own?.defaultCpu
  for (const name of builtInHostNames.toReversed()) {
    const builtIn = resolveHost(name)
    const same = own && builtIn.architecture(arch)?.machines?.get(own.name)
    if (same && (builtIn.qemu ?? 0) <= (host.qemu ?? Number.POSITIVE_INFINITY)) return same.defaultCpu
  }
  return undefined
}
