import * as lsp from 'vscode-languageserver/node'

/** What a client has declared. The protocol forbids sending it anything beyond that. */
export interface Abilities {
  readonly snippets: boolean
  readonly markdown: boolean
  readonly actionLiterals: boolean
  readonly preferredActions: boolean
  readonly appliesEdits: boolean
  readonly nestedSymbols: boolean
  readonly relatedInformation: boolean
  readonly givesSettings: boolean
  readonly registersFormatting: boolean
  /** Emacs takes `<wat` or `model='i63` for one word, and keeps only the completions that begin with it. */
  readonly wordsHoldMarkup: boolean
}

export function abilitiesOf(
  { textDocument: text, workspace }: lsp.ClientCapabilities,
  clientName?: string,
): Abilities {
  // The formats come in the client's order of preference.
  const [hoverFormat] = text?.hover?.contentFormat ?? []
  return {
    snippets: text?.completion?.completionItem?.snippetSupport === true,
    markdown: hoverFormat === lsp.MarkupKind.Markdown,
    actionLiterals: Boolean(text?.codeAction?.codeActionLiteralSupport),
    preferredActions: text?.codeAction?.isPreferredSupport === true,
    appliesEdits: workspace?.applyEdit === true,
    nestedSymbols: text?.documentSymbol?.hierarchicalDocumentSymbolSupport === true,
    relatedInformation: text?.publishDiagnostics?.relatedInformation === true,
    givesSettings: workspace?.configuration === true,
    registersFormatting: text?.formatting?.dynamicRegistration === true,
    // eglot 1.9 gives no name.
    wordsHoldMarkup: clientName === undefined || /eglot/i.test(clientName),
  }
}
