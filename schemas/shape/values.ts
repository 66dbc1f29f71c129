import type { Data, Pattern } from '../../relaxng/pattern.ts'
import { addNotes, eitherNotes, inheritedNotes, NO_NOTES, type Notes } from '../notes.ts'

/** What an attribute's value or an element's text can be. */
export interface ValueShape {
  /** The enumerated values. */
  readonly listed: ReadonlyMap<string, Notes>
  /** True when other values are possible too. */
  readonly free: boolean
  readonly datatypes: readonly { readonly data: Data; readonly notes: Notes }[]
  /** The `kind` annotation on the values, if any. */
  readonly kind: string | undefined
}

const shapes = new WeakMap<Pattern, ValueShape>()

/** The values that an attribute's or element's content allows; attributes and children in it are passed over. */
export function valueShape(content: Pattern): ValueShape {
  let shape = shapes.get(content)
  if (!shape) {
    shape = collectValues(content)
    shapes.set(content, shape)
  }
  return shape
}

function collectValues(content: Pattern): ValueShape {
  const listed = new Map<string, Notes>()
  const datatypes: { data: Data; notes: Notes }[] = []
  let free = false
  let kind: string | undefined
  const visit = (pattern: Pattern, notes: Notes, kindAbove: string | undefined): void => {
    if (pattern.kind === 'annotated') {
      visit(pattern.content, addNotes(notes, pattern.annotations), kindAbove ?? pattern.annotations.kind)
    } else if ('members' in pattern) {
      // One description serves a choice of datatypes, such as a number in two notations.
      const handedDown = pattern.members.every(isData) ? notes : inheritedNotes(notes)
      for (const member of pattern.members) visit(member, handedDown, kindAbove)
    } else if (pattern.kind === 'oneOrMore') {
      visit(pattern.content, notes, kindAbove)
    } else if (pattern.kind === 'value') {
      listed.set(pattern.value, eitherNotes(listed.get(pattern.value) ?? notes, notes))
      kind ??= kindAbove
    } else if (pattern.kind === 'data' || pattern.kind === 'text' || pattern.kind === 'list') {
      if (pattern.kind === 'data') datatypes.push({ data: pattern, notes })
      free = true
      kind ??= kindAbove ?? (pattern.kind === 'data' ? impliedKind(pattern) : undefined)
    }
  }
  visit(content, NO_NOTES, undefined)
  return { listed, free, datatypes, kind }
}

function isData(pattern: Pattern): boolean {
  if (pattern.kind === 'annotated') return isData(pattern.content)
  return pattern.kind === 'choice' ? pattern.members.every(isData) : pattern.kind === 'data'
}

function impliedKind({ type }: Data): string | undefined {
  if (type === 'unsignedInt') return 'integer32'
  if (/^(unsigned|positive|nonNegative)/.test(type)) return 'integer'
  return /^(int|integer|long|short|byte)$/.test(type) ? 'signed' : undefined
}
