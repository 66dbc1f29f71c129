import * as lsp from 'vscode-languageserver/node'
import type { TextDocument } from 'vscode-languageserver-textdocument'
import { asSnippet, type Completion, complete } from '../../editor/complete.ts'
import { withExplanations } from '../../editor/explanations.ts'
import { type Hover, hover } from '../../editor/hover.ts'
import { type OutlineEntry, outline } from '../../editor/outline.ts'
import { formatDocument } from '../../format/format.ts'
import { resolveHost } from '../../hosts/host.ts'
import { fixAll } from '../../lint/fix.ts'
import { type LintOptions, lintDocument } from '../../lint/lint.ts'
import { NEWEST_RELEASE, resolveTarget } from '../../schemas/releases.ts'
import { whyLeftAlone } from '../../template/kind.ts'
import { type Diagnostic, type Range, VirXmlError } from '../../xml/diagnostic.ts'
import type { XmlDocument } from '../../xml/document.ts'
import type { Span } from '../../xml/tree.ts'
import { resultOrError } from '../files.ts'
import type { Abilities } from './abilities.ts'

const SEVERITIES = {
  error: lsp.DiagnosticSeverity.Error,
  warning: lsp.DiagnosticSeverity.Warning,
  info: lsp.DiagnosticSeverity.Information,
}
/** Every client knows these kinds; later ones need its consent. */
const KINDS = {
  element: lsp.CompletionItemKind.Class,
  attribute: lsp.CompletionItemKind.Property,
  value: lsp.CompletionItemKind.Value,
}
/** What Emacs's nXML mode counts as part of a word. */
const LEAD = /[\w<>/='-]*$/
const LONGEST_LEAD = 64
export const FIX_ALL = `${lsp.CodeActionKind.SourceFixAll}.virxml`

function escapeMarkdown(text: string): string {
  return text.replace(/[\\`*_[\]<>&#|~]/g, '\\$&')
}

function asMarkdown({ title, lines, manual }: Hover): lsp.MarkupContent {
  const link = manual ? [`[libvirt's manual](${manual})`] : []
  const value = [`**${escapeMarkdown(title)}**`, ...lines.map(escapeMarkdown), ...link].join('\n\n')
  return { kind: lsp.MarkupKind.Markdown, value }
}

function asPlainText({ title, lines, manual }: Hover): lsp.MarkupContent {
  return { kind: lsp.MarkupKind.PlainText, value: [title, ...lines, ...(manual ? [manual] : [])].join('\n') }
}

/** For a client that takes no nested symbols. */
function flattened(
  symbols: readonly lsp.DocumentSymbol[],
  uri: string,
  containerName?: string,
): lsp.SymbolInformation[] {
  return symbols.flatMap(({ name, kind, range, children = [] }) => [
    { name, kind, location: { uri, range }, ...(containerName && { containerName }) },
    ...flattened(children, uri, name),
  ])
}

/** One version of an open file that holds libvirt XML. It answers the editor's requests in the protocol's terms. */
export class EditedDocument {
  readonly #text: TextDocument
  readonly #xml: XmlDocument
  readonly #options: LintOptions
  readonly #client: Abilities
  /** An editor may count a byte order mark as a character. */
  readonly #shift: number
  #diagnostics: Diagnostic[] | undefined

  constructor(text: TextDocument, xml: XmlDocument, options: LintOptions, client: Abilities) {
    this.#text = text
    this.#xml = xml
    this.#options = options
    this.#client = client
    this.#shift = Number(xml.encoding.byteOrderMark)
  }

  diagnostics(): lsp.Diagnostic[] {
    return this.#findings().map((one) => this.#diagnostic(one))
  }

  completions(position: lsp.Position): lsp.CompletionItem[] {
    const hosts = [this.#options.host ?? []].flat().map((one) => resolveHost(one))
    // Completions must work on the oldest of the target releases.
    const release = Math.min(
      NEWEST_RELEASE,
      ...[this.#options.libvirt ?? []].flat().map((one) => resolveTarget(one).release),
      ...hosts.flatMap((host) => host.release ?? []),
    )
    return complete(this.#xml, this.#offset(position), release, hosts, this.#options).map((one, index) => ({
      ...this.#completionItem(one),
      sortText: String(index).padStart(4, '0'),
    }))
  }

  hover(position: lsp.Position): lsp.Hover | undefined {
    const offset = this.#offset(position)
    const found = withExplanations(hover(this.#xml, offset, this.#options), this.#findings(), offset)
    if (!found) return undefined
    return {
      contents: (this.#client.markdown ? asMarkdown : asPlainText)(found),
      range: this.#range(found.span),
    }
  }

  actions({ range, context: { only } }: lsp.CodeActionParams): lsp.CodeAction[] {
    const isWanted = (kind: string): boolean => only?.some((one) => `${kind}.`.startsWith(`${one}.`)) ?? true
    const edit = (edits: lsp.TextEdit[]): lsp.WorkspaceEdit => ({ changes: { [this.#text.uri]: edits } })
    const actions: lsp.CodeAction[] = []
    for (const finding of this.#findings()) {
      const { fix } = finding
      const diagnostic = this.#diagnostic(finding)
      const isHere =
        diagnostic.range.start.line <= range.end.line && range.start.line <= diagnostic.range.end.line
      if (!fix || !isHere || !isWanted(lsp.CodeActionKind.QuickFix)) continue
      const edits = fix.edits.map((one) => ({ range: this.#range(one), newText: one.text }))
      actions.push({
        title: fix.title,
        kind: lsp.CodeActionKind.QuickFix,
        diagnostics: [diagnostic],
        ...(this.#client.preferredActions && { isPreferred: fix.safe }),
        edit: edit(edits),
      })
    }
    if (isWanted(FIX_ALL) && this.#findings().some(({ fix }) => fix?.safe)) {
      actions.push({
        title: 'apply all safe fixes',
        kind: FIX_ALL,
        edit: edit(this.#replacement(fixAll(this.#xml, this.#options, false).text)),
      })
    }
    return actions
  }

  /** The reason why the document cannot be formatted, if there is one. */
  whyNotFormatted(): string | undefined {
    return whyLeftAlone(this.#xml, this.#options)
  }

  formatting(): lsp.TextEdit[] {
    const text = resultOrError(() => formatDocument(this.#xml, this.#options))
    return text instanceof VirXmlError ? [] : this.#replacement(text)
  }

  symbols(): lsp.DocumentSymbol[] | lsp.SymbolInformation[] {
    const nested = this.#symbols(outline(this.#xml, this.#options))
    return this.#client.nestedSymbols ? nested : flattened(nested, this.#text.uri)
  }

  #symbols(entries: readonly OutlineEntry[]): lsp.DocumentSymbol[] {
    return entries.map(({ name, span, nameSpan, children }) => ({
      name,
      kind: children.length > 0 ? lsp.SymbolKind.Class : lsp.SymbolKind.Field,
      range: this.#range(span),
      selectionRange: this.#range(nameSpan),
      children: this.#symbols(children),
    }))
  }

  /** The markup that the client counts as part of the word. Neovim 0.7 drops items that replace more than its own word. */
  #leadBefore({ start }: Span): string {
    if (!this.#client.wordsHoldMarkup) return ''
    return LEAD.exec(this.#xml.text.slice(Math.max(0, start - LONGEST_LEAD), start))?.[0] ?? ''
  }

  #completionItem(completion: Completion): lsp.CompletionItem {
    const { label, kind, description, span, pieces } = completion
    const lead = this.#leadBefore(span)
    const isSnippet = this.#client.snippets && pieces.length > 1
    return {
      label,
      kind: KINDS[kind],
      documentation: description,
      filterText: lead + label,
      insertText: lead + label,
      insertTextFormat: isSnippet ? lsp.InsertTextFormat.Snippet : lsp.InsertTextFormat.PlainText,
      textEdit: {
        range: this.#range({ start: span.start - lead.length, end: span.end }),
        newText: lead + (isSnippet ? asSnippet(completion) : pieces.join('')),
      },
    }
  }

  #findings(): Diagnostic[] {
    this.#diagnostics ??= lintDocument(this.#xml, this.#options).diagnostics
    return this.#diagnostics
  }

  #diagnostic({ code, severity, message, range, fix, related }: Diagnostic): lsp.Diagnostic {
    const hint = fix && !fix.safe && fix.title.endsWith('?') ? `; ${fix.title}` : ''
    const inEditor = ({ start, end }: Range): lsp.Range =>
      this.#range({ start: start.offset, end: end.offset })
    return {
      source: 'virxml',
      code,
      severity: SEVERITIES[severity],
      message: message + hint,
      range: inEditor(range),
      ...(related &&
        this.#client.relatedInformation && {
          relatedInformation: [
            { location: { uri: this.#text.uri, range: inEditor(related) }, message: 'it clashes with this' },
          ],
        }),
    }
  }

  #replacement(newText: string): lsp.TextEdit[] {
    return newText === this.#xml.text
      ? []
      : [{ range: this.#range({ start: 0, end: this.#xml.text.length }), newText }]
  }

  #offset(position: lsp.Position): number {
    return this.#text.offsetAt(position) - this.#shift
  }

  #range({ start, end }: Span): lsp.Range {
    return {
      start: this.#text.positionAt(start + this.#shift),
      end: this.#text.positionAt(end + this.#shift),
    }
  }
}
