import { join } from 'node:path'
import { stripVTControlCharacters } from 'node:util'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { standardError } from '../../cli/output.ts'
import { withProgress } from '../../cli/progress.ts'
import { folderWith } from '../support/cli.ts'
import { example, guest } from '../support/documents.ts'
import { virxmlHere } from '../support/in-process.ts'

const typo = example('typo.xml')
const runIn = (files, line) => virxmlHere(line.split(' '), { cwd: folderWith(files) })
const statusesOf = async (files, ...lines) => {
  const statuses = []
  for (const line of lines) statuses.push((await runIn(files, line)).status)
  return statuses
}

describe('what lint checks for', () => {
  it('takes the driver from virxml.json, unless a flag names one', async () => {
    const files = {
      'a.xml': guest("<video><model type='qxl'/></video><video><model type='cirrus'/></video>"),
    }
    expect(await statusesOf(files, 'lint', 'lint --driver generic')).toEqual([1, 0])
    const configured = { ...files, 'virxml.json': '{"driver": "generic"}' }
    expect(await statusesOf(configured, 'lint', 'lint --driver qemu')).toEqual([0, 1])
  })

  it('finds a host profile from the folder of virxml.json, unless flags name hosts', async () => {
    const files = {
      'site/virxml.json': '{"host": ["debian-13", "hosts/old.json"]}',
      'site/hosts/old.json': '{"formatVersion": 1, "libvirt": "6.0.0"}',
      'site/guests/web.xml': example('web.xml'),
    }
    expect(
      await statusesOf(
        files,
        'lint',
        'lint --host debian-13',
        'lint --host debian-13 --host site/hosts/old.json',
      ),
    ).toEqual([1, 0, 1])
  })

  it.each([
    ['{"host": "absent.json"}', /virxml.json: 'host': .*absent.json/],
    ['{"driver": "xen"}', /virxml.json:1:12: 'driver' must be/],
  ])('says what is wrong with %s', async (config, message) => {
    expect(await runIn({ 'virxml.json': config, 'a.xml': typo }, 'lint')).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(message),
    })
  })
})

describe('what lint prints', () => {
  const files = { 'a.xml': typo, 'b.xml': typo.replace('cahce', 'cache').replace('<name>', '<name>b') }

  it('leaves out the codes of --ignore, and the summary under --quiet', async () => {
    expect(await runIn(files, 'lint -q -f line --ignore unknown-attribute,decimal-unit a.xml')).toEqual({
      status: 0,
      stdout: expect.stringMatching(/^a.xml.*\[dropped-setting\]\n$/),
      stderr: '',
    })
  })

  it('counts by code, commonest first', async () => {
    const { status, stdout } = await runIn(files, 'lint --statistics')
    expect([status, stdout]).toEqual([
      1,
      expect.stringMatching(/^2 {2}decimal-unit .*^1 {2}unknown-attribute /ms),
    ])
    expect(JSON.parse((await runIn(files, 'lint --statistics -f json')).stdout)[0]).toEqual({
      code: 'decimal-unit',
      count: 2,
      fixable: 0,
    })
  })
})

it.each(['lint a.xml', 'lint --diff --unsafe-fixes a.xml', 'normalize a.xml'])(
  'adds colour and nothing else to %s',
  async (line) => {
    const { stdout } = await runIn({ 'a.xml': typo }, `${line} --color always`)
    const plain = await runIn({ 'a.xml': typo }, line)
    expect(stdout).not.toBe(plain.stdout)
    expect(stripVTControlCharacters(stdout)).toBe(plain.stdout)
  },
)

it('validates the libvirt documents of a folder', async () => {
  const files = {
    'a/web.xml': example('web.xml'),
    'a/pom.xml': '<project/>',
    'a/vm.xml.j2': guest('{{ disks }}'),
  }
  expect(await runIn(files, 'validate a')).toMatchObject({ status: 0, stdout: 'a/web.xml: valid domain\n' })
  expect(await statusesOf({ 'a/pom.xml': '<project/>' }, 'validate a', 'validate a/pom.xml')).toEqual([3, 1])
})

it('shows progress on a terminal only once a run is long, and erases it', () => {
  onTestFinished(() => vi.restoreAllMocks())
  vi.spyOn(standardError, 'isTerminal', 'get').mockReturnValue(true)
  const shown = vi.spyOn(standardError, 'showStatus').mockImplementation(() => {})
  const clock = vi.spyOn(performance, 'now').mockReturnValue(0)
  for (const finished of withProgress([100, 600, 610, 620])) clock.mockReturnValue(finished)
  expect(shown.mock.calls.flat()).toEqual(['2 of 4 files', ''])
})

describe('reports', () => {
  const clash = guest('', '\n<title>a</title>\n<title>b</title>')
  const report = async (format, text = clash) =>
    (await runIn({ 'a.xml': text }, `lint -f ${format} ./a.xml`)).stdout

  it('show the other party of a clash', async () => {
    const [{ range, related }] = JSON.parse(await report('json'))[0].diagnostics
    const { line } = related.start
    expect(line).toBe(range.start.line - 1)
    expect(await report('pretty')).toMatch(new RegExp(`^ +${line} │ .*\n.*-+ Conflicts with this`, 'm'))
    const [{ results, tool }] = JSON.parse(await report('sarif')).runs
    expect(results[0].relatedLocations[0].physicalLocation.region.startLine).toBe(line)
    expect(Object.keys(tool.driver.rules[0])).toEqual(['id', 'shortDescription', 'fullDescription', 'help'])
    expect(JSON.parse(await report('gitlab'))[0].other_locations).toEqual([
      { path: 'a.xml', lines: { begin: line } },
    ])
  })

  it('keep a GitLab fingerprint when the lines move', async () => {
    const [before] = JSON.parse(await report('gitlab'))
    const [after] = JSON.parse(await report('gitlab', `\n\n${clash}`))
    expect(after.description).not.toBe(before.description)
    expect(after.fingerprint).toBe(before.fingerprint)
  })

  it.each([
    ['github', 'GITHUB_WORKSPACE', 'file=site/a.xml,'],
    ['gitlab', 'CI_PROJECT_DIR', '"path": "site/a.xml"'],
  ])('name a file for %s from the top of the checkout', async (format, variable, words) => {
    const top = folderWith({ 'site/a.xml': typo })
    for (const path of ['./a.xml', join(top, 'site/a.xml')]) {
      const { stdout } = await virxmlHere(['lint', '-f', format, path], {
        cwd: join(top, 'site'),
        env: { [variable]: top },
      })
      expect(stdout).toContain(words)
    }
  })
})
