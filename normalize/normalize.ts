import { releaseAskedFor, resolveHost } from '../hosts/host.ts'
import type { DocumentType } from '../schemas/types.ts'
import { validateDocument } from '../validate/validate.ts'
import type { Diagnostic } from '../xml/diagnostic.ts'
import type { Input, Limits, XmlDocument } from '../xml/document.ts'
import { failure, isError } from '../xml/failure.ts'
import { toDiagnostics } from '../xml/locate.ts'
import { parseXml } from '../xml/parse.ts'
import type { Guest } from './domain/guest.ts'
import { explained, isExplainable } from './explain.ts'
import { type InspectOptions, inspect } from './inspect.ts'
import { writeDocument } from './write/write.ts'

export interface NormalizeOptions extends InspectOptions {
  /** The guest that a device, snapshot or checkpoint belongs to. */
  domain?: Input | undefined
  /** Refuse a document that the schema refuses, rather than drop what is unknown. */
  validate?: boolean | undefined
  limits?: Limits | undefined
}

export interface NormalizeResult {
  xml: string
  type: DocumentType
  /** What was dropped or changed on the way. */
  diagnostics: Diagnostic[]
}

/** The text that libvirt would print after defining the document. Throws a VirXmlError where it would refuse. */
export function normalize(input: Input, options: NormalizeOptions = {}): NormalizeResult {
  const document = parseXml(input, options.limits)
  const inspection = inspect(document, options, owningGuest(options))
  if (!inspection.model) throw failure('unreadable-document', document, inspection.findings)
  if (options.validate) requireValid(document, options)
  const findings = inspection.findings.some(isExplainable)
    ? explained(inspection.findings, validateDocument(document, { type: inspection.type }).findings)
    : inspection.findings
  if (findings.some(isError)) throw failure('refused-document', document, findings)
  return {
    xml: writeDocument(inspection.model),
    type: inspection.type,
    diagnostics: toDiagnostics(document, findings),
  }
}

function requireValid(document: XmlDocument, { type, libvirt, host }: NormalizeOptions): void {
  const { valid, findings } = validateDocument(document, {
    type,
    libvirt: releaseAskedFor(libvirt, resolveHost(host)),
  })
  if (!valid) throw failure('invalid-document', document, findings)
}

/** The normalized model of the guest in the `domain` option. */
export function owningGuest({ domain, limits, libvirt, host, driver }: NormalizeOptions): Guest | undefined {
  if (domain === undefined) return undefined
  const document = parseXml(domain, limits)
  const { model, findings } = inspect(document, { type: 'domain', libvirt, host, driver, inactive: true })
  if (!model || findings.some(isError)) throw failure('unusable-domain', document, findings, 'in the domain')
  return model as Guest
}
