import { describePlace, fail, type Place, type Problems } from '../syntax/source.ts'
import { type Component, type Definition, describeDefinition, type Include } from '../syntax/tree.ts'
import type { SchemaFiles } from './files.ts'

/** One of the definitions that a grammar has for a name, with the files that led to it. */
export interface Part {
  readonly definition: Definition
  readonly trail: readonly string[]
}

export interface Gathering {
  readonly files: SchemaFiles
  readonly problems: Problems
  /** Counts a unit of work against the schema's limit. */
  spend(at: Place): void
}

/** A grammar's definitions by name, with includes and overrides applied (sections 4.7 and 4.17). */
export function gatherDefinitions(
  components: readonly Component[],
  trail: readonly string[],
  gathering: Gathering,
): Map<string, Part[]> {
  const byName = new Map<string, Part[]>()
  for (const part of expand(components, trail, gathering)) {
    const parts = byName.get(part.definition.name)
    if (parts) parts.push(part)
    else byName.set(part.definition.name, [part])
  }
  for (const parts of byName.values()) checkCombine(parts, gathering.problems)
  return byName
}

function expand(components: readonly Component[], trail: readonly string[], gathering: Gathering): Part[] {
  return components.flatMap((component) => {
    gathering.spend(component.kind === 'define' ? component.at : component.file.at)
    return component.kind === 'define'
      ? { definition: component, trail }
      : include(component, trail, gathering)
  })
}

function include({ file, overrides }: Include, trail: readonly string[], gathering: Gathering): Part[] {
  const opened = gathering.files.open(file, trail)
  const grammar = opened.syntax.kind === 'annotated' ? opened.syntax.content : opened.syntax
  if (grammar.kind !== 'grammar') fail(file.at, `'${file.path}' is not a grammar, so it cannot be included`)
  const included = expand(grammar.components, opened.trail, gathering)
  if (overrides.length === 0) return included
  const available = new Set(included.map(({ definition }) => definition.name))
  for (const { name, at } of overrides) {
    if (!available.has(name))
      gathering.problems.add(at, `'${file.path}' has no ${describeDefinition(name)} to override`)
  }
  const replaced = new Set(overrides.map(({ name }) => name))
  const kept = included.filter(({ definition }) => !replaced.has(definition.name))
  return kept.concat(expand(overrides, trail, gathering))
}

function checkCombine(parts: readonly Part[], problems: Problems): void {
  let plain: Definition | undefined
  let combining: Definition | undefined
  for (const { definition } of parts) {
    const { at, combine } = definition
    const name = describeDefinition(definition.name)
    if (combine) {
      combining ??= definition
      if (combining.combine === combine) continue
      const other = `${combining.combine} at ${describePlace(combining.at)}`
      problems.add(at, `${name} is combined by ${combine} here but by ${other}`)
    } else if (plain === definition) problems.add(at, `${name} is defined twice: its file is included twice`)
    else if (plain) problems.add(at, `${name} is already defined at ${describePlace(plain.at)}`)
    else plain = definition
  }
}
