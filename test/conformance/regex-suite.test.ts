import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { RegexAutomaton } from '../../relaxng/datatypes/regex-automaton.ts'
import { hasReference, referenceFolder } from '../../tools/reference.ts'
import { parseXml } from '../../xml/parse.ts'
import { childElements, ownText } from '../../xml/tree.ts'

describe.skipIf(!hasReference)('the regular expression suite', () => {
  it('passes every case', () => {
    const { root } = parseXml(readFileSync(join(referenceFolder, 'suites/relaxng/regextest.xml')))
    const cases = childElements(root).map(childElements)
    expect(cases.length).toBeGreaterThan(40)
    for (const [regex, ...samples] of cases) {
      const source = ownText(regex)
      if (regex.name === 'incorrect') {
        expect.soft(() => new RegexAutomaton(source), source).toThrow('is not a regular expression')
        continue
      }
      const automaton = new RegexAutomaton(source)
      for (const sample of samples) {
        const text = ownText(sample)
        expect.soft(automaton.matches(text), `${source} on '${text}'`).toBe(sample.name === 'valid')
      }
    }
  })
})
