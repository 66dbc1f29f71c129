import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { createSchemaLoader } from '../../relaxng/load.ts'
import type { Pattern } from '../../relaxng/pattern.ts'
import { type DocumentType, documentTypes, resolveType, rootNamesOf } from '../../schemas/types.ts'
import { type PathFilter, Place } from '../generator/places.ts'

/** Reads a folder of libvirt's own schemas. A type that it has no file for matches nothing. */
export function upstreamGrammars(folder: string): (type: DocumentType) => Pattern {
  if (!existsSync(join(folder, 'domain.rng')))
    throw new Error(`${folder} is not a folder of libvirt's schemas: it has no domain.rng`)
  const load = createSchemaLoader((path) => readFileSync(path, 'utf8'), { restrictions: false })
  return (type) => {
    if (type === 'device') return anyDeviceOf(load(join(folder, 'domain.rng')))
    const file = join(folder, `${type}.rng`)
    return existsSync(file) ? load(file) : { kind: 'notAllowed' }
  }
}

/** libvirt has no schema for a single device; any child of a domain's <devices> is one. */
function anyDeviceOf(domain: Pattern): Pattern {
  const devices = Place.of(domain).children.get('domain')?.children.get('devices')
  return { kind: 'choice', members: devices?.childElements ?? [] }
}

/** The type asked for, or else those whose root the filter starts with, or else all. */
export function selectTypes(type: string | undefined, filter: PathFilter): readonly DocumentType[] {
  const named = resolveType(type)
  if (named) return [named]
  const rooted = documentTypes.filter((each) =>
    [each, ...rootNamesOf(each)].some((root) => filter.touches(`/${root}`)),
  )
  return rooted.length > 0 ? rooted : documentTypes
}
