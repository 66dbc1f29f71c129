import type { Pattern } from '../../relaxng/pattern.ts'
import { innerPatterns } from '../../relaxng/simplify/builder.ts'
import { fullGrammar } from '../../schemas/load.ts'
import { words } from '../../schemas/notes.ts'
import type { DocumentType } from '../../schemas/types.ts'
import { vocabularyOf } from '../diagnose/vocabulary.ts'

const namesByType = new Map<DocumentType, Set<string>>()

/**
 * The names of what our grammar marks as secret. Names alone decide, so that a secret stays one when it is
 * misplaced, or checked against a host's schemas, which mark nothing.
 */
export function secretNames(type: DocumentType): ReadonlySet<string> {
  const known = namesByType.get(type)
  if (known) return known
  const names = new Set<string>()
  const patterns = new Set<Pattern>([fullGrammar(type)])
  for (const pattern of patterns) {
    if (pattern.kind === 'annotated' && words(pattern.annotations.is).includes('secret')) {
      for (const { localName } of vocabularyOf(pattern).words.values()) names.add(localName)
    }
    for (const inner of pattern.kind === 'element' ? [pattern.content] : innerPatterns(pattern))
      patterns.add(inner)
  }
  namesByType.set(type, names)
  return names
}
