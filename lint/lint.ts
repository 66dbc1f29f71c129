import { homesOf } from '../template/fragment.ts'
import { kindOfFile } from '../template/kind.ts'
import { checkTemplateOptions, type TemplateOptions } from '../template/options.ts'
import { type Source, sourcesIn } from '../template/sources.ts'
import type { ValidateResult } from '../validate/validate.ts'
import { isAboutBytes } from '../xml/codes.ts'
import type { Input, XmlDocument } from '../xml/document.ts'
import { isError } from '../xml/failure.ts'
import { toDiagnostics } from '../xml/locate.ts'
import { parseXml } from '../xml/parse.ts'
import { type Checked, type CheckOptions, checkDocument } from './check.ts'
import { withHarmlessFix, withPlaceholderHint } from './harmless.ts'
import { atLevels, levelsFrom } from './levels.ts'
import { isLibvirtSource } from './recognize.ts'
import { type CheckedFile, checkSources } from './template/check.ts'

export interface LintOptions extends CheckOptions, TemplateOptions {}

/** What a file turned out to hold: one plain document, or else templates, fragments and embedded documents. */
export interface Contents {
  readonly plain?: Checked | undefined
  readonly sources?: readonly Source[] | undefined
}

/**
 * Everything that is wrong with a document: by the schema, by libvirt's parser, and by the rules. The input may also
 * be a template, a few devices or a section or, as `fileName` tells, a file with documents inside.
 */
export function lint(input: Input, options: LintOptions = {}): ValidateResult {
  return lintDocument(parseXml(input, options.limits), options)
}

/** `file` is the input, parsed as if it were plain XML. */
export function lintDocument(file: XmlDocument, options: LintOptions): ValidateResult {
  return lintWithContents(file, options).result
}

export function lintWithContents(
  file: XmlDocument,
  options: LintOptions,
): Contents & { result: ValidateResult } {
  const wanted = levelsFrom(options.rules)
  checkTemplateOptions(options)
  const { type, findings, plain, sources } = isWholeAndPlain(file, options)
    ? checkPlain(file, options)
    : checkOther(file, options)
  const harmless = findings.map((finding) =>
    withPlaceholderHint(withHarmlessFix(finding, file.text), file.text),
  )
  const diagnostics = toDiagnostics(file, atLevels(file, harmless, wanted))
  return { result: { valid: !diagnostics.some(isError), type, diagnostics }, plain, sources }
}

function isWholeAndPlain(file: XmlDocument, options: LintOptions): boolean {
  return kindOfFile(file, options) === 'xml' && homesOf(file).length === 0
}

function checkPlain(document: XmlDocument, options: LintOptions): CheckedFile & Contents {
  const plain = checkDocument(document, options)
  return { type: plain.type, findings: plain.findings, plain }
}

function checkOther(file: XmlDocument, options: LintOptions): CheckedFile & Contents {
  // Throws for an invalid option, even if the file turns out to hold no document.
  checkDocument({ ...file, root: undefined, children: [] }, options)
  const unreadable = file.findings.filter(isAboutBytes)
  if (unreadable.length > 0) return { type: options.type, findings: unreadable }
  const sources = sourcesIn(file, options).filter((source) => !source.isEmbedded || isLibvirtSource(source))
  return { ...checkSources(file.text, sources, options), sources }
}
