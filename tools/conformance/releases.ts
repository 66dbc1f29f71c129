import { readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { usesOf } from '../../schemas/features.ts'
import { formatRelease, parseRelease } from '../../schemas/releases.ts'
import { documentTypes, rootNamesOf } from '../../schemas/types.ts'
import { referenceFolder } from '../reference.ts'

const differencesFile = resolve(import.meta.dirname, '../../fixtures/release-differences.tsv')

/** A feature's release according to upstream's schemas, beside ours. */
export interface FeatureRelease {
  path: string
  absentIn: string
  presentIn: string
  /** Undefined where our grammar lacks the feature. */
  ours: string | undefined
  agrees: boolean
  /** Why we differ on purpose. */
  reason: string | undefined
}

function rowsOf(file: string): string[][] {
  const lines = readFileSync(file, 'utf8').split('\n')
  return lines.filter((line) => line !== '' && !line.startsWith('#')).map((line) => line.split('\t'))
}

function deliberateDifferences(): { paths: RegExp; reason: string }[] {
  return rowsOf(differencesFile).map(([path = '', reason = '']) => {
    const pattern = path.replace(/[.+]/g, '\\$&').replace(/\*+/g, (stars) => (stars === '*' ? '[^/]*' : '.*'))
    return { paths: new RegExp(`^${pattern}($|[/=])`), reason }
  })
}

/** The table gives a prefix only to the outermost element of a namespace. */
function withPrefixes(path: string): string {
  const [, outer, prefix, inner] = /^(.*?\/(\w+:)[^/]+)(\/.*)$/.exec(path) ?? []
  return inner ? outer + inner.replace(/\/(?!@|\w+:)/g, `/${prefix}`) : path
}

/** Compares the grammar's `since` annotations with the table of when each feature entered upstream's schemas. */
export function featureReleases(prefix = ''): FeatureRelease[] {
  const differences = deliberateDifferences()
  const rows = rowsOf(join(referenceFolder, 'releases/first-seen.tsv')).slice(1)
  return rows
    .filter(([path]) => path?.startsWith(prefix))
    .map(([path = '', absentIn = '', presentIn = '']) => {
      const type = documentTypes.find((name) => rootNamesOf(name).includes(path.split('/')[1] ?? ''))
      const since = type && usesOf(type, withPrefixes(path))[0]?.since
      const agrees =
        !!since && (parseRelease(absentIn) ?? 0) < since && since <= (parseRelease(presentIn) ?? 0)
      const reason = agrees ? undefined : differences.find(({ paths }) => paths.test(path))?.reason
      return { path, absentIn, presentIn, ours: since ? formatRelease(since) : undefined, agrees, reason }
    })
}
