import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { hasReference, referenceFolder } from '../../tools/reference.ts'
import { parseXml } from '../../xml/parse.ts'

describe.skipIf(!hasReference)('the W3C XML conformance suite', () => {
  it.each([
    ['well-formed', true],
    ['malformed', false],
  ])('gives every %s case its verdict', (verdict, isWellFormed) => {
    const folder = join(referenceFolder, 'suites/xml', verdict)
    const files = readdirSync(folder)
    const wrong = files.filter(
      (file) => (parseXml(readFileSync(join(folder, file))).findings.length === 0) !== isWellFormed,
    )
    expect(files.length).toBeGreaterThan(0)
    expect(wrong).toEqual([])
  })
})
