import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { expect, it } from 'vitest'
import { complete } from '../../editor/complete.ts'
import { hover } from '../../editor/hover.ts'
import { outline } from '../../editor/outline.ts'
import { lint } from '../../index.ts'
import { fixAll } from '../../lint/fix.ts'
import { NEWEST_RELEASE } from '../../schemas/releases.ts'
import { sourcesIn } from '../../template/sources.ts'
import { viewAt } from '../../template/view.ts'
import { parseXml } from '../../xml/parse.ts'
import { projectFolder } from '../support/cli.ts'
import { fuzz, fuzzOptions } from '../support/fuzz.ts'

const folder = join(projectFolder, 'fixtures/templates')
const files = readdirSync(folder).map((fileName) => ({
  fileName,
  text: readFileSync(join(folder, fileName), 'utf8'),
}))

const scraps = fc.constantFrom(
  ...'{{ }} {% %} {# #} <% %> <%= -%> $( %{ } { ) $a ` \\ \' " < > </ /> = & <!-- --> <<EOF EOF ``` | : x ...'.split(
    ' ',
  ),
  `\${`,
  ...[
    '\n',
    '\r\n',
    ' ',
    '\0',
    '{% if a %}',
    '{% else %}',
    '{% endif %}',
    '<% end %>',
    '{{ end }}',
    '{{ a }}',
    '<boot/>',
  ],
)

const damaged = fc
  .tuple(
    fc.constantFrom(...files),
    fc.array(fc.tuple(fc.nat(), fc.nat(3), scraps), { minLength: 1, maxLength: 3 }),
  )
  .map(([{ fileName, text }, edits]) => ({
    fileName,
    text: edits.reduce((soFar, [place, removed, scrap]) => {
      const at = place % soFar.length
      return soFar.slice(0, at) + scrap + soFar.slice(at + removed)
    }, text),
  }))

const noise = fc.record({
  fileName: fc.constantFrom('', 'a.j2', 'a.erb', 'a.gotmpl', 'a.tpl', 'a.yml', 'a.sh', 'a.md'),
  text: fc
    .array(fc.oneof(scraps, fc.constantFrom('<disk', '<clock ', '</disk>', 'type=')), { maxLength: 30 })
    .map((parts) => parts.join('')),
})

function syntaxIn(text, options) {
  const spans = sourcesIn(parseXml(text), options).flatMap(({ marks, map }) =>
    marks.map((mark) => map.toSource(mark)),
  )
  return [...new Map(spans.map(({ start, end }) => [start, text.slice(start, end)])).values()]
}

it('gives a result with places inside the file, whatever the input', fuzzOptions, () => {
  const property = fc.property(fc.oneof(damaged, noise), fc.nat(), ({ text, fileName }, place) => {
    for (const { range, related = range, fix, message } of lint(text, { fileName }).diagnostics) {
      const spans = [range, related].map(({ start, end }) => ({ start: start.offset, end: end.offset }))
      for (const { start, end } of [...spans, ...(fix?.edits ?? [])])
        expect(0 <= start && start <= end && end <= text.length).toBe(true)
      expect(message).not.toMatch(/undefined|NaN/)
    }
    const [file, offset] = [parseXml(text), place % (text.length + 1)]
    const view = viewAt(file, offset, { fileName })?.document
    expect(view?.text.length ?? text.length).toBe(text.length)
    const spans = [
      ...complete(file, offset, NEWEST_RELEASE, [], { fileName }),
      ...outline(file, { fileName }),
      hover(file, offset, { fileName }) ?? [],
    ].flat()
    expect(spans.every(({ span }) => span.start >= 0 && span.end <= text.length)).toBe(true)
  })
  fuzz(property, 120)
})

it('never changes template syntax by a fix', fuzzOptions, () => {
  const property = fc.property(damaged, ({ text, fileName }) => {
    const options = { fileName }
    const fixed = fixAll(parseXml(text), options, true).text
    let done = 0
    for (const mark of syntaxIn(text, options)) {
      expect(fixed.slice(done)).toContain(mark)
      done = fixed.indexOf(mark, done) + mark.length
    }
  })
  fuzz(property, 40)
})
