import { RegexAutomaton } from './regex-automaton.ts'
import type { ValueSpace } from './value-space.ts'

const ncName = '[\\i-[:]][\\c-[:]]*'

function countCharacters(value: string): number {
  let count = 0
  for (const _ of value) count++
  return count
}

function matching(source: string, length: (value: string) => number = countCharacters): ValueSpace {
  const syntax = new RegexAutomaton(source)
  return { length, read: (text) => (syntax.matches(text) ? text : undefined) }
}

function listOf(item: string): ValueSpace {
  return matching(`${item}( ${item})*`, (value) => value.split(' ').length)
}

function qualifiedName(): ValueSpace {
  const syntax = new RegexAutomaton(`(${ncName}:)?${ncName}`)
  return {
    contextDependent: true,
    read(text, namespaces = {}): string | undefined {
      if (!syntax.matches(text)) return undefined
      const colon = text.indexOf(':')
      const prefix = text.slice(0, Math.max(colon, 0))
      const localName = text.slice(colon + 1)
      if (prefix === 'xml') return `{http://www.w3.org/XML/1998/namespace}${localName}`
      if (Object.hasOwn(namespaces, prefix)) return `{${namespaces[prefix]}}${localName}`
      return prefix ? undefined : `{}${localName}`
    },
  }
}

/** Any character may stand in a URI, to be escaped later; only the scheme, escapes and fragment can be wrong. */
function readUri(text: string): string | undefined {
  const scheme = /^([^:/?#]*):/.exec(text)?.[1]
  if (scheme !== undefined && !/^[a-z][a-z\d+.-]*$/i.test(scheme)) return undefined
  return /%(?![\da-f]{2})/i.test(text) || text.indexOf('#') !== text.lastIndexOf('#') ? undefined : text
}

function readBase64(text: string): string | undefined {
  const value = text.replaceAll(' ', '')
  const wellFormed = /^[A-Za-z\d+/]*(?:[AEIMQUYcgkosw048]=|[AQgw]==)?$/.test(value)
  return wellFormed && value.length % 4 === 0 ? value : undefined
}

function readHex(text: string): string | undefined {
  return text.length % 2 === 0 && /^[\da-f]*$/i.test(text) ? text.toUpperCase() : undefined
}

function readBoolean(text: string): string | undefined {
  if (text === 'true' || text === '1') return 'true'
  return text === 'false' || text === '0' ? 'false' : undefined
}

function unchanged(text: string): string {
  return text
}

export function stringSpace(type: string): ValueSpace | undefined {
  switch (type) {
    case 'string':
    case 'untypedAtomic':
    case 'anyAtomicType':
      return { whiteSpace: unchanged, read: unchanged, length: countCharacters }
    case 'normalizedString':
      return {
        whiteSpace: (text) => text.replace(/[\t\n\r]/g, ' '),
        read: unchanged,
        length: countCharacters,
      }
    case 'token':
      return { read: unchanged, length: countCharacters }
    case 'language':
      return matching('[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*')
    case 'Name':
      return matching('\\i\\c*')
    case 'NCName':
    case 'ID':
    case 'IDREF':
      return matching(ncName)
    case 'IDREFS':
      return listOf(ncName)
    case 'NMTOKEN':
      return matching('\\c+')
    case 'NMTOKENS':
      return listOf('\\c+')
    case 'ENTITY':
    case 'ENTITIES':
      // These name declared entities, and the XML parser refuses every entity declaration.
      return { read: () => undefined, length: countCharacters }
    case 'QName':
    case 'NOTATION':
      return qualifiedName()
    case 'anyURI':
      return { read: readUri, length: countCharacters }
    case 'boolean':
      return { read: readBoolean }
    case 'hexBinary':
      return { read: readHex, length: (value) => value.length / 2 }
    case 'base64Binary':
      return { read: readBase64, length: (value) => Math.floor(value.replaceAll('=', '').length * 0.75) }
    default:
      return undefined
  }
}
