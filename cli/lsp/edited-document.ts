import * as lsp from 'vscode-languageserver/node'
import type { TextDocument } from 'vscode-languageserver-textdocument'
import { asSnippet, complete } from '../../editor/complete.ts'
import { hover } from '../../editor/hover.ts'
import { type OutlineEntry, outline } from '../../editor/outline.ts'
import { formatDocument } from '../../format/format.ts'
import type { Config } from '../../lint/config.ts'
import { fixAll } from '../../lint/fix.ts'
import { type LintOptions, lintDocument } from '../../lint/lint.ts'
import { NEWEST_RELEASE, resolveTarget } from '../../schemas/releases.ts'
import { type Diagnostic, VirXmlError } from '../../xml/diagnostic.ts'
import type { XmlDocument } from '../../xml/document.ts'
import type { Span } from '../../xml/tree.ts'
import { resultOrError } from '../files.ts'

const SEVERITIES = {
  error: lsp.DiagnosticSeverity.Error,
  warning: lsp.DiagnosticSeverity.Warning,
  info: lsp.DiagnosticSeverity.Information,
}
const KINDS = {
  element: lsp.CompletionItemKind.Class,
  attribute: lsp.CompletionItemKind.Property,
  value: lsp.CompletionItemKind.EnumMember,
}
export const FIX_ALL = `${lsp.CodeActionKind.SourceFixAll}.virxml`

function asMarkdown(text: string): string {
  return text.replace(/[\\`*_[\]<>&#|~]/g, '\\$&')
}

/** One version of a libvirt document in the editor, with the answers to its requests in the protocol's terms. */
export class EditedDocument {
  readonly #text: TextDocument
  readonly #xml: XmlDocument
  readonly #options: LintOptions & Config
  /** An editor may count a byte order mark as a character. */
  readonly #shift: number
  #diagnostics: Diagnostic[] | undefined

  constructor(text: TextDocument, xml: XmlDocument, options: LintOptions & Config) {
    this.#text = text
    this.#xml = xml
    this.#options = options
    this.#shift = Number(xml.encoding.byteOrderMark)
  }

  diagnostics(): lsp.Diagnostic[] {
    return this.#findings().map((one) => this.#diagnostic(one))
  }

  completions(position: lsp.Position, takesSnippets: boolean): lsp.CompletionItem[] {
    // What is written must suit the oldest of the targets.
    const release = Math.min(
      NEWEST_RELEASE,
      ...(this.#options.libvirt ?? []).map((one) => resolveTarget(one).release),
    )
    return complete(this.#xml, this.#offset(position), release).map((one, index) => ({
      label: one.label,
      kind: KINDS[one.kind],
      documentation: one.description,
      sortText: String(index).padStart(4, '0'),
      filterText: one.label,
      insertTextFormat: takesSnippets ? lsp.InsertTextFormat.Snippet : lsp.InsertTextFormat.PlainText,
      textEdit: {
        range: this.#range(one.span),
        newText: takesSnippets ? asSnippet(one) : one.pieces.join(''),
      },
    }))
  }

  hover(position: lsp.Position): lsp.Hover | undefined {
    const found = hover(this.#xml, this.#offset(position))
    if (!found) return undefined
    const link = found.manual ? [`[libvirt's manual](${found.manual})`] : []
    const value = [`**${asMarkdown(found.title)}**`, ...found.lines.map(asMarkdown), ...link].join('\n\n')
    return { contents: { kind: lsp.MarkupKind.Markdown, value }, range: this.#range(found.span) }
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
        isPreferred: fix.safe,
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

  formatting(): lsp.TextEdit[] {
    const text = resultOrError(() => formatDocument(this.#xml))
    return text instanceof VirXmlError ? [] : this.#replacement(text)
  }

  symbols(entries: readonly OutlineEntry[] = outline(this.#xml)): lsp.DocumentSymbol[] {
    return entries.map(({ name, span, nameSpan, children }) => ({
      name,
      kind: children.length > 0 ? lsp.SymbolKind.Struct : lsp.SymbolKind.Field,
      range: this.#range(span),
      selectionRange: this.#range(nameSpan),
      children: this.symbols(children),
    }))
  }

  #findings(): Diagnostic[] {
    this.#diagnostics ??= lintDocument(this.#xml, this.#options).diagnostics
    return this.#diagnostics
  }

  #diagnostic({ code, severity, message, range: { start, end }, fix }: Diagnostic): lsp.Diagnostic {
    const hint = fix && !fix.safe && fix.title.endsWith('?') ? `; ${fix.title}` : ''
    return {
      source: 'virxml',
      code,
      severity: SEVERITIES[severity],
      message: message + hint,
      range: this.#range({ start: start.offset, end: end.offset }),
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
