import type { Param } from '../pattern.ts'
import { createFacet, type Facet } from './facets.ts'
import { numberSpace } from './numbers.ts'
import { stringSpace } from './strings.ts'
import { timeSpace } from './times.ts'
import { collapseWhiteSpace, type Namespaces, type ValueSpace } from './value-space.ts'

export const xsdLibrary = 'http://www.w3.org/2001/XMLSchema-datatypes'

export interface Datatype {
  allows(text: string, namespaces?: Namespaces): boolean
  /** A string that only equal values share; undefined when the text is not allowed. */
  canonical(text: string, namespaces?: Namespaces): string | undefined
  /** True when the prefixes in scope matter. */
  readonly contextDependent: boolean
}

/** Throws an Error that says what is wrong with the type or its parameters. */
export function createDatatype(library: string, type: string, params: readonly Param[] = []): Datatype {
  const space = findSpace(library, type)
  const whiteSpace = space.whiteSpace ?? collapseWhiteSpace
  const facets = params.map((param): Facet => {
    const facet = library === xsdLibrary && createFacet(space, param)
    if (!facet) throw new Error(`the datatype '${type}' has no parameter '${param.name}'`)
    return facet
  })
  const canonical: Datatype['canonical'] = (written, namespaces) => {
    const text = whiteSpace(written)
    const value = space.read(text, namespaces)
    if (value === undefined) return undefined
    for (const facet of facets) if (!facet(value, text)) return undefined
    return value
  }
  return {
    canonical,
    allows: (text, namespaces) => canonical(text, namespaces) !== undefined,
    contextDependent: space.contextDependent ?? false,
  }
}

function findSpace(library: string, type: string): ValueSpace {
  if (library !== '' && library !== xsdLibrary)
    throw new Error(`the datatype library '${library}' is not known`)
  const exists = library === xsdLibrary || type === 'string' || type === 'token'
  const space = exists && (stringSpace(type) ?? numberSpace(type) ?? timeSpace(type))
  if (!space) throw new Error(`${library ? 'XML Schema' : 'the built-in library'} has no datatype '${type}'`)
  return space
}
