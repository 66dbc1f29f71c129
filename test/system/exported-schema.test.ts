import { spawnSync } from 'node:child_process'
import { expect, it } from 'vitest'
import { format, validate } from '../../index.ts'
import { documentTypes } from '../../schemas/types.ts'
import { folderWith, virxml } from '../support/cli.ts'
import { example, guest } from '../support/documents.ts'
import { generatedSamples } from '../support/generated.ts'

// In libvirt's order, since libxml2 refuses some other orders that a schema allows, upstream's too.
const samples = [...generatedSamples(3), example('web.xml'), example('typo.xml')].map((text) => format(text))

it.each([...documentTypes.map((type) => [type, '12.8.0']), ['domain', '7.0.0']])(
  'gives our verdicts in xmllint and Jing for %s, %s',
  (type, libvirt) => {
    const own = samples.filter((text) => validate(text).type === type).slice(-150)
    const documents = [...own, ...own.slice(0, 10).map((text) => text.replace(/<\w+/, "$& nonsense='1'"))]
    const files = Object.fromEntries(documents.map((text, index) => [`d${index}.xml`, text]))
    const cwd = folderWith({
      ...files,
      'schema.rng': virxml(['schema', 'export', '--type', type, '--libvirt', libvirt]).stdout,
    })
    const names = Object.keys(files)
    const run = (command, ...args) =>
      spawnSync(command, [...args, 'schema.rng', ...names], { cwd, encoding: 'utf8', maxBuffer: 2 ** 28 })
    const [xmllint, jing] = [run('xmllint', '--noout', '--relaxng').stderr, run('jing', '-i').stdout]
    const invalid = names.filter((name) => !validate(files[name], { type, libvirt }).valid)
    expect(invalid.length).toBeGreaterThan(0)
    expect(names.filter((name) => jing.includes(`/${name}:`))).toEqual(invalid)
    // libxml2 also refuses a few odd generated documents by fault; the conformance tests hold it to the corpus.
    const refused = names.filter((name) => !xmllint.split('\n').includes(`${name} validates`))
    expect(refused).toEqual(expect.arrayContaining(invalid))
    expect(refused.length - invalid.length).toBeLessThanOrEqual(names.length / 100)
  },
)

it('lets xmllint take features of different kinds in any order', () => {
  const cwd = folderWith({
    'vm.xml': guest('', "<features><acpi/><viridian/><async-teardown/><ps2 state='on'/></features>"),
    'schema.rng': virxml(['schema', 'export', '--type', 'domain']).stdout,
  })
  const { stderr } = spawnSync('xmllint', ['--noout', '--relaxng', 'schema.rng', 'vm.xml'], {
    cwd,
    encoding: 'utf8',
  })
  expect(stderr).toBe('vm.xml validates\n')
})
