import { quoted } from '../normalize/describe.ts'
import { likelyMeant } from '../validate/spelling.ts'
import { type Finding, VirXmlError } from '../xml/diagnostic.ts'
import type { XmlDocument } from '../xml/document.ts'
import { rangeOf } from '../xml/locate.ts'
import type { XmlNode } from '../xml/tree.ts'
import { lintCodes } from './codes.ts'

export const levels = ['off', 'info', 'warning', 'error'] as const

export type Level = (typeof levels)[number]

export type RuleLevels = Readonly<Record<string, Level>>

/** Why a rule setting makes no sense, if it does not. */
export function faultOfRule(code: string, level: unknown): string | undefined {
  const [meant] = lintCodes.has(code) ? [] : likelyMeant(code, lintCodes.keys())
  if (!lintCodes.has(code)) return `${quoted(code)} is not a rule${meant ? `; did you mean '${meant}'?` : ''}`
  return levels.some((known) => known === level)
    ? undefined
    : `the level of ${quoted(code)} must be one of ${levels.join(', ')}`
}

export function levelsFrom(rules: RuleLevels = {}): Map<string, Level> {
  for (const [code, level] of Object.entries(rules)) {
    const fault = faultOfRule(code, level)
    if (fault) throw new VirXmlError('invalid-option', fault)
  }
  return new Map(Object.entries(rules))
}

const DIRECTIVE = /^<!--\s*virxml-disable-next-line(?=\s|-->)/

/** The codes that comments silence, by line; an empty list silences all. After ` -- ` XML allows nothing, so a reason follows `:`. */
function silencedByLine(document: XmlDocument): Map<number, string[]> {
  const silenced = new Map<number, string[]>()
  const pending: XmlNode[] = document.text.includes('virxml-disable') ? [...document.children] : []
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.kind === 'element') for (const child of node.children) pending.push(child)
    if (node.kind !== 'comment' || !DIRECTIVE.test(node.markup ?? '')) continue
    const [codes = ''] = (node.markup ?? '').slice(0, -3).replace(DIRECTIVE, '').split(':')
    silenced.set(rangeOf(document, node).end.line + 1, codes.match(/[^\s,]+/g) ?? [])
  }
  return silenced
}

/** Leaves out what is turned off or silenced, and gives the rest the severities that were asked for. */
export function atLevels(
  document: XmlDocument,
  findings: readonly Finding[],
  wanted: ReadonlyMap<string, Level>,
): Finding[] {
  const silenced = silencedByLine(document)
  const isSilenced = ({ code, span, node }: Finding): boolean =>
    // A start tag may run over several lines.
    [span, (node?.kind === 'attribute' ? node.parent : node) ?? span].some((place) => {
      const codes = silenced.get(rangeOf(document, place).start.line)
      return codes !== undefined && (codes.length === 0 || codes.includes(code))
    })
  return findings.flatMap((finding) => {
    const severity = wanted.get(finding.code) ?? finding.severity
    return severity === 'off' || (silenced.size > 0 && isSilenced(finding)) ? [] : [{ ...finding, severity }]
  })
}
