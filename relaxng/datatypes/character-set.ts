/** A set of code points, as a character class of a regular expression spells it. */
export type CharacterSet =
  | { readonly kind: 'range'; readonly first: number; readonly last: number }
  | { readonly kind: 'category'; readonly test: RegExp }
  | { readonly kind: 'union'; readonly members: readonly CharacterSet[] }
  | { readonly kind: 'difference'; readonly base: CharacterSet; readonly except: CharacterSet }

export function range(first: number, last: number = first): CharacterSet {
  return { kind: 'range', first, last }
}

export function union(members: readonly CharacterSet[]): CharacterSet {
  return members.length === 1 && members[0] ? members[0] : { kind: 'union', members }
}

export function complement(except: CharacterSet): CharacterSet {
  return { kind: 'difference', base: range(0, 0x10ffff), except }
}

/** A Unicode general category, such as Lu. */
export function category(name: string): CharacterSet {
  return { kind: 'category', test: new RegExp(`\\p{${name}}`, 'u') }
}

export function containsCharacter(set: CharacterSet, codePoint: number): boolean {
  switch (set.kind) {
    case 'range':
      return codePoint >= set.first && codePoint <= set.last
    case 'category':
      return set.test.test(String.fromCodePoint(codePoint))
    case 'union':
      return set.members.some((member) => containsCharacter(member, codePoint))
    case 'difference':
      return containsCharacter(set.base, codePoint) && !containsCharacter(set.except, codePoint)
  }
}

/** Reads the ends of ranges in pairs. */
function ranges(ends: string): CharacterSet {
  const members: CharacterSet[] = []
  for (let at = 0; at < ends.length; at += 2)
    members.push(range(ends.charCodeAt(at), ends.charCodeAt(at + 1)))
  return union(members)
}

// XML's name characters, less those past U+FFFF, which XML Schema 1.0 does not count.
const nameStart =
  'azAZ__::\xc0\xd6\xd8\xf6\xf8\u02ff\u0370\u037d\u037f\u1fff\u200c\u200d\u2070\u218f' +
  '\u2c00\u2fef\u3001\ud7ff\uf900\ufdcf\ufdf0\ufffd'

/** The set that \s, \i, \c, \d or \w stands for, given its letter. */
export function escapedSet(letter: string): CharacterSet | undefined {
  switch (letter) {
    case 's':
      return ranges('  \t\n\r\r')
    case 'i':
      return ranges(nameStart)
    case 'c':
      return ranges(`${nameStart}09-.\xb7\xb7\u0300\u036f\u203f\u2040`)
    case 'd':
      return category('Nd')
    case 'w':
      return complement(union(['P', 'Z', 'C'].map(category)))
    default:
      return undefined
  }
}
