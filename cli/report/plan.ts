import type { Plan, PlannedChange } from '../../plan/plan.ts'
import type { Colors } from '../colors.ts'
import type { InputFile } from '../files.ts'
import { printable } from '../output.ts'
import { changesReport } from './changes.ts'

interface Files {
  readonly desired: InputFile
  readonly actual: InputFile | undefined
  readonly live: InputFile | undefined
}

function effectLine({ effect, destructive, reason }: PlannedChange, colors: Colors): string {
  const when = effect === 'now' ? 'now' : 'at the next start'
  const why = reason ? `: ${printable(reason)}` : ''
  return `    effect:  ${destructive ? `${colors.red('destructive')}, ` : ''}${when}${why}\n`
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`
}

function summaryOf(changes: readonly PlannedChange[]): string {
  if (changes.length === 0) return 'Nothing to do.'
  const now = changes.filter(({ effect }) => effect === 'now').length
  const destructive = changes.filter((change) => change.destructive).length
  const split = `${now} now, ${changes.length - now} at the next start; ${destructive} destructive`
  return `${counted(changes.length, 'change')}: ${split}. --format sh prints the commands.`
}

/** Each change with when it takes effect, then the totals. */
export function planReport({ changes, pending = [] }: Plan, files: Files, colors: Colors): string {
  if (!files.actual) {
    return `${printable(files.desired.name)}: it does not exist yet, and will be defined. --format sh prints the commands.\n`
  }
  const listed = (liveOnly: boolean, file: InputFile | undefined, label: string): string =>
    changesReport(
      changes.filter((change) => (change.liveOnly ?? false) === liveOnly),
      { desired: files.desired.name, actual: file?.name ?? '' },
      { desired: 'desired', actual: label },
      colors,
      (change) => effectLine(change, colors),
    )
  const waiting = pending.map(({ kind, path }) => `    ${kind} ${printable(path)}\n`).join('')
  return [
    listed(false, files.actual, 'actual'),
    listed(true, files.live ?? files.actual, 'running'),
    waiting && `Stored already, and waiting for the next start:\n${waiting}`,
    `${summaryOf(changes)}\n`,
  ].join('')
}
