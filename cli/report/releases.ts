import { distributions, shipsAtLeast } from '../../probe/distributions.ts'
import type { Explanation } from '../../probe/explain.ts'
import type { Feature, ProbeResult } from '../../probe/probe.ts'
import { formatRelease, NEWEST_RELEASE } from '../../schemas/releases.ts'
import { printable } from '../output.ts'

function shippedBy(minimum: string): string {
  const names = (isNewEnough: boolean): string =>
    distributions
      .filter((one) => shipsAtLeast(one, minimum) === isNewEnough)
      .map(({ name, libvirt }) => `${name} (${libvirt})`)
      .join(', ')
  return `${names(true) && `New enough: ${names(true)}\n`}${names(false) && `Too old: ${names(false)}\n`}`
}

function featureLine(file: string, { range: { start }, label, since, removed }: Feature): string {
  const end = removed ? `, and was removed in ${removed}` : ''
  return `  ${printable(`${file}:${start.line}:${start.column}: ${label} needs ${since}${end}`)}\n`
}

export function probeReport(
  file: string,
  { minimum, features }: ProbeResult,
  libvirt: string | undefined,
  all: boolean,
): string {
  const lines = (chosen: Feature[]): string => chosen.map((feature) => featureLine(file, feature)).join('')
  const lost = features.filter(({ supported }) => !supported)
  const head = `${printable(file)} needs libvirt ${minimum} or newer\n`
  if (lost.length > 0)
    return `${head}libvirt ${libvirt ?? formatRelease(NEWEST_RELEASE)} would lose:\n${lines(lost)}${shippedBy(minimum)}`
  const verdict = libvirt ? `libvirt ${libvirt} understands all of it\n` : ''
  return head + lines(features.filter(({ since }) => all || since === minimum)) + verdict + shippedBy(minimum)
}

export function featureReport(
  { path, since, removed, supported }: Omit<Feature, 'label' | 'range'>,
  libvirt: string | undefined,
): string {
  const verdict = libvirt ? `libvirt ${libvirt} ${supported ? 'has' : 'lacks'} it\n` : ''
  const lifetime = removed ? `, and was removed in ${removed}` : ' or newer'
  return `${printable(path)} needs libvirt ${since}${lifetime}\n${verdict}${removed ? '' : shippedBy(since)}`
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
