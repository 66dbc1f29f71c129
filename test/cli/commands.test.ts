import { spawnSync } from 'node:child_process'
import { describe, expect, it } from 'vitest'
import { validate } from '../../index.ts'
import { commandFile, folderWith, virxml } from '../support/cli.ts'
import { example, guest, savedForms } from '../support/documents.ts'
import { virxmlHere } from '../support/in-process.ts'

it.each([
  [0, 'validate examples/web.xml examples/lab.xml'],
  [1, 'validate examples/typo.xml examples/web.xml'],
  [2, 'validate --libvirt new examples/web.xml'],
  [2, 'validate --nonsense'],
  [3, 'validate absent.xml examples/web.xml'],
  [0, 'normalize examples/typo.xml'],
  [1, 'normalize --validate examples/typo.xml'],
  [1, 'probe --libvirt 6.0 examples/web.xml'],
  [2, 'probe --feature domain/nonsense'],
  [1, 'match <disk/> examples/web.xml'],
  [0, 'match --all <disk/> examples/web.xml'],
  [1, 'diff examples/web.xml examples/web-on-host.xml'],
  [3, 'diff examples/web.xml examples/lab.xml'],
  [2, 'fmt examples'],
  [2, 'lint --ignore nonsense examples'],
  [2, 'lint --statistics --format sarif examples'],
  [2, 'lint --host nonsense examples'],
  [2, 'lint --color sometimes examples'],
  [2, 'completion tcsh'],
  [2, 'schema changes 11.3 9.0'],
  [2, 'serve --tls-cert a'],
])('exits with %i from %s, and shows no stack', async (status, line) => {
  const result = await virxmlHere(line.split(' '))
  expect(result.status).toBe(status)
  expect(result.stderr).not.toMatch(/^\s+at |unexpected failure/m)
})

it("prints the library's result as JSON", () => {
  const input = example('typo.xml')
  expect(JSON.parse(virxml(['validate', '--format', 'json', '-'], { input }).stdout)).toEqual([
    { file: '<stdin>', ...validate(input) },
  ])
})

it('keeps passwords and control characters out of its reports', async () => {
  const input = guest("<graphics type='vnc' passwd='hunter2' prot='\u009b1'/>")
  for (const command of ['validate', 'lint', 'normalize']) {
    const { stdout, stderr } = await virxmlHere([command, 'a.xml'], { cwd: folderWith({ 'a.xml': input }) })
    expect(stdout + stderr).toContain("'prot'")
    expect(stdout + stderr).not.toMatch(/hunter2|\u009b/)
  }
})

it('stops quietly when its reader leaves', () => {
  const input = guest('<nonsense/>\n'.repeat(5000))
  const { stderr, stdout } = spawnSync(
    'sh',
    ['-c', 'cat | "$0" "$1" validate - | head -n 1', process.execPath, commandFile],
    { input, encoding: 'utf8' },
  )
  expect([stdout.split('\n').length, stderr]).toEqual([2, ''])
})

describe('a file as people save it', () => {
  const text = example('web.xml').replace('<name>web</name>', '<name>web</name><title>café</title>')
  const forms = savedForms(text)

  it.each([['validate'], ['lint'], ['normalize'], ['match', '<title/>'], ['diff', 'plain.xml'], ['probe']])(
    'gives the same from %s',
    async (...command) => {
      const run = async (bytes) => {
        const { status, stdout } = await virxmlHere([...command, 'a.xml'], {
          cwd: folderWith({ 'a.xml': bytes, 'plain.xml': text }),
        })
        return [status, stdout.replace(/:\d+:/g, '')]
      }
      const expected = await run(text)
      expect(expected[0]).toBe(0)
      for (const [name, bytes] of Object.entries(forms)) expect(await run(bytes), name).toEqual(expected)
    },
  )
})

it.each(['validate', 'normalize', 'probe'])('%s sends the user of a template to lint', async (command) => {
  const cwd = folderWith({
    'vm.xml.j2': guest('<disk {% if a %}type="file"{% endif %}/>'),
    'bad.xml': '<domain',
  })
  const hint = "vm.xml.j2 is a template; check it with 'virxml lint'"
  expect((await virxmlHere([command, 'vm.xml.j2'], { cwd })).stderr).toContain(hint)
  expect((await virxmlHere([command, 'bad.xml'], { cwd })).stderr).not.toContain('template')
})
