import { syntaxOf } from '../template/detect.ts'
import type { TemplateOptions } from '../template/options.ts'
import type { ValidateResult } from '../validate/validate.ts'
import { isFatal } from '../xml/codes.ts'
import type { Finding } from '../xml/diagnostic.ts'
import type { Input, XmlDocument } from '../xml/document.ts'
import { isError } from '../xml/failure.ts'
import { toDiagnostics } from '../xml/locate.ts'
import { parseXml } from '../xml/parse.ts'
import { type CheckOptions, checkDocument } from './check.ts'
import { withHarmlessFix } from './harmless.ts'
import { type Identity, identitiesOf } from './identities.ts'
import { atLevels, levelsFrom, type RuleLevels } from './levels.ts'

export interface LintOptions extends CheckOptions, TemplateOptions {
  /** The level of a code, where it is not to have its usual one. */
  rules?: RuleLevels | undefined
}

/** Everything that is wrong with a document: by the schema, by libvirt's parser, and by the rules. */
export function lint(input: Input, options: LintOptions = {}): ValidateResult {
  return lintDocument(parseXml(input, options.limits), options)
}

/** `compare` gives the findings about what a guest shares with others. */
export function lintDocument(
  document: XmlDocument,
  options: LintOptions,
  compare?: (identities: Identity[]) => Finding[],
): ValidateResult {
  const wanted = levelsFrom(options.rules)
  const { type, findings: own, model } = checkDocument(document, options)
  const isTemplate = syntaxOf(document, options) !== undefined
  const findings = [
    ...own.map((finding) =>
      isTemplate ? { ...finding, fix: undefined } : withHarmlessFix(finding, document.text),
    ),
    ...((model && compare?.(identitiesOf(model))) ?? []),
  ]
  const isReadable = !document.findings.some(isFatal)
  const diagnostics = toDiagnostics(document, isReadable ? atLevels(document, findings, wanted) : findings)
  return { valid: !diagnostics.some(isError), type, diagnostics }
}
