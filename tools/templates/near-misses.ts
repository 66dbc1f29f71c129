import type { LintOptions } from '../../lint/lint.ts'
import { lint } from '../../lint/lint.ts'
import { MARK } from '../../template/detect.ts'
import type { Diagnostic } from '../../xml/diagnostic.ts'
import { isError } from '../../xml/failure.ts'
import { parseXml } from '../../xml/parse.ts'
import { childElements, type Span, valueSpan } from '../../xml/tree.ts'
import { casesOf, usesTestDriver } from '../witnesses/documents.ts'
import { readWitnesses } from '../witnesses/format.ts'
import { withEdits } from './generate.ts'
import { inWords, type Score } from './score.ts'

const HOLE = '{{ a }}'

/**
 * The near miss of a witness is one step from breaking a rule, so that is where a stand-in would break it. Each of its
 * values, attributes and elements in turn is made a hole, then all values but one, and each element conditional.
 * Lint must find nothing new.
 */
export function measureNearMisses(step = 1, only = ''): Score {
  const score: Score = { name: 'near misses, nothing new', total: 0, misses: [] }
  const witnesses = readWitnesses().filter(({ file, profile }) => file.includes(only) && !profile)
  for (const witness of witnesses.filter((_, index) => index % step === 0)) {
    const { xml, guest } = casesOf(witness).nearMiss
    const host = usesTestDriver(witness) ? 'test' : 'debian-14'
    const options: LintOptions = { host, domain: guest, advice: true }
    const known = lint(xml, options).diagnostics
    if (known.some(isError) || MARK.test(xml)) continue
    const isNew = ({ code }: Diagnostic): boolean => !known.some((one) => one.code === code)
    for (const template of templatesOf(xml)) {
      const found = lint(template, options).diagnostics.filter(isNew)
      score.total++
      if (found.length > 0) score.misses.push({ path: witness.refusal, template, note: inWords(found) })
    }
  }
  return score
}

function templatesOf(xml: string): string[] {
  const elements = [parseXml(xml).root ?? []].flat()
  for (const element of elements) elements.push(...childElements(element))
  const values = elements.flatMap((element) => [
    ...element.attributes.map(valueSpan),
    ...(element.children.length === 1 && element.children[0]?.kind === 'text' ? [valueSpan(element)] : []),
  ])
  const inner = elements.slice(1)
  const withHoles = (spans: readonly Span[]): string =>
    withEdits(
      xml,
      spans.map(({ start, end }) => ({ start, end, text: HOLE })),
    ).text
  return [
    ...values.map((kept) => withHoles(values.filter((one) => one !== kept))),
    ...[...values, ...elements.flatMap(({ attributes }) => attributes), ...inner].map((one) =>
      withHoles([one]),
    ),
    ...inner.map(
      ({ start, end }) =>
        `${xml.slice(0, start)}{% if a %}${xml.slice(start, end)}{% endif %}${xml.slice(end)}`,
    ),
  ]
}
