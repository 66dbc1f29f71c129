import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { readCorpus } from '../../tools/conformance/corpus.ts'
import { measureFaults } from '../../tools/conformance/faults.ts'
import { hasReference, oracleSuites, upstreamSchemaFolder } from '../../tools/reference.ts'
import { validate } from '../../validate/validate.ts'

function readerFor(release) {
  const folder = upstreamSchemaFolder(release)
  return (name) => readFileSync(join(folder, name))
}

describe.skipIf(!hasReference)("a host's own schemas", () => {
  it.each(Object.keys(oracleSuites))('give the verdicts of libvirt %s, each with a cause', (release) => {
    const schemas = readerFor(release)
    const wrong = readCorpus().filter(({ type, input, verdicts }) => {
      const { valid, diagnostics } = validate(input(), { type, schemas })
      const causes = diagnostics.filter(
        ({ severity, code }) => severity === 'error' && code !== 'invalid-content',
      )
      return valid !== verdicts.get(release) || valid !== (causes.length === 0)
    })
    expect(wrong.map(({ path }) => path)).toEqual([])
  })

  it('pinpoint and repair faults', () => {
    const { pinpointing, repair } = measureFaults(undefined, { schemas: readerFor('12.8.0') })
    expect(pinpointing.failures).toEqual([])
    expect(repair.passed / repair.total).toBeGreaterThan(0.99)
  })

  it('check a single device', () => {
    const schemas = readerFor('9.0.0')
    expect(validate("<watchdog model='i6300esb'/>", { type: 'device', schemas }).valid).toBe(true)
    expect(validate("<watchdog model='itco'/>", { type: 'device', schemas }).valid).toBe(false)
  })
})
