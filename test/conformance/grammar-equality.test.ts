import { describe, expect, it } from 'vitest'
import { grammarFor } from '../../schemas/load.ts'
import { documentTypes } from '../../schemas/types.ts'
import { compareBehaviour } from '../../tools/comparison/behaviour.ts'
import { describeDisagreement } from '../../tools/comparison/report.ts'
import { upstreamGrammars } from '../../tools/comparison/upstream.ts'
import { missingVocabulary } from '../../tools/comparison/vocabulary.ts'
import { hasReference, upstreamSchemaFolder } from '../../tools/reference.ts'

describe.skipIf(!hasReference)("our grammar and libvirt 12.8.0's schemas", { timeout: 300_000 }, () => {
  let upstreamFor: ReturnType<typeof upstreamGrammars> | undefined
  const grammarsOf = (type) => {
    upstreamFor ??= upstreamGrammars(upstreamSchemaFolder('12.8.0'))
    return { ours: grammarFor(type), upstream: upstreamFor(type) }
  }

  it.each(documentTypes)('have the same vocabulary for %s', (type) => {
    const { ours, upstream } = grammarsOf(type)
    expect({
      onlyUpstream: missingVocabulary(upstream, ours),
      onlyOurs: missingVocabulary(ours, upstream),
    }).toEqual({ onlyUpstream: [], onlyOurs: [] })
  })

  it.each(documentTypes)('agree on generated and mutated %s documents', (type) => {
    const { disagreements, coverage } = compareBehaviour(grammarsOf(type), { count: 1 })
    expect(disagreements.map((disagreement) => describeDisagreement(disagreement))).toEqual([])
    for (const { targets, unreached } of Object.values(coverage)) {
      expect(targets).toBeGreaterThan(0)
      expect(unreached).toEqual([])
    }
  })
})
