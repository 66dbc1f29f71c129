import { spawnSync } from 'node:child_process'
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { Ajv } from 'ajv'
import { describe, expect, it } from 'vitest'
import { parseXml } from '../../xml/parse.ts'
import { commandFile, folderWith, virxml } from '../support/cli.ts'
import { example, guest, nic, savedForms } from '../support/documents.ts'

const typo = example('typo.xml')
const lintIn = (files, ...args) => virxml(['lint', '--format', 'line', ...args], { cwd: folderWith(files) })
const filesIn = ({ stdout }) => [...new Set(stdout.match(/^[^:]+/gm))]

describe('walking', () => {
  it('honours .gitignore and virxml.json, and counts what it skips', () => {
    const result = lintIn({
      '.gitignore': 'build/\n*.bak.xml\n',
      'virxml.json': '{"ignore": ["old/"]}',
      'a/.gitignore': '!kept.bak.xml\n',
      ...Object.fromEntries(
        ['a/vm.xml', 'a/kept.bak.xml', 'b.bak.xml', 'build/vm.xml', 'old/vm.xml', 'node_modules/vm.xml'].map(
          (name) => [name, typo],
        ),
      ),
      'pom.xml': '<project/>',
      'vm.xml.j2': typo,
      'erb.xml': guest('<%= disks %>'),
    })
    expect(filesIn(result)).toEqual(['a/kept.bak.xml', 'a/vm.xml', 'vm.xml.j2'])
    expect(result.stderr).toContain('skipped 1 other XML file')
  })

  it('never skips what is named', () => {
    const files = { '.gitignore': '*', 'pom.xml': '<project/>', 'a/vm.xml': typo }
    expect(lintIn(files, 'pom.xml').status).toBe(1)
    expect(filesIn(lintIn({ ...files, '.gitignore': 'a/' }, 'a'))).toEqual(['a/vm.xml'])
  })

  it('takes globs, goes on after an unreadable file, and fails on nothing', () => {
    const result = lintIn({ 'a/b/vm.xml': typo }, 'absent.xml', '**/v*.xml')
    expect([result.status, filesIn(result)]).toEqual([3, ['a/b/vm.xml']])
    expect(lintIn({ 'pom.xml': '<project/>' }).status).toBe(3)
  })

  it('is quiet when all is well', () => {
    expect(lintIn({ 'web.xml': example('web.xml') })).toEqual({ status: 0, stdout: '', stderr: '' })
  })
})

it('compares the guests of one run, and counts warnings', () => {
  const text = guest(nic('52:54:00:00:00:0a'), '<uuid>0123456789abcdef0123456789abcdef</uuid>')
  const files = { 'a.xml': text, 'b.xml': text.replace('0a', '0A').replace('>a<', '>b<') }
  expect(lintIn(files).stdout.match(/^b.xml.*a.xml.*\[duplicate-(uuid|mac)\]$/gm)).toHaveLength(2)
  expect([lintIn(files).status, lintIn(files, '--max-warnings', '1').status]).toEqual([0, 1])
})

it('takes targets from virxml.json, unless the command line gives some', () => {
  const files = { 'virxml.json': '{"libvirt": ["6.0", "9.0"]}', 'a/web.xml': example('web.xml') }
  expect([lintIn(files).status, lintIn(files, '-l', '7.0', '-l', '9.0').status]).toEqual([1, 0])
  expect(lintIn({ ...files, 'virxml.json': '{' }).status).toBe(2)
})

describe('reports', () => {
  const name = 'a,b: <100%>.xml'
  const report = (format) =>
    virxml(['lint', '--format', format], { cwd: folderWith({ [name]: typo }) }).stdout

  it('sarif fits the schema of SARIF 2.1.0', () => {
    const {
      $schema: _,
      id: __,
      ...schema
    } = createRequire(import.meta.url)('@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json')
    const fits = new Ajv({ strict: false, validateFormats: false, unicodeRegExp: false }).compile(schema)
    const sarif = JSON.parse(report('sarif'))
    expect([fits(sarif), fits.errors, sarif.runs[0].results.length]).toEqual([true, null, 3])
    expect(fits({ ...sarif, runs: [{}] })).toBe(false)
  })

  it('github, gitlab and junit keep a file name as text', () => {
    expect(report('github')).toContain(
      '::error file=a%2Cb%3A <100%25>.xml,line=9,endLine=9,col=40,endColumn=45,title=unknown-attribute::',
    )
    expect(JSON.parse(report('gitlab'))[1]).toMatchObject({
      check_name: 'unknown-attribute',
      severity: 'major',
      location: { path: name, lines: { begin: 9 } },
    })
    expect(parseXml(report('junit')).findings).toEqual([])
    expect(report('junit')).toContain('tests="1" failures="1"')
  })
})

describe('rewriting', () => {
  const untidy = guest('<emulator> /café</emulator>')

  it('shows fixes with --diff, and applies them with --fix', () => {
    const cwd = folderWith({ 'a.xml': typo })
    expect(virxml(['lint', '--diff', '--unsafe-fixes'], { cwd }).stdout).toContain(
      "+  <memory unit='GiB'>1</memory>",
    )
    expect(readFileSync(join(cwd, 'a.xml'), 'utf8')).toBe(typo)
    expect(virxml(['lint', '--unsafe-fixes'], { cwd }).status).toBe(0)
    expect(readFileSync(join(cwd, 'a.xml'), 'utf8')).toBe(
      typo.replace('cahce', 'cache').replace("'GB'", "'GiB'"),
    )
  })

  it('keeps the way a file was saved', () => {
    const cwd = folderWith(
      Object.fromEntries(Object.entries(savedForms(untidy)).map(([name, bytes]) => [`${name}.xml`, bytes])),
    )
    expect(virxml(['fmt', '--check'], { cwd }).status).toBe(1)
    virxml(['lint', '--fix'], { cwd })
    virxml(['fmt', '--write'], { cwd })
    expect(virxml(['fmt', '--check'], { cwd }).status).toBe(0)
    const tidy = virxml(['fmt', '-'], { input: untidy.replace(' /', '/') }).stdout
    for (const [name, bytes] of Object.entries(savedForms(tidy)))
      expect(readFileSync(join(cwd, `${name}.xml`)), name).toEqual(bytes)
  })

  it('keeps the mode and a link, and leaves a malformed file alone', () => {
    const cwd = folderWith({ 'real.txt': untidy, 'bad.xml': untidy.slice(0, -3) })
    chmodSync(join(cwd, 'real.txt'), 0o640)
    symlinkSync('real.txt', join(cwd, 'link.xml'))
    expect(virxml(['fmt', '--write'], { cwd })).toMatchObject({ status: 1, stdout: 'link.xml\n' })
    expect([
      lstatSync(join(cwd, 'link.xml')).isSymbolicLink(),
      statSync(join(cwd, 'real.txt')).mode & 0o777,
    ]).toEqual([true, 0o640])
    expect(readFileSync(join(cwd, 'bad.xml'), 'utf8')).toBe(untidy.slice(0, -3))
  })

  it('leaves the file whole when the new text cannot be stored', () => {
    const text = guest('<hub type="usb"/>'.repeat(500))
    const cwd = folderWith({ 'a.xml': text })
    const limited = spawnSync(
      'sh',
      ['-c', 'ulimit -f 1; "$0" "$1" fmt --write a.xml', process.execPath, commandFile],
      { cwd, encoding: 'utf8' },
    )
    expect([limited.status, readdirSync(cwd), readFileSync(join(cwd, 'a.xml'), 'utf8')]).toEqual([
      3,
      ['a.xml'],
      text,
    ])
  })
})
