import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { toObject } from '../../index.ts'
import { Catalog } from '../../object/catalog.ts'
import { mappingOf } from '../../object/mapping.ts'
import { fullGrammar } from '../../schemas/load.ts'
import { documentShape } from '../../schemas/shape.ts'
import { documentTypes } from '../../schemas/types.ts'
import { folderWith, projectFolder } from '../support/cli.ts'
import { example } from '../support/documents.ts'
import { expectReadableTypes } from '../support/typescript.ts'

it('has types that take a guest, and name its mistakes', () => {
  expectReadableTypes(folderWith(), join(projectFolder, 'dist/types/index.js'), toObject(example('web.xml')))
})

it("has each property's description and release in its comment", () => {
  const declarations = readFileSync(join(projectFolder, 'dist/types/schemas/generated/objects.d.ts'), 'utf8')
  expect(declarations).toMatch(/\/\*\* \w.* Since libvirt 1\.0\.6\. \*\/\s+discard\?: 'unmap' \| 'ignore'/)
})

function formOf(property) {
  if (property.kind !== 'element') return property.form === 'string' ? 'string' : 'number'
  const { form, widest } = mappingOf(property.slot)
  return (form === 'scalar' ? formOf(widest.text) : 'object') + (property.repeats ? '[]' : '')
}

/** The properties of each element, as `disk` with `serial:string`. */
function currentForms() {
  const roots = documentTypes.flatMap((type) => [...documentShape(fullGrammar(type)).children.values()])
  const catalog = new Catalog(new Map(roots.map((slot, index) => [`Root${index}`, slot])))
  const variantsOf = ({ branches }) => branches.map(({ variant }) => variant)
  const children = catalog.entries.flatMap(variantsOf).flatMap((variant) => [...variant.children.values()])
  const forms = new Map()
  for (const slot of new Set([...roots, ...children.map((child) => child.slot)])) {
    if (mappingOf(slot).form !== 'object') continue
    const known = forms.get(slot.name) ?? new Set()
    for (const { properties } of variantsOf(catalog.entryOf(slot)))
      for (const property of properties.values()) known.add(`${property.key}:${formOf(property)}`)
    if (known.size > 0) forms.set(slot.name, known)
  }
  return forms
}

// Programs depend on these forms; see "When libvirt changes" in docs/objects.md. PIN_FORMS=1 records them anew.
it('keeps the form of every property, whatever happens to the grammar', () => {
  const file = join(projectFolder, 'fixtures/object-forms.txt')
  const forms = currentForms()
  if (process.env.PIN_FORMS)
    writeFileSync(
      file,
      [...forms]
        .map(([name, known]) => `${name} ${[...known].sort().join(' ')}\n`)
        .sort()
        .join(''),
    )
  const lines = readFileSync(file, 'utf8').trim().split('\n')
  const changed = lines.flatMap((line) => {
    const [name, ...pinned] = line.split(' ')
    return pinned.filter((form) => !forms.get(name)?.has(form)).map((form) => `${name}.${form}`)
  })
  expect(lines.length).toBeGreaterThan(300)
  expect(changed).toEqual([])
})
