import { createHash } from 'node:crypto'
import { asJson, type Reporter } from './reporter.ts'

const SEVERITIES = { error: 'major', warning: 'minor', info: 'info' }

/** A Code Quality report. A fingerprint leaves the line out, so that a finding stays the same when it moves. */
export const gitlab: Reporter = {
  end(results): string {
    const seen = new Map<string, number>()
    const issues = results.flatMap(({ file, diagnostics }) =>
      diagnostics.map(({ code, severity, message, path, range }) => {
        const identity = JSON.stringify([file, code, path, message])
        seen.set(identity, (seen.get(identity) ?? 0) + 1)
        return {
          description: message,
          check_name: code,
          fingerprint: createHash('sha256')
            .update(`${identity}${seen.get(identity)}`)
            .digest('hex'),
          severity: SEVERITIES[severity],
          location: { path: file, lines: { begin: range.start.line } },
        }
      }),
    )
    return asJson(issues)
  },
}
