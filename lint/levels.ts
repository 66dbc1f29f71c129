import { quoted } from '../normalize/describe.ts'
import { likelyMeant } from '../validate/spelling.ts'
import { isSyntaxError } from '../xml/codes.ts'
import { type Finding, VirXmlError } from '../xml/diagnostic.ts'
import type { XmlDocument } from '../xml/document.ts'
import { flatMapped } from '../xml/flat-mapped.ts'
import { rangeOf } from '../xml/locate.ts'
import type { Span } from '../xml/tree.ts'
import { lintCodes } from './codes.ts'

export const levels = ['off', 'info', 'warning', 'error'] as const

export type Level = (typeof levels)[number]

export type RuleLevels = Readonly<Record<string, Level>>

/** Why a setting under `rules` is invalid, or undefined if it is valid. */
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

/**
 * The directive may stand in an XML, Jinja, ERB or Go comment, or on a comment line of YAML or a script. A reason
 * follows `:`, since XML does not allow ` -- ` inside a comment.
 */
const DIRECTIVE =
  /(?:<!--|\{#[-+]?|<%-? ?#|\{\{-? ?\/\*)\s{0,200}virxml-disable-next-line(?![\w]|-\w)(.{0,2000}?)(?:-->|-?#\}|-?%>|\*\/)|^[ \t]{0,200}# ?virxml-disable-next-line(?![\w-])([^\r\n]*)/gms

/** The codes that comments silence, by line; an empty list silences all. */
function silencedByLine(document: XmlDocument): Map<number, string[]> {
  const { text } = document
  const silenced = new Map<number, string[]>()
  for (const { 0: comment, 1: enclosed, 2: rest = enclosed ?? '', index } of text.includes('virxml-disable')
    ? text.matchAll(DIRECTIVE)
    : []) {
    const { line } = rangeOf(document, { start: index, end: index + comment.length }).end
    silenced.set(line + 1, rest.split(':')[0]?.match(/[^\s,]+/g) ?? [])
  }
  return silenced
}

export interface PlacedFinding extends Finding {
  /** The element's span in the file, for a node whose offsets are in another text, such as a rendered template. */
  readonly element?: Span | undefined
}

/** Leaves out what is turned off or silenced, and gives the rest the severities that were asked for. */
export function atLevels<Found extends PlacedFinding>(
  document: XmlDocument,
  findings: readonly Found[],
  wanted: ReadonlyMap<string, Level>,
): Found[] {
  if (findings.length === 0) return []
  const silenced = silencedByLine(document)
  const isSilenced = ({ code, span, node, element }: PlacedFinding): boolean =>
    // A start tag may run over several lines.
    [span, element ?? (node?.kind === 'attribute' ? node.parent : node) ?? span].some((place) => {
      const codes = silenced.get(rangeOf(document, place).start.line)
      return codes !== undefined && (codes.length === 0 || codes.includes(code))
    })
  return flatMapped(findings, (finding) => {
    // What cannot be read was not checked, and must not pass.
    if (isSyntaxError(finding)) return [finding]
    const severity = wanted.get(finding.code) ?? finding.severity
    if (severity === 'off' || (silenced.size > 0 && isSilenced(finding))) return []
    return [severity === finding.severity ? finding : { ...finding, severity }]
  })
}
