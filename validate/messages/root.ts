import { type DocumentType, detectType, documentTypes, rootNamesOf } from '../../schemas/types.ts'
import type { Finding } from '../../xml/diagnostic.ts'
import type { XmlElement } from '../../xml/tree.ts'
import { likelyMeant } from '../spelling.ts'
import { error } from './context.ts'
import { list, tag } from './words.ts'

/** The type of a document whose root seems misspelt. */
export function guessType(root: XmlElement): DocumentType | undefined {
  const [localName] = likelyMeant(root.localName, documentTypes.flatMap(rootNamesOf))
  return localName ? detectType({ ...root, localName }) : undefined
}

/** For a root that is of no type, or not of the type `asked` for. */
export function unknownRoot(root: XmlElement, asked?: DocumentType): Finding {
  const name = tag(root.name)
  if (!asked) {
    const usual = '<domain>, <network>, <pool> or a device like <disk>'
    return error('unknown-root', root, `${name} is not the root of a libvirt document, such as ${usual}`)
  }
  const actual = detectType(root)
  const expected = asked === 'device' ? 'a device like <disk>' : list(rootNamesOf(asked).map(tag))
  const instead = actual && actual !== asked ? `, which starts a document of type '${actual}'` : ''
  return error(
    'unknown-root',
    root,
    `a document of type '${asked}' starts with ${expected}, not ${name}${instead}`,
  )
}
