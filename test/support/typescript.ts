import { spawnSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect } from 'vitest'
import { projectFolder } from './cli.ts'

/** What the real compiler says of a strict program, saved in this folder. */
export function compileErrors(folder, source) {
  const compilerOptions = {
    strict: true,
    exactOptionalPropertyTypes: true,
    noEmit: true,
    target: 'ES2023',
    module: 'NodeNext',
    types: [],
    allowImportingTsExtensions: true,
  }
  writeFileSync(join(folder, 'program.mts'), source)
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions, files: ['program.mts'] }))
  const compiler = join(projectFolder, 'node_modules/typescript/bin/tsc')
  const { stdout, stderr } = spawnSync(process.execPath, [compiler, '--pretty', 'false'], {
    cwd: folder,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  })
  return (stdout + stderr).split(/\n(?=\S)/).filter(Boolean)
}

/** Compiles right and wrong uses of the object types, as imported from `module`. */
export function expectReadableTypes(folder, module, guest) {
  const errors = compileErrors(
    folder,
    `import { type Domain, type DomainDisk, toObject, toXml } from '${module}'
const misspelt: DomainDisk = { type: 'file', driver: { cahce: 'none' }, target: { dev: 'vda' } }
const mixed: DomainDisk = { type: 'file', source: { dev: '/dev/sda' }, target: { dev: 'vda' } }
toXml({ disk: { type: 'block', device: 'cdrum', target: { dev: 'sda' } } })
const nameless: Domain = { type: 'kvm' }
toXml(${JSON.stringify(guest)})
const { domain } = toObject('', { type: 'domain' })
const name: string = domain.name
const maybe: string | undefined = toObject('').network?.name
const files: (string | undefined)[] = (domain.devices?.disk ?? []).map((disk) => (disk.type === 'file' ? disk.source?.file : disk.target.dev))
toXml({ domain })
toXml(toObject(''))
`,
  )
  expect(errors).toEqual([
    expect.stringMatching(/^program.mts\(2,.*'cahce' does not exist in type 'DiskDriver'/),
    expect.stringMatching(/^program.mts\(3,.*'dev' does not exist in type 'FileDiskSource'/s),
    expect.stringMatching(/^program.mts\(4,.*Did you mean '"cdrom"'/s),
    expect.stringMatching(/^program.mts\(5,.*'name' is missing/s),
  ])
}
