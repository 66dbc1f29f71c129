import { resolveTarget } from '../schemas/releases.ts'
import { type DocumentType, detectType, resolveType } from '../schemas/types.ts'
import { isFatal } from '../xml/codes.ts'
import { type Diagnostic, VirXmlError } from '../xml/diagnostic.ts'
import type { Input, Limits } from '../xml/document.ts'
import { toDiagnostics } from '../xml/locate.ts'
import { parseXml } from '../xml/parse.ts'
import type { Driver } from './context.ts'
import { normalForm, rootSlot } from './pipeline.ts'

export interface NormalizeOptions {
  type?: DocumentType | undefined
  libvirt?: string | undefined
  driver?: Driver | undefined
  domain?: Input | undefined
  secure?: boolean | undefined
  inactive?: boolean | undefined
  migratable?: boolean | undefined
  validate?: boolean | undefined
  limits?: Limits | undefined
}

export function normalize(
  input: Input,
  options: NormalizeOptions = {},
): { xml: string; type: DocumentType; diagnostics: Diagnostic[] } {
  const document = parseXml(input, options.limits)
  const { root } = document
  const type = resolveType(options.type) ?? (root && detectType(root))
  const slot = root && type && rootSlot(root, type)
  if (!slot || document.findings.some(isFatal))
    throw new VirXmlError('malformed', 'unreadable', toDiagnostics(document, document.findings))
  const { driver = 'generic', secure = false, inactive = false, migratable = false } = options
  const guest = options.domain === undefined ? undefined : parseXml(options.domain).root
  const guestSlot = guest && rootSlot(guest, 'domain')
  const settings = {
    driver,
    secure,
    inactive,
    migratable,
    release: resolveTarget(options.libvirt).release,
    guest: undefined,
  }
  const form = normalForm(root, slot, type, {
    ...settings,
    guest: guestSlot && normalForm(guest, guestSlot, 'domain', settings).model,
  })
  const diagnostics = toDiagnostics(document, form.findings)
  if (diagnostics.some(({ severity }) => severity === 'error'))
    throw new VirXmlError('refused', 'refused', diagnostics)
  return { xml: form.xml, type, diagnostics }
}
