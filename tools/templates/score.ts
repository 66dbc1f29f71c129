import type { Diagnostic } from '../../xml/diagnostic.ts'

export interface Miss {
  readonly path: string
  readonly template: string
  readonly note: string
}

export interface Score {
  readonly name: string
  total: number
  readonly misses: Miss[]
}

export function inWords(findings: readonly Diagnostic[]): string {
  return (
    findings.map(({ range, code, message }) => `${range.start.line}: ${message} [${code}]`).join('; ') ||
    'nothing'
  )
}
