import * as lsp from 'vscode-languageserver/node'
import { TextDocument } from 'vscode-languageserver-textdocument'
import type { Config } from '../../lint/config.ts'
import type { LintOptions } from '../../lint/lint.ts'
import { isLibvirtDocument } from '../../lint/recognize.ts'
import manifest from '../../package.json' with { type: 'json' }
import { parseXml } from '../../xml/parse.ts'
import { causeOf } from '../exit.ts'
import { EditedDocument, FIX_ALL } from './edited-document.ts'
import { LintSettings } from './settings.ts'

const CAPABILITIES: lsp.ServerCapabilities = {
  textDocumentSync: lsp.TextDocumentSyncKind.Incremental,
  completionProvider: { triggerCharacters: ['<', '/', ' ', "'", '"'] },
  hoverProvider: true,
  codeActionProvider: { codeActionKinds: [lsp.CodeActionKind.QuickFix, FIX_ALL] },
  documentFormattingProvider: true,
  documentSymbolProvider: true,
}

/** Serves one editor on standard input and output. */
export function serveLanguage(): void {
  const connection = lsp.createConnection(process.stdin, process.stdout)
  const texts = new lsp.TextDocuments(TextDocument)
  /** The current version of each document that was asked about; `undefined` for XML that is not libvirt's. */
  const documents = new Map<string, EditedDocument | undefined>()
  const unpublished = new Set<string>()
  const settings = new LintSettings(() => {
    for (const uri of texts.keys()) noteChange(uri)
  })
  let client: lsp.ClientCapabilities = {}
  let lastComplaint = ''

  /** Bad settings are reported once, and do not stop the rest. */
  function orComplain<Result>(attempt: () => Result): Result | undefined {
    try {
      return attempt()
    } catch (error) {
      const message = `virxml: ${causeOf(error)}`
      if (message !== lastComplaint)
        void connection.sendNotification(lsp.ShowMessageNotification.type, {
          type: lsp.MessageType.Error,
          message,
        })
      lastComplaint = message
      return undefined
    }
  }

  function documentAt({ uri }: lsp.TextDocumentIdentifier): EditedDocument | undefined {
    const text = texts.get(uri)
    if (text && !documents.has(uri)) {
      const xml = parseXml(text.getText())
      const options = (): LintOptions & Config => orComplain(() => settings.optionsFor(uri)) ?? {}
      documents.set(uri, isLibvirtDocument(xml) ? new EditedDocument(text, xml, options()) : undefined)
    }
    return documents.get(uri)
  }

  /** Changes that arrive together are linted once. */
  function noteChange(uri: string): void {
    documents.delete(uri)
    if (unpublished.has(uri)) return
    unpublished.add(uri)
    setImmediate(() => {
      unpublished.delete(uri)
      const diagnostics = orComplain(() => documentAt({ uri })?.diagnostics()) ?? []
      void connection.sendDiagnostics({ uri, version: texts.get(uri)?.version, diagnostics })
    })
  }

  async function readSettings(pushed?: { virxml?: unknown }): Promise<void> {
    const pulled: unknown = client.workspace?.configuration
      ? await connection.workspace.getConfiguration('virxml').catch(() => undefined)
      : undefined
    const given = pushed?.virxml ?? pulled
    if (given) orComplain(() => settings.takeFromEditor(given))
  }

  connection.onInitialize(({ capabilities, initializationOptions }) => {
    client = capabilities
    orComplain(() => settings.takeFromEditor(initializationOptions?.virxml ?? initializationOptions))
    return { capabilities: CAPABILITIES, serverInfo: { name: manifest.name, version: manifest.version } }
  })
  connection.onInitialized(() => void readSettings())
  connection.onDidChangeConfiguration((change) => void readSettings(change.settings))
  texts.onDidOpen(() => orComplain(() => settings.watchFor(texts.keys())))
  texts.onDidChangeContent(({ document }) => noteChange(document.uri))
  texts.onDidClose(({ document }) => {
    orComplain(() => settings.watchFor(texts.keys()))
    noteChange(document.uri)
  })
  connection.onCompletion(
    ({ textDocument, position }) =>
      documentAt(textDocument)?.completions(
        position,
        client.textDocument?.completion?.completionItem?.snippetSupport === true,
      ) ?? [],
  )
  connection.onHover(({ textDocument, position }) => documentAt(textDocument)?.hover(position))
  connection.onCodeAction((request) => documentAt(request.textDocument)?.actions(request) ?? [])
  connection.onDocumentFormatting(({ textDocument }) => documentAt(textDocument)?.formatting() ?? [])
  connection.onDocumentSymbol(({ textDocument }) => documentAt(textDocument)?.symbols() ?? [])
  texts.listen(connection)
  connection.listen()
}
