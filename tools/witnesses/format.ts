import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'

export const witnessFolder: string = resolve(import.meta.dirname, '../../fixtures/witnesses')

/** `refused` and `failed` (at the start) mean that the near miss went through; `unclear`, that it did not. */
export const verdicts = ['refused', 'failed', 'taken', 'unclear'] as const

export type Verdict = (typeof verdicts)[number]

/** fixtures/witnesses/README.md describes how these are written. */
export interface Witness {
  readonly file: string
  /** Counted from 0. */
  readonly line: number
  readonly refusal: string
  readonly base: string
  readonly isStarted: boolean
  /** A host profile in the folder, for a rule about facts that the built-in hosts leave unknown. */
  readonly profile: string | undefined
  /** By release. */
  readonly verdicts: Map<string, Verdict>
  readonly fragment: string
}

const HEADING = /^(([\w-]+) on ([\w./-]+)(, started)?(?:, with (\S+))?)(?::(.*))?$/

function verdictsIn(text: string): Map<string, Verdict> {
  return new Map(
    text.split(';').flatMap((part) => {
      const [word, ...releases] = part.trim().split(' ')
      const verdict = verdicts.find((one) => one === word)
      return verdict ? releases.map((release) => [release, verdict] as const) : []
    }),
  )
}

function witnessesIn(file: string): Witness[] {
  const lines = readFileSync(join(witnessFolder, file), 'utf8').split('\n')
  return lines.flatMap((text, line) => {
    if (/^($|[ #])/.test(text)) return []
    const [, , refusal, base, started, profile, recorded = ''] = HEADING.exec(text) ?? []
    if (!refusal || !base) throw new Error(`${file}:${line + 1}: expected a heading such as "my-rule on q35"`)
    const end = lines.findIndex((other, at) => at > line && !other.startsWith(' '))
    const fragment = lines.slice(line + 1, end < 0 ? undefined : end).join('\n')
    return {
      file,
      line,
      refusal,
      base,
      isStarted: started !== undefined,
      profile,
      verdicts: verdictsIn(recorded),
      fragment,
    }
  })
}

export function readWitnesses(): Witness[] {
  const files = readdirSync(witnessFolder, { recursive: true, encoding: 'utf8' })
  return files
    .filter((file) => file.endsWith('.txt'))
    .sort()
    .flatMap(witnessesIn)
}

/** Writes a witness's verdicts into its heading. */
export function saveVerdicts(witness: Witness): void {
  const path = join(witnessFolder, witness.file)
  const lines = readFileSync(path, 'utf8').split('\n')
  const [, heading, refusal] = HEADING.exec(lines[witness.line] ?? '') ?? []
  if (refusal !== witness.refusal) throw new Error(`${witness.file} changed while it was being recorded`)
  const releases = [...witness.verdicts.keys()].sort((one, other) =>
    one.localeCompare(other, 'en', { numeric: true }),
  )
  const parts = verdicts
    .map((verdict) => [verdict, ...releases.filter((release) => witness.verdicts.get(release) === verdict)])
    .filter((part) => part.length > 1)
  writeFileSync(
    path,
    lines.with(witness.line, `${heading}: ${parts.map((part) => part.join(' ')).join('; ')}`).join('\n'),
  )
}
