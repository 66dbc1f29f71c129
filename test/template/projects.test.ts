import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { format, lint } from '../../index.ts'
import { holdsLibvirtXml } from '../../lint/recognize.ts'
import { applyEdits } from '../../xml/edit.ts'
import { parseXml } from '../../xml/parse.ts'
import { projectFolder } from '../support/cli.ts'

const folder = join(projectFolder, 'fixtures/templates')
const files = readdirSync(folder).map((fileName) => [fileName, readFileSync(join(folder, fileName), 'utf8')])

/** Attributes that stand only in literal XML in these files. */
const ATTRIBUTE = /(?<=<\w+ )(type|mode|state|offset|name|address|policy|ephemeral)(?==\\?['"])/g

describe.each(files)('%s', (fileName, text) => {
  it('is recognized, and clean', () => {
    expect(holdsLibvirtXml(parseXml(text), { fileName })).toBe(true)
    expect(lint(text, { fileName }).diagnostics).toEqual([])
    expect(lint(text.replaceAll('\n', '\r\n'), { fileName }).diagnostics).toEqual([])
  })

  it('has a typo found, and mended, wherever it is', () => {
    const places = [...text.matchAll(ATTRIBUTE)].filter(
      ({ index }) => !/echo|line:/.test(text.slice(index - 18, index)),
    )
    expect(places.length).toBeGreaterThan(0)
    for (const { 0: name, index } of places.filter((_, number) => number % 3 === 0)) {
      const typo = `${text.slice(0, index)}${name[0]}${text.slice(index)}`
      const { diagnostics } = lint(typo, { fileName })
      expect(
        diagnostics.map(({ range }) => range.start.offset),
        `${name} at ${index}`,
      ).toEqual([index])
      expect(applyEdits(typo, diagnostics[0].fix.edits)).toBe(text)
    }
  })

  it.skipIf(fileName === 'hyperv.xml')('is not formatted', () => {
    expect(format(text, { fileName })).toBe(text)
  })
})
