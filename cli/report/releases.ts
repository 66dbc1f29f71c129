import { groupsOf } from '../../hosts/lists.ts'
import { type DistributionFit, distributionFits } from '../../probe/distributions.ts'
import type { Explanation } from '../../probe/explain.ts'
import type { Feature, ProbeResult } from '../../probe/probe.ts'
import { formatRelease, NEWEST_RELEASE } from '../../schemas/releases.ts'
import { printable } from '../output.ts'

function shippedBy(fits: readonly DistributionFit[]): string {
  const row = (
    title: string,
    chosen: readonly DistributionFit[],
    version: 'libvirt' | 'qemu' = 'libvirt',
  ): string =>
    chosen.length > 0
      ? `${printable(title)}: ${chosen.map((one) => `${one.name} (${one[version]})`).join(', ')}\n`
      : ''
  const byLack = groupsOf(
    fits.filter(({ qemuLacks }) => qemuLacks),
    ({ qemuLacks }) => qemuLacks,
  )
  return [
    row(
      'New enough',
      fits.filter((one) => one.fits),
    ),
    row(
      'Too old',
      fits.filter((one) => one.fits === false && !one.qemuLacks),
    ),
    ...byLack.map((group) => row(`QEMU lacks ${group[0].qemuLacks}`, group, 'qemu')),
    row(
      'QEMU unknown',
      fits.filter((one) => one.fits === undefined),
    ),
  ].join('')
}

function featureLine(file: string, { range: { start }, label, since, removed, ofQemu }: Feature): string {
  const end = removed ? `, and was removed in ${removed}` : ''
  return `  ${printable(`${file}:${start.line}:${start.column}: ${label}${ofQemu ? '' : ` needs ${since}${end}`}`)}\n`
}

export function probeReport(
  file: string,
  { minimum, minimumQemu, distributions, features }: ProbeResult,
  libvirt: string | undefined,
  all: boolean,
): string {
  const lines = (chosen: Feature[]): string => chosen.map((feature) => featureLine(file, feature)).join('')
  const ofLibvirt = features.filter(({ ofQemu }) => !ofQemu)
  const lost = ofLibvirt.filter(({ supported }) => !supported)
  const lacking = lines(features.filter(({ ofQemu }) => ofQemu))
  const head = `${printable(file)} needs libvirt ${minimum} or newer${minimumQemu ? `, and QEMU ${minimumQemu} or newer` : ''}\n`
  const body =
    lost.length > 0
      ? `libvirt ${libvirt ?? formatRelease(NEWEST_RELEASE)} would lose:\n${lines(lost)}`
      : lines(ofLibvirt.filter(({ since }) => all || since === minimum)) +
        (libvirt ? `libvirt ${libvirt} understands all of it\n` : '')
  return head + body + (lacking && `The host's QEMU lacks:\n${lacking}`) + shippedBy(distributions)
}

export function featureReport(
  { path, since, removed, supported }: Omit<Feature, 'label' | 'range'>,
  libvirt: string | undefined,
): string {
  const verdict = libvirt ? `libvirt ${libvirt} ${supported ? 'has' : 'lacks'} it\n` : ''
  const lifetime = removed ? `, and was removed in ${removed}` : ' or newer'
  return `${printable(path)} needs libvirt ${since}${lifetime}\n${verdict}${removed ? '' : shippedBy(distributionFits(since))}`
}

export function explanationReport(path: string, explanation: Explanation): string {
  const values = explanation.values.map(({ value, since }) =>
    since === explanation.since ? value : `${value} (${since})`,
  )
  const rows = Object.entries({
    Value: explanation.expected,
    Values: values.join(', '),
    Default: explanation.default,
    Since: explanation.since,
    Removed: explanation.removed,
    Holds: explanation.content.join(', '),
    Manual: explanation.manual,
  }).flatMap(([name, text]) => (text ? `  ${`${name}:`.padEnd(9)}${text}\n` : []))
  return `${printable(path)}\n${explanation.description ? `  ${explanation.description}\n` : ''}${rows.join('')}`
}
