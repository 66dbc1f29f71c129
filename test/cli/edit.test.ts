import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { commandFile, folderWith, virxml } from '../support/cli.ts'
import { example } from '../support/documents.ts'

const original = example('web.xml')
const broken = original.replace('cache', 'cahce')

/** The editor makes a typo, and mends it otherwise when it is opened again. */
function edit(answers, variables = {}) {
  const cwd = folderWith({ 'a b.xml': original })
  const env = {
    EDITOR: 'virxml edit',
    VISUAL: 'sed -i \'s/cahce=.none./cache="unsafe"/;t;s/cache/cahce/\'',
    TMPDIR: cwd,
    ...variables,
  }
  const result = virxml(['edit', 'a b.xml'], { cwd, env, input: answers })
  return { ...result, text: readFileSync(join(cwd, 'a b.xml'), 'utf8') }
}

it('shows the findings and opens the editor again', () => {
  expect(edit('e\n')).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("did you mean 'cache'?"),
    text: expect.stringContaining('cache="unsafe"'),
  })
})

it('goes on if asked to', () => {
  expect(edit('?\ng\n')).toMatchObject({ status: 0, text: broken })
})

it('applies the fixes if asked to, and shows them', () => {
  expect(edit('f\n\n')).toMatchObject({
    status: 0,
    text: original,
    stderr: expect.stringMatching(/^-.*cahce/m),
  })
})

it('passes over an editor that turns out to be itself', () => {
  const VIRXML_EDITOR = `wrapper() { '${process.execPath}' '${commandFile}' 'edit' "$@"; }; wrapper`
  const { status, text, stderr } = edit('g\n', { VIRXML_EDITOR })
  expect([status, text, stderr.match(/dit again/g).length]).toEqual([0, broken, 1])
})

it.each(['u\n', ''])('saves the edits when given up with %j', (answers) => {
  const { status, text, stderr } = edit(answers)
  expect([status, text]).toEqual([1, original])
  expect(readFileSync(/saved in (.*)/.exec(stderr)[1], 'utf8')).toBe(broken)
})

it('takes a variable literally, as virsh will', () => {
  expect(edit('g\n', { VISUAL: "sed -i 's/>2</>$CPUS</'" }).stderr).toContain('[invalid-value]')
})
