import { builtInHostNames, type GuestKind, type Host, resolveHost } from './host.ts'
import type { MachineTraits } from './profile.ts'

/**
 * A machine type's default CPU, or whether it has ACPI. No connection tells these, so for a captured host they
 * come from the newest built-in one that has the machine type and is no newer than that host's QEMU.
 */
export function untoldTrait<Name extends 'defaultCpu' | 'acpi'>(
  name: Name,
  host: Host,
  { arch, machine }: GuestKind,
): MachineTraits[Name] | undefined {
  const own = host.architecture(arch)?.machine(machine)
  if (!own || own[name] !== undefined || builtInHostNames.includes(host.name)) return own?.[name]
  for (const builtInName of builtInHostNames.toReversed()) {
    const builtIn = resolveHost(builtInName)
    const same = builtIn.architecture(arch)?.machines?.get(own.name)
    if (same && (builtIn.qemu ?? 0) <= (host.qemu ?? Number.POSITIVE_INFINITY)) return same[name]
  }
  return undefined
}
