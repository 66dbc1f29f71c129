import type { Range } from '../../xml/diagnostic.ts'
import { pathInCheckout } from './paths.ts'
import { asJson, type Reporter } from './reporter.ts'

const SEVERITIES = { error: 'major', warning: 'minor', info: 'info' }

function locationOf(file: string, { start }: Range): { path: string; lines: object } {
  return { path: pathInCheckout(file, process.env.CI_PROJECT_DIR), lines: { begin: start.line } }
}

/**
 * A Code Quality report. A fingerprint leaves out the line, and the message, which may name a line,
 * so that a finding stays the same when it moves.
 */
export const gitlab: Reporter = {
  end(results): string {
    const seen = new Map<string, number>()
    const issues = results.flatMap(({ file, diagnostics }) =>
      diagnostics.map(({ code, severity, message, path, range, related, relatedFile = file }) => {
        const location = locationOf(file, range)
        const identity = JSON.stringify([location.path, code, path])
        seen.set(identity, (seen.get(identity) ?? 0) + 1)
        return {
          description: message,
          check_name: code,
          // An import would slow the start of every lint.
          fingerprint: process
            .getBuiltinModule('node:crypto')
            .createHash('sha256')
            .update(`${identity}${seen.get(identity)}`)
            .digest('hex'),
          severity: SEVERITIES[severity],
          location,
          ...(related && { other_locations: [locationOf(relatedFile, related)] }),
        }
      }),
    )
    return asJson(issues)
  },
}
