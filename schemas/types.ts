import { VirXmlError } from '../xml/diagnostic.ts'
import { findAttribute, type XmlElement } from '../xml/tree.ts'
import { rootNames } from './generated/grammar.ts'

/** `device`, and the types of virt-xml-validate, which are also the names of the files in libvirt's schema folder. */
export const documentTypes = [
  'domain',
  'domainsnapshot',
  'domaincheckpoint',
  'domainbackup',
  'network',
  'networkport',
  'storagepool',
  'storagevol',
  'nwfilter',
  'nwfilterbinding',
  'secret',
  'interface',
  'nodedev',
  'cpu',
  'capability',
  'domaincaps',
  'storagepoolcaps',
  'device',
] as const

export type DocumentType = (typeof documentTypes)[number]

/** Checks the `type` option. */
export function resolveType(type: string | undefined): DocumentType | undefined {
  const known = documentTypes.find((name) => name === type)
  if (known || type === undefined) return known
  throw new VirXmlError(
    'invalid-option',
    `'${type}' is not a document type; use one of ${documentTypes.join(', ')}`,
  )
}

/** The names that the root of such a document can have. */
export function rootNamesOf(type: DocumentType): readonly string[] {
  return rootNames[type] ?? []
}

export function detectType(root: XmlElement): DocumentType | undefined {
  // A host's interface and a guest's share their root; only the host's has a name.
  if (root.localName === 'interface') return findAttribute(root, 'name') ? 'interface' : 'device'
  return documentTypes.find((type) => rootNamesOf(type).includes(root.localName))
}
