import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { format, lint, validate } from '../../index.ts'
import { startCodes } from '../../normalize/codes.ts'
import { groupBy } from '../../normalize/group.ts'
import { writeSchema } from '../../relaxng/write/schema.ts'
import { grammarFor } from '../../schemas/load.ts'
import { defaultCorpusFolder, readCorpus } from '../../tools/conformance/corpus.ts'
import { measureCorpus } from '../../tools/conformance/measures.ts'
import { ourAnswer } from '../../tools/conformance/outputs.ts'
import { featureReleases } from '../../tools/conformance/releases.ts'
import { hasReference } from '../../tools/reference.ts'
import { folderWith } from '../support/cli.ts'

const FLOORS = {
  'verdict agreement, 7.0.0': 0.995,
  'verdict agreement, 9.0.0': 0.995,
  'verdict agreement, 11.3.0': 1,
  'verdict agreement, 12.8.0': 1,
  pinpointing: 1,
  repair: 1,
  'exact output, generic': 0.995,
  'exact output, qemu': 0.995,
  'exact output, qemu templates': 0.99,
  refusals: 1,
  'not refused where libvirt accepts': 1,
  "exact output, libvirt's own test pairs": 0.84,
  'no drift from input to answer': 0.995,
}

describe.skipIf(!hasReference)('the corpus', () => {
  it('holds every measure at its floor', () => {
    const measures = measureCorpus(defaultCorpusFolder)
    expect(measures.map(({ name }) => name)).toEqual(Object.keys(FLOORS))
    expect(measures.filter(({ name, passed, total }) => !(passed / total >= FLOORS[name]))).toEqual([])
  })

  it('gives every feature the release that upstream does, or gives a reason', () => {
    const features = featureReleases()
    expect(features.length).toBeGreaterThan(1000)
    expect(features.filter(({ agrees, reason }) => !agrees && !reason)).toEqual([])
  })

  it("gets no refusal from lint, beyond its schema's, on what libvirt printed", () => {
    // These guests were only defined, and many would not start.
    const errorsIn = ({ diagnostics }) =>
      diagnostics.filter(({ severity, code }) => severity === 'error' && !(code in startCodes))
    const beyondSchema = (driver) =>
      readCorpus()
        .flatMap((entry) => entry.answer(driver)?.xml ?? [])
        .flatMap((xml) => {
          const known = errorsIn(validate(xml)).map(({ path }) => path)
          return errorsIn(lint(xml, { driver })).flatMap(({ path, code }) =>
            known.includes(path) ? [] : code,
          )
        })
    expect(beyondSchema('qemu')).toEqual([])
    // An answer that libvirt refuses once its invented parts are gone.
    expect(beyondSchema('generic')).toEqual(['missing-setting'])
  })

  it('gets our verdicts from xmllint, with the exported schemas', () => {
    for (const [type, entries] of groupBy(readCorpus(), (entry) => entry.type)) {
      const cwd = folderWith({ 'schema.rng': writeSchema(grammarFor(type)) })
      const files = entries.map(({ path }) => join(defaultCorpusFolder, 'input', path))
      const options = { cwd, encoding: 'utf8', maxBuffer: 2 ** 28 } as const
      const { stderr } = spawnSync('xmllint', ['--noout', '--relaxng', 'schema.rng', ...files], options)
      const lines = new Set(stderr.split('\n'))
      expect(files.map((file) => lines.has(`${file} validates`))).toEqual(
        entries.map(({ verdicts }) => verdicts.get('12.8.0')),
      )
    }
  })

  it('keeps its normal forms when it is formatted, or normalized again', () => {
    for (const entry of readCorpus().filter(({ type }) => type)) {
      const formatted = format(entry.input())
      const { xml } = ourAnswer(entry.input(), {})
      expect([format(formatted), ourAnswer(formatted, {}).xml], entry.path).toEqual([formatted, xml])
      if (xml) expect(ourAnswer(xml, {}).xml, entry.path).toBe(xml)
    }
  })
})
