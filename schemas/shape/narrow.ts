import { containsName, type Pattern } from '../../relaxng/pattern.ts'
import { valueShape } from './values.ts'

function isEmpty(pattern: Pattern): boolean {
  return pattern.kind === 'annotated' ? isEmpty(pattern.content) : pattern.kind === 'empty'
}

/** True for a choice between things, false for one that only makes something optional. */
export function isFork(pattern: Pattern): boolean {
  return pattern.kind === 'choice' && pattern.members.filter((member) => !isEmpty(member)).length > 1
}

/** The enumerated attributes that decide between alternatives, with their values, in written order. */
export function discriminators(content: Pattern): Map<string, Set<string>> {
  const found = new Map<string, Set<string>>()
  const visit = (pattern: Pattern, inFork: boolean): void => {
    if (pattern.kind === 'attribute') {
      const { listed, free } = valueShape(pattern.content)
      if (!inFork || free || pattern.name.kind !== 'name') return
      const values = found.get(pattern.name.localName) ?? []
      found.set(pattern.name.localName, new Set([...values, ...listed.keys()]))
    } else if ('members' in pattern) {
      const forks = inFork || isFork(pattern)
      for (const member of pattern.members) visit(member, forks)
    } else if (pattern.kind === 'annotated' || pattern.kind === 'oneOrMore') visit(pattern.content, inFork)
  }
  visit(content, false)
  return found
}

function choiceOf(alternatives: (Pattern | undefined)[]): Pattern | undefined {
  const members = alternatives.filter((member) => member !== undefined)
  return members.length > 1 ? { kind: 'choice', members } : members[0]
}

/** The alternatives that take `name='value'`, if there are any. */
export function withAttribute(pattern: Pattern, name: string, value: string): Pattern | undefined {
  switch (pattern.kind) {
    case 'attribute': {
      if (!containsName(pattern.name, '', name)) return undefined
      const { listed, free } = valueShape(pattern.content)
      return free || listed.has(value) ? pattern : undefined
    }
    case 'choice':
      return choiceOf(pattern.members.map((member) => withAttribute(member, name, value)))
    case 'group':
    case 'interleave': {
      const taken = pattern.members.map((member) => withAttribute(member, name, value))
      if (taken.every((member) => member === undefined)) return undefined
      return { kind: pattern.kind, members: pattern.members.map((member, index) => taken[index] ?? member) }
    }
    case 'annotated':
    case 'oneOrMore': {
      const content = withAttribute(pattern.content, name, value)
      return content && { ...pattern, content }
    }
    default:
      return undefined
  }
}

/** The alternatives that do without an attribute, if there are any. What is merely optional stays. */
export function withoutAttribute(pattern: Pattern, name: string): Pattern | undefined {
  switch (pattern.kind) {
    case 'attribute':
      return containsName(pattern.name, '', name) ? undefined : pattern
    case 'choice': {
      const left = pattern.members.map((member) => withoutAttribute(member, name))
      return choiceOf(isFork(pattern) ? left : pattern.members.map((member, index) => left[index] ?? member))
    }
    case 'group':
    case 'interleave': {
      const members = pattern.members.map((member) => withoutAttribute(member, name))
      return members.every((member) => member !== undefined) ? { kind: pattern.kind, members } : undefined
    }
    case 'annotated':
    case 'oneOrMore': {
      const content = withoutAttribute(pattern.content, name)
      return content && { ...pattern, content }
    }
    default:
      return pattern
  }
}
