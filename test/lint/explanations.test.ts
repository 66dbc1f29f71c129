import { expect, it } from 'vitest'
import { lintCodes } from '../../lint/codes.ts'
import { explainedCodes, explanationOf } from '../../lint/explanation.ts'
import { fragmentCodes } from '../../match/codes.ts'
import { noticeCodes } from '../../normalize/codes.ts'
import { rulesPage } from '../../tools/rules-page.ts'
import { folderWith } from '../support/cli.ts'
import { virxmlHere } from '../support/in-process.ts'

const UPDATE = 'then run `npx vitest run --project unit explanations --update` to rewrite docs/rules.md'

it('explains every code, and no other', () => {
  const codes = new Set([...lintCodes.keys(), ...Object.keys({ ...fragmentCodes, ...noticeCodes })])
  const advice = `each code needs an entry with a reason, a mend and an example in a chapter of lint/explanations/; add or remove it, ${UPDATE}`
  expect([...explainedCodes().keys()].sort(), advice).toEqual([...codes].sort())
})

it.each([...explainedCodes()])(
  'has an example that gives %s, and a mend that gives nothing',
  async (code, entry) => {
    const { diff, other, command, mendedCommand, isLatin1 } = explanationOf(code).example
    const run = async (line, leftOut) => {
      const text = diff.replace(leftOut, '').replace(/^./gm, '')
      const cwd = folderWith({
        'example.xml': Buffer.from(text, isLatin1 ? 'latin1' : 'utf8'),
        ...(other && { [other.name]: other.text }),
      })
      const { status, stdout, stderr } = await virxmlHere(line.split(' ').slice(1), { cwd })
      const output = stdout + stderr
      return { status, output, codes: [...new Set(output.match(/(?<=: .* \[)[a-z-]+(?=\]$)/gm))] }
    }
    const wrong = await run(command, /^\+.*\n/gm)
    if (entry.prints) expect(wrong.output).toContain(entry.prints)
    else if (code === 'too-many-errors') expect(wrong.codes).toContain(code)
    else expect(wrong.codes, wrong.output).toEqual([code])
    const mended = await run(mendedCommand, /^-.*\n/gm)
    expect([mended.status, mended.codes], mended.output).toEqual([0, []])
  },
)

it('has docs/rules.md up to date', async () => {
  await expect(rulesPage(), `edit lint/explanations/ and not the page, ${UPDATE}`).toMatchFileSnapshot(
    '../../docs/rules.md',
  )
})

it('prints the reason, the example and the mend', async () => {
  const { status, stdout } = await virxmlHere(['lint', '--explain', 'octal-number'])
  const { description, mend } = explanationOf('octal-number')
  expect(status).toBe(0)
  for (const part of [
    description,
    mend,
    "- <address type='pci' slot='010'/> + <address type='pci' slot='10'/>",
  ])
    expect(stdout.replace(/\s+/g, ' ')).toContain(part)
})

it('suggests the code that was meant', async () => {
  expect(await virxmlHere(['lint', '--explain', 'octal-numbers'])).toEqual({
    status: 2,
    stdout: '',
    stderr: "virxml: 'octal-numbers' is not a code; did you mean 'octal-number'?\n",
  })
})

it('gives SARIF the same words', async () => {
  const cwd = folderWith({ 'a.xml': "<sound modle='ich9'/>" })
  const { runs } = JSON.parse((await virxmlHere(['lint', '-f', 'sarif', 'a.xml'], { cwd })).stdout)
  const { description, help } = explanationOf('unknown-attribute')
  expect(runs[0].tool.driver.rules).toMatchObject([
    {
      fullDescription: { text: description },
      help: { text: help, markdown: expect.stringContaining('```diff') },
    },
  ])
})
