import { VirXmlError } from '../../xml/diagnostic.ts'

export interface Source {
  readonly path: string
  readonly text: string
}

export interface Place {
  readonly source: Source
  readonly offset: number
}

interface Problem {
  readonly at: Place
  readonly message: string
}

const maxReported = 20

/** `file:line:column` */
export function describePlace({ source, offset }: Place): string {
  const lines = source.text.slice(0, offset).split(/\r\n?|\n/)
  return `${source.path}:${lines.length}:${(lines.at(-1)?.length ?? 0) + 1}`
}

function schemaError(problems: readonly Problem[]): VirXmlError {
  const lines = problems.map(({ at, message }) => `${describePlace(at)}: ${message}`)
  return new VirXmlError('invalid-schema', [...new Set(lines)].join('\n'))
}

export function fail(at: Place, message: string): never {
  throw schemaError([{ at, message }])
}

/** Runs code that knows nothing of positions in the schema, and reports its error at `at`. */
export function blaming<Result>(at: Place, prefix: string, run: () => Result): Result {
  try {
    return run()
  } catch (error) {
    return fail(at, prefix + (error instanceof Error ? error.message : String(error)))
  }
}

/** Gathers mistakes that do not hide each other, so that one run shows several, one a line. */
export class Problems {
  private readonly found: Problem[] = []

  add(at: Place, message: string): void {
    this.found.push({ at, message })
    if (this.found.length >= maxReported) this.throwIfAny()
  }

  throwIfAny(): void {
    if (this.found.length > 0) throw schemaError(this.found)
  }
}
