import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import Ajv from 'ajv'
import { beforeAll, describe, expect, it } from 'vitest'
import { toObject, toXml, validate } from '../../index.ts'
import { jsonSchemaFor } from '../../object/json-schema.ts'
import { convert } from '../../object/text/convert.ts'
import { defaultCorpusFolder } from '../../tools/conformance/corpus.ts'
import { hasReference } from '../../tools/reference.ts'
import { folderWith, projectFolder } from '../support/cli.ts'
import { compileErrors } from '../support/typescript.ts'

function filesIn(name, ending) {
  const folder = join(defaultCorpusFolder, name)
  return readdirSync(folder, { recursive: true })
    .filter((file) => file.endsWith(ending))
    .map((file) => ({ path: `${name}/${file}`, text: readFileSync(join(folder, file), 'utf8') }))
}

function dumpsIn({ path, text }) {
  const rows = text
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line))
  return rows.flatMap((row) =>
    ['defined', 'live'].flatMap((kind) =>
      row[kind] ? { path: `${path} ${kind} ${row.path}`, text: row[kind] } : [],
    ),
  )
}

describe.skipIf(!hasReference)('the objects of every normal form in the corpus', () => {
  let forms = []
  let answers = []
  // Old releases define a few guests that lack what the newest demands, so its types refuse them.
  const isCurrent = ({ path, text }) => !/^hosts\/(7|9|11)\./.test(path) || validate(text).valid

  beforeAll(() => {
    const withObject = (form) => ({ ...form, object: JSON.parse(JSON.stringify(toObject(form.text))) })
    answers = [...filesIn('generic', '.xml'), ...filesIn('qemu', '.xml')].map(withObject)
    forms = [...answers, ...filesIn('hosts', '.jsonl').flatMap(dumpsIn).map(withObject)]
  })

  it('come back through JSON byte for byte', () => {
    const changed = forms.filter(({ text, object }) => toXml(object) !== text)
    console.log(`${forms.length - changed.length} of ${forms.length} normal forms come back byte for byte`)
    expect(forms.length).toBeGreaterThan(7000)
    // Releases before 12.8.0 lay out an empty <hyperv> on two lines. toXml has the newest layout.
    for (const { path, text, object } of changed) {
      expect(path).toMatch(/^hosts\/(7|9|11)\./)
      expect(toXml(object), path).toBe(text.replace(/>\n *<\/hyperv>/, '/>'))
    }
  })

  it('come back through YAML byte for byte', () => {
    const changed = answers.filter(({ text }) => convert(convert(text, { to: 'yaml' }).text).text !== text)
    expect(changed.map(({ path }) => path)).toEqual([])
  })

  it('fit the exported JSON Schema', () => {
    const validators = new Map()
    const refused = forms.filter(isCurrent).flatMap(({ path, text, object }) => {
      const { type } = validate(text)
      if (!validators.has(type))
        validators.set(type, new Ajv({ inlineRefs: false }).compile(jsonSchemaFor(type)))
      const fits = validators.get(type)
      return fits(object) ? [] : `${path}: ${fits.errors[0].instancePath} ${fits.errors[0].message}`
    })
    expect(refused).toEqual([])
  })

  it('fit the generated types', () => {
    const distinct = new Set(
      forms.filter(isCurrent).map(({ object }) => `toXml(${JSON.stringify(object)})\n`),
    )
    const program = `import { toXml } from '${join(projectFolder, 'dist/types/index.js')}'\n${[...distinct].join('')}`
    expect(compileErrors(folderWith(), program)).toEqual([])
  })
})
