import { skipName } from '../xml/characters.ts'
import { MarkupState } from './markup-state.ts'
import type { Stretch } from './outline.ts'
import { SourceMap } from './source-map.ts'

/** What a hole may supply, by where it stands. */
export type HolePlace = 'value' | 'content' | 'attributes' | 'name'

/** One variant of a template as XML, with a stand-in for each hole. */
export interface Rendering {
  readonly text: string
  readonly map: SourceMap<Stretch>
  /** In the order of the text. */
  readonly holes: readonly { readonly offset: number; readonly place: HolePlace }[]
}

/** Every stand-in has this length, so offsets hold whichever is chosen. */
export const STAND_IN = '___'
const BLANK = '   '
const LONGEST_NAME = 100
const LATE_DECLARATION = /^\s+<\?xml\s[^<>]*\?>/
const BEFORE_EQUALS = /\s*=/y

/** `isPart` says that other text may be printed before and after, so that its outer tags need not pair up. */
export function render(source: string, stretches: readonly Stretch[], isPart: boolean): Rendering {
  const map = new SourceMap<Stretch>()
  for (const stretch of stretches) {
    const isText = stretch.kind === 'text'
    map.add(isText ? source.slice(stretch.start, stretch.end) : STAND_IN, stretch, isText)
  }
  const draft = map.text
  const state = new MarkupState(draft)
  const holes: { offset: number; place: HolePlace }[] = []
  let text = ''
  for (const { start, isCopy } of map.pieces) {
    if (isCopy) continue
    state.advanceTo(start)
    const [place, standIn] = standInAt(draft, start, state, holes.length)
    if (place) holes.push({ offset: start, place })
    text += draft.slice(text.length, start) + standIn
  }
  text += draft.slice(text.length)
  state.advanceTo(draft.length)

  const printed = stretches.filter(
    ({ kind, start, end }) => kind === 'hole' || source.slice(start, end).trim() !== '',
  )
  const stray = state.firstStrayEndTag
  if (stray !== undefined && (isPart || printed[0]?.kind === 'hole')) text = text.slice(0, stray)
  else if (state.place === 'content' && (isPart || printed.at(-1)?.kind === 'hole')) {
    for (const name of state.openNameOffsets.toReversed()) {
      holes.push({ offset: text.length, place: 'content' })
      text += ` </${text.slice(name, skipName(text, name))}>`
    }
  }
  // Whether the white space before it is printed depends on the engine's settings.
  if (!LATE_DECLARATION.test(source))
    text = text.replace(LATE_DECLARATION, (found) => found.replace(/\S/g, ' '))
  return { text, map, holes }
}

function standInAt(
  draft: string,
  start: number,
  { place, tagStart }: MarkupState,
  count: number,
): [HolePlace | undefined, string] {
  if (place === 'remark') return draft.startsWith('<![', tagStart) ? ['content', BLANK] : [undefined, 'xxx']
  if (place === 'content') return [place, BLANK]
  if (place === 'value') return [place, STAND_IN]
  if (draft[start - 1] === '=') return ['value', "'_'"]
  const endOfName = (from: number): number => from + skipName(draft.slice(from, from + LONGEST_NAME), 0)
  const wordEnd = endOfName(start)
  BEFORE_EQUALS.lastIndex = wordEnd
  // Each name of an attribute must differ from the others in its tag.
  if (BEFORE_EQUALS.test(draft)) return ['name', `_${(count % 1296).toString(36).padStart(2, '0')}`]
  // `<disk{{ attributes }}>` has a whole name; `<{{ name }}/>` and `<on_{{ event }}>` do not.
  const nameStart = tagStart + (draft[tagStart + 1] === '/' ? 2 : 1)
  const isInName = endOfName(nameStart) > start
  const isNameWhole =
    /[^\W_](___)*$/.test(draft.slice(nameStart, start).slice(-LONGEST_NAME)) &&
    /^_*$/.test(draft.slice(start, wordEnd))
  return isInName && !isNameWhole ? ['name', STAND_IN] : ['attributes', BLANK]
}
