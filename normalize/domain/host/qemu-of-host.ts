import type { Architecture } from '../../../hosts/architecture.ts'
import type { GuestKind, Host } from '../../../hosts/host.ts'
import type { NodeView } from '../../model.ts'
import { valueAt } from '../../paths.ts'
import type { Target } from '../../target.ts'
import { guestOf } from '../guest.ts'

/** The host's QEMU that would run a guest. */
export interface HostQemu {
  readonly host: Host
  readonly offered: Architecture
  /** For `host.offers` and its like. */
  readonly kind: GuestKind
}

/** Under these names, distributions install their one QEMU for KVM. Any other unlisted path may be a private build. */
const USUAL_KVM_PATH = /^\/usr\/(bin|libexec)\/(qemu-)?kvm$/

/** The architectures for which the host lists an emulator. */
export function archesRunBy(emulator: string, host: Host): string[] {
  const listed = Object.keys(host.profile.architectures ?? {})
  return listed.filter((arch) => host.architecture(arch)?.emulator === emulator)
}

/** Undefined where the host is unknown, or does not describe the emulator that the guest names. */
export function qemuFor(node: NodeView, { host, arch, machine }: Target): HostQemu | undefined {
  if (!host) return undefined
  const guest = guestOf(node)
  const emulator = valueAt(guest, 'devices/emulator')
  const isDefault =
    !emulator || emulator === host.architecture(arch)?.emulator || USUAL_KVM_PATH.test(emulator)
  const listedArch = isDefault ? arch : archesRunBy(emulator, host).find((own) => canRun(own, arch))
  const offered = listedArch === undefined ? undefined : host.architecture(listedArch)
  return offered && { host, offered, kind: { arch: listedArch, machine, domainType: guest.get('type') } }
}

const ALSO_RUNS = new Map([
  ['x86_64', ['i686']],
  ['aarch64', ['armv7l']],
  ['armv7l', ['armv6l']],
  ['ppc64', ['ppc64le']],
  ['ppc64le', ['ppc64']],
])

/** Whether libvirt lets the emulator of one architecture run guests of another. */
export function canRun(own: string, guestArch: string): boolean {
  return own === guestArch || (ALSO_RUNS.get(own)?.includes(guestArch) ?? false)
}
