import * as lsp from 'vscode-languageserver/node'
import { TextDocument } from 'vscode-languageserver-textdocument'
import type { LintOptions } from '../../lint/lint.ts'
import { holdsLibvirtXml } from '../../lint/recognize.ts'
import manifest from '../../package.json' with { type: 'json' }
import { parseXml } from '../../xml/parse.ts'
import { causeOf } from '../exit.ts'
import { type Abilities, abilitiesOf } from './abilities.ts'
import { EditedDocument, FIX_ALL } from './edited-document.ts'
import { fileNameOf, LintSettings } from './settings.ts'

/** A client that takes no code action literals gets each fix as this command, with the edit as its argument. */
const APPLY_FIX = 'virxml.applyFix'

function capabilitiesFor(
  { actionLiterals, appliesEdits }: Abilities,
  formatsAll: boolean,
): lsp.ServerCapabilities {
  return {
    textDocumentSync: lsp.TextDocumentSyncKind.Incremental,
    completionProvider: { triggerCharacters: ['<', '/', ' ', "'", '"'] },
    hoverProvider: true,
    documentFormattingProvider: formatsAll,
    documentSymbolProvider: true,
    ...(actionLiterals
      ? { codeActionProvider: { codeActionKinds: [lsp.CodeActionKind.QuickFix, FIX_ALL] } }
      : appliesEdits && { codeActionProvider: true, executeCommandProvider: { commands: [APPLY_FIX] } }),
  }
}

/**
 * Serves one editor on standard input and output. With `formatted`, the server offers to format only those documents,
 * so that it does not compete with the editor's YAML or Markdown formatters.
 */
export function serveLanguage(formatted?: lsp.DocumentSelector): void {
  const connection = lsp.createConnection(process.stdin, process.stdout)
  const texts = new lsp.TextDocuments(TextDocument)
  /** The current version of each document that was asked about; `undefined` for one without libvirt's XML. */
  const documents = new Map<string, EditedDocument | undefined>()
  const unpublished = new Set<string>()
  const toldOfFormatting = new Set<string>()
  const settings = new LintSettings(() => {
    lastComplaint = ''
    for (const uri of texts.keys()) noteChange(uri)
  })
  let client = abilitiesOf({})
  let lastComplaint = ''
  let lastReading = 0

  function show(type: lsp.MessageType, message: string): void {
    void connection.sendNotification(lsp.ShowMessageNotification.type, { type, message })
  }

  /** Bad settings are reported once, and do not stop the rest. */
  function orComplain<Result>(attempt: () => Result): Result | undefined {
    try {
      return attempt()
    } catch (error) {
      const message = `virxml: ${causeOf(error)}`
      if (message !== lastComplaint) show(lsp.MessageType.Error, message)
      lastComplaint = message
      return undefined
    }
  }

  function documentAt({ uri }: lsp.TextDocumentIdentifier): EditedDocument | undefined {
    const text = texts.get(uri)
    if (text && !documents.has(uri)) {
      const xml = parseXml(text.getText())
      const reading = orComplain(() => settings.readingFor(uri, xml.text)) ?? {
        fileName: fileNameOf(uri, xml.text),
      }
      const options = (): LintOptions => ({ ...orComplain(() => settings.optionsFor(uri)), ...reading })
      documents.set(
        uri,
        holdsLibvirtXml(xml, reading) ? new EditedDocument(text, xml, options(), client) : undefined,
      )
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

  async function askForSettings(): Promise<unknown> {
    return client.givesSettings
      ? connection.workspace.getConfiguration('virxml').catch(() => undefined)
      : undefined
  }

  async function readSettings(pushed?: { virxml?: unknown }): Promise<void> {
    const reading = ++lastReading
    const given = pushed?.virxml ?? (await askForSettings())
    // An answer may arrive after a later change.
    if (reading === lastReading) orComplain(() => settings.takeCurrent(given))
  }

  connection.onInitialize(
    ({ capabilities, clientInfo, initializationOptions, workspaceFolders, rootUri }) => {
      client = abilitiesOf(capabilities, clientInfo?.name)
      orComplain(() =>
        settings.takeInitial(
          initializationOptions?.virxml ?? initializationOptions,
          workspaceFolders?.[0]?.uri ?? rootUri,
        ),
      )
      return {
        capabilities: capabilitiesFor(client, !(formatted && client.registersFormatting)),
        serverInfo: { name: manifest.name, version: manifest.version },
      }
    },
  )
  connection.onInitialized(() => {
    void readSettings()
    if (formatted && client.registersFormatting)
      connection.client
        .register(lsp.DocumentFormattingRequest.type, { documentSelector: formatted })
        .catch(() => {})
  })
  connection.onDidChangeConfiguration((change) => void readSettings(change.settings))
  texts.onDidOpen(() => orComplain(() => settings.watchFor(texts.keys())))
  texts.onDidChangeContent(({ document }) => noteChange(document.uri))
  texts.onDidClose(({ document }) => {
    toldOfFormatting.delete(document.uri)
    orComplain(() => settings.watchFor(texts.keys()))
    noteChange(document.uri)
  })
  connection.onCompletion(
    ({ textDocument, position }) => documentAt(textDocument)?.completions(position) ?? [],
  )
  connection.onHover(({ textDocument, position }) => documentAt(textDocument)?.hover(position))
  connection.onCodeAction((request) => {
    const actions = documentAt(request.textDocument)?.actions(request) ?? []
    if (client.actionLiterals) return actions
    return client.appliesEdits
      ? actions.map(({ title, edit }) => lsp.Command.create(title, APPLY_FIX, edit))
      : []
  })
  connection.onExecuteCommand(async ({ command, arguments: [edit] = [] }) => {
    if (command === APPLY_FIX && lsp.WorkspaceEdit.is(edit)) await connection.workspace.applyEdit(edit)
  })
  connection.onDocumentFormatting(({ textDocument }) => {
    const document = documentAt(textDocument)
    const reason = document?.whyNotFormatted()
    // Say it only once, since an editor may format at every save.
    if (reason && !toldOfFormatting.has(textDocument.uri)) {
      toldOfFormatting.add(textDocument.uri)
      show(lsp.MessageType.Info, `virxml: this file ${reason}, and is left as it is`)
    }
    return document && !reason ? document.formatting() : []
  })
  connection.onDocumentSymbol(({ textDocument }) => documentAt(textDocument)?.symbols() ?? [])
  texts.listen(connection)
  connection.listen()
}
