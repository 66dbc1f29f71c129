export interface Distribution {
  /** What the `libvirt` option takes. The first is its usual name, and that of its built-in host if it has one. */
  readonly ids: readonly [string, ...string[]]
  readonly name: string
  readonly libvirt: string
  readonly qemu?: string
}

const enterpriseLinux = (version: string): Distribution['ids'] => [
  `el-${version}`,
  ...['enterprise-linux', 'rhel', 'almalinux', 'rocky'].map((name) => `${name}-${version}`),
]

/** Debian's versions are those of its packages. The others are those that public logs of such hosts show. */
export const distributions: readonly Distribution[] = [
  { ids: ['debian-11', 'bullseye'], name: 'Debian 11', libvirt: '7.0.0', qemu: '5.2.0' },
  { ids: ['debian-12', 'bookworm'], name: 'Debian 12', libvirt: '9.0.0', qemu: '7.2.22' },
  { ids: ['debian-13', 'trixie'], name: 'Debian 13', libvirt: '11.3.0', qemu: '10.0.13' },
  {
    ids: ['debian-14', 'forky', 'debian-testing'],
    name: 'Debian testing',
    libvirt: '12.8.0',
    qemu: '11.1.2',
  },
  { ids: ['ubuntu-22.04', 'jammy'], name: 'Ubuntu 22.04', libvirt: '8.0.0', qemu: '6.2.0' },
  { ids: ['ubuntu-24.04', 'noble'], name: 'Ubuntu 24.04', libvirt: '10.0.0', qemu: '8.2.2' },
  { ids: enterpriseLinux('9.6'), name: 'Enterprise Linux 9.6', libvirt: '10.10.0' },
  { ids: enterpriseLinux('10.0'), name: 'Enterprise Linux 10.0', libvirt: '10.10.0' },
]

/** Case, spaces and hyphens do not count, so 'Ubuntu 24.04' and 'ubuntu24.04' both name one. */
export function distributionNamed(name: string): Distribution | undefined {
  const plain = (text: string): string => text.toLowerCase().replace(/[-_ ]/g, '')
  return distributions.find(({ ids }) => ids.some((id) => plain(id) === plain(name)))
}
