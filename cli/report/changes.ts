import type { Change } from '../../match/change.ts'
import type { Colors } from '../colors.ts'
import { printable } from '../output.ts'

const LONGEST_VALUE = 400

export interface Names {
  readonly desired: string
  readonly actual: string
}

/** Shows each change at its line in the desired document, or in the actual one if the setting is only there. */
export function changesReport<One extends Change>(
  changes: readonly One[],
  names: Names,
  labels: Names,
  colors: Colors,
  footer: (change: One) => string = () => '',
): string {
  const width = Math.max(labels.desired.length, labels.actual.length) + 1
  const side = (label: string, value: string | undefined, paint: (text: string) => string): string => {
    const shortened = value && value.length > LONGEST_VALUE ? `${value.slice(0, LONGEST_VALUE)}…` : value
    const shown = shortened === undefined ? colors.dim('(absent)') : paint(printable(shortened || "''"))
    return `    ${`${label}:`.padEnd(width)} ${shown}\n`
  }
  return changes
    .map((change) => {
      const { kind, path, range, actualRange } = change
      const { desired, actual } = change.sizes ?? change
      const [file, { line, column }] =
        kind === 'extra' ? [names.actual, actualRange.start] : [names.desired, range.start]
      const place = colors.bold(`${printable(file)}:${line}:${column}:`)
      return `${place} ${kind} ${printable(path)}\n${side(labels.desired, desired, colors.green)}${side(labels.actual, actual, colors.red)}${footer(change)}`
    })
    .join('')
}
