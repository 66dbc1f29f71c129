import { quote } from '../validate/messages/words.ts'
import { type Diagnostic, type Range, VirXmlError } from '../xml/diagnostic.ts'

/** At most this many mistakes are listed for one input. */
export const MOST_MISTAKES = 100

export type PropertyPath = readonly (string | number)[]

/** Something wrong with an object, or with the JSON or YAML that it came from. */
export interface Mistake {
  readonly code: string
  readonly path: PropertyPath
  readonly message: string
}

const START = { line: 1, column: 1, offset: 0 }

/** As in JavaScript and jq: `domain.devices.disk[0].driver`. */
export function formatPath(path: PropertyPath): string {
  const steps = path.map((step) => {
    if (typeof step === 'number') return `[${step}]`
    return /^[A-Za-z_]\w{0,59}$/.test(step) ? `.${step}` : `[${quote(step)}]`
  })
  return steps.join('').replace(/^\./, '')
}

/** `rangeAt` finds a property in the text that the object came from, if there is one. */
export function invalidObject(
  mistakes: readonly Mistake[],
  rangeAt: (path: PropertyPath) => Range = () => ({ start: { ...START }, end: { ...START } }),
): VirXmlError {
  const diagnostics = mistakes.map(({ code, path, message }): Diagnostic => {
    const place = formatPath(path)
    return {
      code,
      severity: 'error',
      message: place ? `${place}: ${message}` : message,
      path: place,
      range: rangeAt(path),
    }
  })
  const more = diagnostics.length > 1 ? ` (and ${diagnostics.length - 1} more)` : ''
  return new VirXmlError('invalid-object', `${diagnostics[0]?.message}${more}`, diagnostics)
}
