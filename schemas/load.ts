import type { Pattern } from '../relaxng/pattern.ts'
import { landmarks, rowLines, startRows } from './generated/grammar.ts'
import { lifetimeOf, traitsOf } from './notes.ts'
import { existsIn, NEWEST_RELEASE, OLDEST_RELEASE, type Release } from './releases.ts'
import { GrammarView, type Row } from './table.ts'
import type { DocumentType } from './types.ts'

let rows: (Row | string)[] | undefined
let fullView: GrammarView | undefined
const releaseViews = new Map<Release, GrammarView>()

/** Each release's view of the grammar holds its matchers' tables, so only a few are cached. */
const MAX_RELEASE_VIEWS = 12

/** A row is parsed on first use; one document needs few of them. */
function rowAt(index: number): Row {
  rows ??= rowLines.split('\n')
  const line = rows[index] ?? ['notAllowed']
  const row: Row = typeof line === 'string' ? JSON.parse(line) : line
  if (row !== line) rows[index] = row
  return row
}

/** What the schema of a release accepts. Equal arguments give the same object, so it can be the key of a WeakMap. */
export function grammarFor(type: DocumentType, release: Release = NEWEST_RELEASE): Pattern {
  const landmark = landmarks.findLast((change) => change <= release) ?? OLDEST_RELEASE
  let view = releaseViews.get(landmark)
  if (!view) {
    view = new GrammarView(
      rowAt,
      (notes) => existsIn(lifetimeOf(notes), landmark) && !traitsOf(notes).includes('parser-only'),
    )
    const [oldest] = releaseViews.keys()
    if (oldest !== undefined && releaseViews.size >= MAX_RELEASE_VIEWS) releaseViews.delete(oldest)
    releaseViews.set(landmark, view)
  }
  return view.pattern(startRows[type] ?? -1)
}

/** Everything that any release knows, including what only libvirt's parser accepts. */
export function fullGrammar(type: DocumentType): Pattern {
  fullView ??= new GrammarView(rowAt, () => true)
  return fullView.pattern(startRows[type] ?? -1)
}

/** The releases that changed the grammar, with the oldest and the newest that we know. */
export const knownReleases: readonly Release[] = [
  ...new Set([OLDEST_RELEASE, ...landmarks, NEWEST_RELEASE]),
].filter((release) => release >= OLDEST_RELEASE)
