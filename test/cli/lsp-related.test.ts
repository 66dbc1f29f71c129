import { expect, it, vi } from 'vitest'
import { TextDocument } from 'vscode-languageserver-textdocument'
import { abilitiesOf } from '../../cli/lsp/abilities.ts'
import { EditedDocument } from '../../cli/lsp/edited-document.ts'
import { parseXml } from '../../xml/parse.ts'

vi.mock('../../lint/lint.ts', () => {
  const span = (start, end) => ({ start: { offset: start }, end: { offset: end } })
  const clash = {
    code: 'clash',
    severity: 'error',
    message: 'taken',
    range: span(9, 13),
    related: span(4, 8),
  }
  return { lintDocument: () => ({ diagnostics: [clash] }) }
})

it('points at the other side of a clash, for a client that declares it', () => {
  const text = '<a>\n<b/>\n<b/></a>'
  const relatedFor = (relatedInformation) =>
    new EditedDocument(
      TextDocument.create('untitled:a', 'xml', 1, text),
      parseXml(text),
      {},
      abilitiesOf({ textDocument: { publishDiagnostics: { relatedInformation } } }),
    ).diagnostics()[0].relatedInformation
  expect(relatedFor(true).map(({ location }) => location)).toEqual([
    { uri: 'untitled:a', range: { start: { line: 1, character: 0 }, end: { line: 1, character: 4 } } },
  ])
  expect(relatedFor(false)).toBeUndefined()
})
