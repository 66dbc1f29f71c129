import { pathInCheckout } from './paths.ts'
import type { Reporter } from './reporter.ts'

const COMMANDS = { error: 'error', warning: 'warning', info: 'notice' }

/** GitHub's workflow commands take these characters percent-encoded. */
function escaped(text: string, special: RegExp): string {
  return text.replace(
    special,
    (character) => `%${character.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`,
  )
}

export const github: Reporter = {
  file: ({ file, diagnostics }) =>
    diagnostics
      .map(({ code, severity, message, range: { start, end } }) => {
        const columns = start.line === end.line ? `,col=${start.column},endColumn=${end.column}` : ''
        const place = `file=${escaped(pathInCheckout(file, process.env.GITHUB_WORKSPACE), /[%\r\n:,]/g)},line=${start.line},endLine=${end.line}${columns}`
        return `::${COMMANDS[severity]} ${place},title=${code}::${escaped(message, /[%\r\n]/g)}\n`
      })
      .join(''),
}
