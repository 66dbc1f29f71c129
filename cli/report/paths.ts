import { relative, sep } from 'node:path'

/** A file as a code host names it: from the top of the checkout, with forward slashes. */
export function pathInCheckout(file: string, checkout: string | undefined): string {
  return relative(checkout ?? '.', file).replaceAll(sep, '/')
}
