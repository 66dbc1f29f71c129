import { spawn } from 'node:child_process'
import { onTestFinished } from 'vitest'
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-languageserver/node'
import { commandFile } from './cli.ts'

const MODERN = {
  textDocument: {
    completion: { completionItem: { snippetSupport: true } },
    hover: { contentFormat: ['markdown'] },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix'] } } },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    publishDiagnostics: { relatedInformation: true },
  },
}

/** An editor's side of the protocol, over the real standard streams of a server. */
export async function startEditor({
  args = [commandFile, 'lsp', '--stdio'],
  initializationOptions = {},
  capabilities = MODERN,
  rootUri = null,
  settings = () => null,
} = {}) {
  const child = spawn(process.execPath, args, { stdio: ['pipe', 'pipe', 'inherit'] })
  const connection = createMessageConnection(
    new StreamMessageReader(child.stdout),
    new StreamMessageWriter(child.stdin),
  )
  const published = new Map()
  const shown = []
  const registered = []
  connection.onRequest(
    'client/registerCapability',
    ({ registrations }) => void registered.push(...registrations),
  )
  connection.onNotification(
    'textDocument/publishDiagnostics',
    ({ uri, diagnostics }) => void published.set(uri, diagnostics),
  )
  connection.onNotification('window/showMessage', ({ message }) => void shown.push(message))
  connection.onRequest('workspace/configuration', () => [settings()])
  connection.listen()
  onTestFinished(() => {
    connection.dispose()
    child.kill()
  })
  await connection.sendRequest('initialize', {
    processId: null,
    rootUri,
    capabilities,
    initializationOptions,
  })
  await connection.sendNotification('initialized', {})
  return {
    connection,
    published,
    shown,
    registered,
    open: (uri, text) =>
      connection.sendNotification('textDocument/didOpen', {
        textDocument: { uri, languageId: 'xml', version: 1, text },
      }),
    ask: (method, uri, more = {}) =>
      connection.sendRequest(`textDocument/${method}`, { textDocument: { uri }, ...more }),
  }
}
