import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, it } from 'vitest'
import { TextDocument } from 'vscode-languageserver-textdocument'
import { folderWith } from '../support/cli.ts'
import { disk, example, guest } from '../support/documents.ts'
import { startEditor } from '../support/language-client.ts'

const uri = 'untitled:a'
const codesIn = (editor, of = uri) =>
  expect.poll(() => editor.published.get(of)?.map(({ code }) => code), { timeout: 20_000 })
const edited = (text, edits) => TextDocument.applyEdits(TextDocument.create(uri, 'xml', 1, text), edits)

it('reports exact ranges with CRLF and characters beyond 16 bits, and follows edits', async () => {
  const editor = await startEditor()
  await editor.open(uri, guest('', "<title>😀</title><vcpu curent='1'>2</vcpu>").replaceAll('\n', '\r\n'))
  await codesIn(editor).toEqual(['unknown-attribute'])
  const [{ range }] = editor.published.get(uri)
  expect(range).toEqual({ start: { line: 2, character: 76 }, end: { line: 2, character: 82 } })
  await editor.connection.sendNotification('textDocument/didChange', {
    textDocument: { uri, version: 2 },
    contentChanges: [{ range, text: 'current' }],
  })
  await codesIn(editor).toEqual([])
})

it('gives one finding for a half-typed tag, and none for other XML', async () => {
  const editor = await startEditor()
  await editor.open(uri, example('web.xml').replace('<console', '<vide\n<console'))
  await editor.open('untitled:b', '<project><nonsense></project>')
  await codesIn(editor).toHaveLength(1)
  await codesIn(editor, 'untitled:b').toEqual([])
})

it('completes, explains, fixes, formats and outlines', async () => {
  const editor = await startEditor()
  const text = guest("\n<emulator> /a</emulator><sound model='ich9'/>")
  await editor.open(uri, text)
  const position = { line: 4, character: 38 }
  expect((await editor.ask('completion', uri, { position })).map(({ label }) => label)).toContain('ac97')
  expect((await editor.ask('hover', uri, { position })).contents.value).toContain('**model of \\<sound\\>**')
  const actions = await editor.ask('codeAction', uri, {
    range: { start: position, end: position },
    context: { diagnostics: [] },
  })
  expect(actions.map(({ kind }) => kind)).toEqual(['quickfix', 'source.fixAll.virxml'])
  for (const { edit } of actions) expect(edited(text, edit.changes[uri])).toBe(text.replace(' /a', '/a'))
  expect(
    edited(text, await editor.ask('formatting', uri, { options: { tabSize: 2, insertSpaces: true } })),
  ).toContain("\n    <sound model='ich9'/>\n")
  expect((await editor.ask('documentSymbol', uri))[0].name).toBe('domain a')
})

it("follows the editor's settings and virxml.json as they change", async () => {
  const folder = folderWith()
  const file = pathToFileURL(join(folder, 'virshXXXX')).href
  const editor = await startEditor({ initializationOptions: { libvirt: '6.0' } })
  await editor.open(file, example('web.xml'))
  await codesIn(editor, file).toEqual(['unsupported-feature'])
  await editor.connection.sendNotification('workspace/didChangeConfiguration', {
    settings: { virxml: { libvirt: '9.0' } },
  })
  await codesIn(editor, file).toEqual([])
  writeFileSync(join(folder, 'virxml.json'), '{"libvirt": "5.0"}')
  await codesIn(editor, file).toHaveLength(2)
  writeFileSync(join(folder, 'virxml.json'), '{"libvirt": 5}')
  await expect
    .poll(() => editor.shown, { timeout: 20_000 })
    .toEqual([expect.stringContaining('virxml.json:1:13')])
})

it('sends a client only what it declared', async () => {
  const editor = await startEditor({ capabilities: { workspace: { applyEdit: true } } })
  const text = guest("\n<emulator> /a</emulator><sound model='ich9'/>")
  await editor.open(uri, text)
  const position = { line: 4, character: 38 }
  const { contents } = await editor.ask('hover', uri, { position })
  expect([contents.kind, contents.value.split('\n')[0]]).toEqual(['plaintext', 'model of <sound>'])
  const symbols = await editor.ask('documentSymbol', uri)
  expect(symbols).toContainEqual(
    expect.objectContaining({ name: 'sound ich9', containerName: 'devices', location: expect.anything() }),
  )
  const items = await editor.ask('completion', uri, { position })
  expect(Math.max(...[...symbols, ...items].map(({ kind }) => kind))).toBeLessThanOrEqual(18)
  const [command] = await editor.ask('codeAction', uri, {
    range: { start: position, end: position },
    context: { diagnostics: [] },
  })
  let fixed = ''
  editor.connection.onRequest('workspace/applyEdit', ({ edit }) => {
    fixed = edited(text, edit.changes[uri])
    return { applied: true }
  })
  await editor.connection.sendRequest('workspace/executeCommand', command)
  expect(fixed).toBe(text.replace(' /a', '/a'))
})

it('puts a completion in place whatever comes before it', async () => {
  const editor = await startEditor({ capabilities: {} })
  for (const [typed, label, result] of [
    ['<wat', 'watchdog', "<watchdog model=''>"],
    ["<watchdog model='i63", 'i6300esb', "<watchdog model='i6300esb\n"],
    ['<watchdog model="i63', 'i6300esb', '<watchdog model="i6300esb\n'],
  ]) {
    const text = guest(`\n${typed}\n`)
    await editor.open(uri, text)
    const items = await editor.ask('completion', uri, { position: { line: 4, character: typed.length } })
    expect(edited(text, [items.find((item) => item.label === label).textEdit])).toContain(`\n${result}`)
  }
})

it.each([
  ['pushes', {}],
  ['is asked for', { workspace: { configuration: true } }],
])(
  'falls back on the start-up options when a setting goes from those that the editor %s',
  async (_, capabilities) => {
    let current = {}
    const editor = await startEditor({
      capabilities,
      initializationOptions: { libvirt: '6.0' },
      settings: () => current,
    })
    const change = (virxml) => {
      current = virxml
      return editor.connection.sendNotification('workspace/didChangeConfiguration', {
        settings: capabilities.workspace ? null : { virxml },
      })
    }
    await editor.open(uri, example('web.xml'))
    for (const empty of [undefined, {}, { libvirt: [], rules: {} }]) {
      await change({ libvirt: '9.0' })
      await codesIn(editor).toEqual([])
      await change(empty)
      await codesIn(editor).toEqual(['unsupported-feature'])
    }
  },
)

it("takes the host and the driver from the editor and from virxml.json, and follows a profile's changes", async () => {
  const profile = (...networks) => JSON.stringify({ formatVersion: 1, networks })
  const folder = folderWith({ 'ours.json': profile('a'), 'site/theirs.json': profile('c') })
  const file = pathToFileURL(join(folder, 'site/vm.xml')).href
  const editor = await startEditor({
    rootUri: pathToFileURL(folder).href,
    initializationOptions: { host: 'ours.json', driver: 'generic' },
  })
  const nic = "<interface type='network'><source network='"
  await editor.open(file, guest(`${disk('hda')}\n${nic}a'/></interface>`))
  const networks = async () =>
    (await editor.ask('completion', file, { position: { line: 4, character: nic.length } })).map(
      ({ label }) => label,
    )
  expect(await networks()).toEqual(['a'])
  await codesIn(editor, file).toEqual([])
  writeFileSync(join(folder, 'ours.json'), profile('a', 'b'))
  await expect.poll(networks, { timeout: 20_000 }).toEqual(['a', 'b'])
  writeFileSync(join(folder, 'site/virxml.json'), '{"host": "theirs.json", "driver": "qemu"}')
  await expect.poll(networks, { timeout: 20_000 }).toEqual(['c'])
  await codesIn(editor, file).toContain('refused-by-qemu')
  writeFileSync(join(folder, 'site/theirs.json'), '{')
  await expect.poll(() => editor.shown.at(-1), { timeout: 20_000 }).toContain('theirs.json:1:2')
})

it('serves templates and playbooks by their names and virxml.json, and says why it does not format them', async () => {
  const folder = folderWith({ 'virxml.json': '{"placeholders": ["%%DISK"]}' })
  const editor = await startEditor()
  const playbook = "- xml: |\n    <network><name>{{ n }}</name><bridge stp='true'/></network>\n"
  for (const [name, text, before, value] of [
    [pathToFileURL(join(folder, 'a.xml')).href, guest("%%DISK<sound model='ihc9'/>"), 'ihc9', 'ich9'],
    [pathToFileURL(join(folder, 'site.yml')).href, playbook, 'true', 'on'],
    ['untitled:Untitled-1', playbook, 'true', 'on'],
  ]) {
    await editor.open(name, text)
    await codesIn(editor, name).toEqual(['invalid-value'])
    const [{ range }] = editor.published.get(name)
    const [{ edit }] = await editor.ask('codeAction', name, { range, context: { diagnostics: [] } })
    expect(edited(text, edit.changes[name])).toBe(text.replace(before, value))
    const position = range.start
    expect((await editor.ask('completion', name, { position })).map(({ label }) => label)).toContain(value)
    expect((await editor.ask('hover', name, { position })).contents.value).toMatch(
      RegExp(`${value}.*invalid-value`, 's'),
    )
    for (const _ of [1, 2]) expect(await editor.ask('formatting', name, { options: {} })).toEqual([])
  }
  expect(editor.shown.map((message) => /template|another language/.exec(message)[0])).toEqual([
    'template',
    'another language',
    'another language',
  ])
})
