import { resolveTarget } from '../schemas/releases.ts'
import { type DocumentType, detectType, resolveType } from '../schemas/types.ts'
import { isFatal } from '../xml/codes.ts'
import { type Diagnostic, type Finding, VirXmlError } from '../xml/diagnostic.ts'
import type { Input, Limits, XmlDocument } from '../xml/document.ts'
import { toDiagnostics } from '../xml/locate.ts'
import { parseXml } from '../xml/parse.ts'
import type { SchemaReader } from './host-schemas.ts'
import { Judge } from './judge.ts'
import { guessType, unknownRoot } from './messages/root.ts'

export interface ValidateOptions {
  /** Detected from the root element by default. */
  type?: DocumentType | undefined
  /** A release such as '9.0.0' or '9.0'; the newest known by default. */
  libvirt?: string | undefined
  /**
   * Reads a host's own schemas, which are then used whatever `libvirt` says. They are compiled once for each
   * function.
   */
  schemas?: SchemaReader | undefined
  limits?: Limits | undefined
}

export interface ValidateResult {
  valid: boolean
  /** Undefined when it was not given and the root element does not tell. */
  type: DocumentType | undefined
  diagnostics: Diagnostic[]
}

export interface Validation {
  readonly valid: boolean
  readonly type: DocumentType | undefined
  readonly findings: readonly Finding[]
}

/** A bad document gives a result with diagnostics. Only an invalid option or an unusable schema throws. */
export function validate(input: Input, options: ValidateOptions = {}): ValidateResult {
  const document = parseXml(input, options.limits)
  const { valid, type, findings } = validateDocument(document, options)
  return { valid, type, diagnostics: toDiagnostics(document, findings) }
}

/** The findings include the parser's. A malformed document has no others. */
export function validateDocument(document: XmlDocument, options: ValidateOptions = {}): Validation {
  const { root } = document
  const { release, notices } = resolveTarget(options.libvirt)
  const type = resolveType(options.type) ?? (root && detectType(root))
  if (options.schemas !== undefined && typeof options.schemas !== 'function') {
    throw new VirXmlError(
      'invalid-option',
      "'schemas' must be a function that reads a schema file by its name",
    )
  }
  if (!root || document.findings.some(isFatal)) {
    return { valid: false, type, findings: [...notices, ...document.findings] }
  }
  const likelyType = type ?? guessType(root)
  const judge = likelyType && new Judge(document, root, likelyType)
  const mistakes = (options.schemas ? judge?.byHost(options.schemas) : judge?.byRelease(release)) ?? [
    unknownRoot(root),
  ]
  const valid = mistakes.length === 0
  if (document.findings.length === 0) return { valid, type, findings: [...notices, ...mistakes] }
  // libvirt reads on after a namespace error, so it is only a warning unless the schema objects too.
  const syntax = document.findings.map(
    (finding): Finding => (valid ? { ...finding, severity: 'warning' } : finding),
  )
  const blamed = new Set(syntax.flatMap((finding) => finding.node ?? []))
  const others = mistakes.filter(({ node }) => !(node && blamed.has(node)))
  return { valid, type, findings: [...notices, ...syntax, ...others] }
}
