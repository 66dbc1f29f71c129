import { explanationOf } from '../../lint/explanation.ts'
import { standardOutput } from '../output.ts'
import { asJson, type FileResult, type Reporter } from './reporter.ts'

interface Count {
  readonly code: string
  count: number
  /** How many of them have a safe fix. */
  fixable: number
}

function table(counts: readonly Count[]): string {
  const { bold, dim } = standardOutput.colors
  const digits = String(counts[0]?.count).length
  const width = Math.max(...counts.map(({ code }) => code.length))
  return counts
    .map(
      ({ code, count }) =>
        `${String(count).padStart(digits)}  ${bold(code.padEnd(width))}  ${dim(explanationOf(code).summary)}\n`,
    )
    .join('')
}

/** Counts the findings of each code instead of listing them, commonest first. */
export function statistics(isJson: boolean): Reporter {
  const byCode = new Map<string, Count>()
  return {
    file({ diagnostics }: FileResult): string {
      for (const { code, fix } of diagnostics) {
        const entry = byCode.get(code) ?? { code, count: 0, fixable: 0 }
        byCode.set(code, entry)
        entry.count++
        if (fix?.safe) entry.fixable++
      }
      return ''
    },
    end(): string {
      const counts = [...byCode.values()].sort(
        (one, other) => other.count - one.count || (one.code < other.code ? -1 : 1),
      )
      return isJson ? asJson(counts) : table(counts)
    },
  }
}
