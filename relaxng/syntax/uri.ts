import { blaming, fail, type Place } from './source.ts'

const scheme = /^[a-z][a-z0-9+.-]*:/i
const brokenEscape = /%(?![0-9a-f]{2})/i

export function checkLibraryUri(uri: string, at: Place): string {
  if (uri !== '' && (!scheme.test(uri) || uri.replace(scheme, '') === '' || brokenEscape.test(uri)))
    fail(at, `the datatype library '${uri}' is not an absolute URI`)
  if (uri.includes('#')) fail(at, `the datatype library '${uri}' must not have a fragment identifier`)
  return uri
}

/** The path that a URI reference names when it is written in the file at `base`. */
export function resolvePath(base: string, href: string, at: Place): string {
  if (href.includes('#')) fail(at, `'${href}' must not have a fragment identifier`)
  if (href === '') return base
  const local = href.replace(/^file:(\/\/)?(?=\/)/i, '')
  if (scheme.test(local)) return local
  const path = blaming(at, `'${href}' is not a URI: `, () => decodeURIComponent(local))
  if (path.startsWith('/')) return withoutDotSegments(path)
  const folder = base.slice(0, Math.max(base.lastIndexOf('/'), base.lastIndexOf('\\')) + 1)
  return withoutDotSegments(folder + path)
}

function withoutDotSegments(path: string): string {
  const kept: string[] = []
  for (const segment of path.split('/')) {
    const parent = kept.at(-1)
    if (segment === '..' && parent && parent !== '..' && !parent.includes('\\')) kept.pop()
    else if (segment !== '.') kept.push(segment)
  }
  return kept.join('/')
}
