import { readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { readAnswer } from '../../tools/conformance/corpus.ts'
import { ourAnswer } from '../../tools/conformance/outputs.ts'
import { recordedFixtures } from '../../tools/recorded-fixtures.ts'

describe.each(recordedFixtures())('$name', ({ driver, inputFile, answerFile }) => {
  const recorded = readAnswer(answerFile)

  it('gives the answer of real libvirt', () => {
    expect(recorded, 'run `npm run fixtures:record`').toBeDefined()
    const ours = ourAnswer(readFileSync(inputFile), { driver })
    if (recorded?.xml === undefined) expect(ours).toHaveProperty('error')
    else expect(ours.xml ?? ours.error).toBe(recorded.xml)
  })
})
