import { containsName, type NameClass, type NamedPattern } from '../pattern.ts'
import { xmlnsNamespace } from '../syntax/names.ts'

type SimpleNameClass = Exclude<NameClass, { kind: 'choice' }>

export function nameAlternatives(names: NameClass): SimpleNameClass[] {
  return names.kind === 'choice' ? names.members.flatMap(nameAlternatives) : [names]
}

/** Every name and wildcard in a class, those of its exceptions too. */
export function mentioned(names: NameClass): SimpleNameClass[] {
  return nameAlternatives(names).flatMap((simple) =>
    simple.kind !== 'name' && simple.except ? [simple, ...mentioned(simple.except)] : simple,
  )
}

/** Why a name class breaks section 4.16, if it does. */
export function nameClassFault(kind: NamedPattern['kind'], names: NameClass): string | undefined {
  for (const simple of mentioned(names)) {
    if (kind === 'attribute' && namesDeclaration(simple)) return 'a namespace declaration is not an attribute'
    if (simple.kind === 'name' || !simple.except) continue
    if (mentioned(simple.except).some((inner) => inner.kind === 'anyName' || inner.kind === simple.kind))
      return "a wildcard's exception must be narrower than the wildcard"
  }
  return undefined
}

function namesDeclaration(simple: SimpleNameClass): boolean {
  if (simple.kind === 'anyName') return false
  if (simple.namespace === xmlnsNamespace) return true
  return simple.kind === 'name' && simple.namespace === '' && simple.localName === 'xmlns'
}

/** Stands for every name or namespace that a schema does not mention. */
const unmentioned = '\0'

/** Two classes overlap exactly when they share a representative of something that either mentions. */
export function overlaps(first: NameClass, second: NameClass): boolean {
  return mentioned({ kind: 'choice', members: [first, second] }).some((simple) => {
    const namespace = simple.kind === 'anyName' ? unmentioned : simple.namespace
    const localName = simple.kind === 'name' ? simple.localName : unmentioned
    return containsName(first, namespace, localName) && containsName(second, namespace, localName)
  })
}

export function describeNames(names: NameClass): string {
  if (names.kind === 'choice') return `(${names.members.map(describeNames).join(' | ')})`
  const namespace = names.kind === 'anyName' ? '' : `{${names.namespace}}`
  if (names.kind === 'name') return names.namespace ? namespace + names.localName : names.localName
  return `${namespace}*${names.except ? ` - ${describeNames(names.except)}` : ''}`
}
