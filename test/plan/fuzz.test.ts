import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { expect, it } from 'vitest'
import { normalize, plan, VirXmlError } from '../../index.ts'
import { scriptOf } from '../../plan/script.ts'
import { Random } from '../../tools/generator/random.ts'
import { editsOf } from '../../tools/plans/abi-edits.ts'
import { projectFolder } from '../support/cli.ts'
import { example } from '../support/documents.ts'
import { fuzz, fuzzOptions } from '../support/fuzz.ts'
import { defined, running, UUID } from '../support/plans.ts'

const equipped = readFileSync(join(projectFolder, 'fixtures/well-equipped-guest.xml'), 'utf8')
const samples = [example('web.xml'), example('lab.xml'), equipped.replace(/<uuid>.*<\/uuid>/, '')]
const definitions = samples.map((sample) => defined(sample))

/** A result, or undefined after a VirXmlError. Any other error fails the test. */
function attempt(call) {
  try {
    return call()
  } catch (error) {
    if (!(error instanceof VirXmlError)) throw error
  }
}

function edited(xml, count, random) {
  return count === 0 ? xml : edited(editsOf(xml, 1, random)[0]?.xml ?? xml, count - 1, random)
}

it('keeps the UUID, and has nothing left to do once its document is defined', fuzzOptions, () => {
  let planned = 0
  const property = fc.property(fc.nat(samples.length - 1), fc.nat(), fc.nat(3), (sample, seed, count) => {
    const stored = definitions[sample]
    const template = edited(samples[sample], count + 1, new Random(seed))
    const result = attempt(() => plan(template, stored, { live: running(stored) }))
    if (!result) return
    expect(scriptOf(result.commands).includes('\napply </dev/null\n')).toBe(!result.equal)
    if (!attempt(() => normalize(template))) return
    planned++
    expect(result.xml).toContain(UUID)
    const after = normalize(result.xml, { inactive: true, secure: true }).xml
    expect(plan(template, after).changes).toEqual([])
  })
  fuzz(property, 30)
  expect(planned).toBeGreaterThan(5)
})
