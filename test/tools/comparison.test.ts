import { describe, expect, it } from 'vitest'
import { compareBehaviour } from '../../tools/comparison/behaviour.ts'
import { describeDisagreement } from '../../tools/comparison/report.ts'
import { missingVocabulary, vocabularyOf } from '../../tools/comparison/vocabulary.ts'
import { PathFilter } from '../../tools/generator/places.ts'
import { grammar } from './grammar.ts'

const rooted = (content: string) =>
  grammar(
    `namespace x = "urn:x"\nstart = element r { ${content} }\na = element a { empty }\nb = element b { empty }\nn = element n { attribute k { "v" }?, n? }`,
  )
const compare = (ours: string, upstream: string, path?: string) =>
  compareBehaviour(
    { ours: rooted(ours), upstream: rooted(upstream) },
    { count: 8, filter: new PathFilter(path) },
  )

describe('vocabulary', () => {
  it('lists names, values, namespaces and wildcards, and ends a recursion', () => {
    expect(vocabularyOf(rooted('n, element x:y { "1" | xsd:int }, attribute x:* { text }*'))).toEqual([
      '/r',
      '/r/@{urn:x}*',
      '/r/n',
      '/r/n/@k',
      '/r/n/@k=v',
      '/r/n/n',
      '/r/{urn:x}y',
      '/r/{urn:x}y=1',
    ])
  })

  it('names only the outermost missing path unless asked for more', () => {
    expect(missingVocabulary(rooted('a, n'), rooted('a'))).toEqual(['/r/n'])
    expect(missingVocabulary(rooted('a, n'), rooted('a'), { deep: true })).toContain('/r/n/@k=v')
    expect(missingVocabulary(rooted('a, b'), rooted('empty'), { filter: new PathFilter('/r/b') })).toEqual([
      '/r/b',
    ])
  })

  it('sees through a recursion that is unrolled differently', () => {
    const unrolled = (inner: string) =>
      rooted(`element n { attribute k { "v" }?, element n { attribute k { "v" }?, ${inner} }? }`)
    expect(missingVocabulary(rooted('n'), unrolled('n?'))).toEqual([])
    expect(missingVocabulary(unrolled('n?'), rooted('n'))).toEqual([])
    expect(missingVocabulary(rooted('n'), unrolled('empty'))).toEqual(['/r/n/n/n'])
  })
})

describe('behaviour', () => {
  it('finds nothing between equal grammars written differently', () => {
    const { disagreements, coverage } = compare('(a & b?) | n', 'n | a | (a, b) | (b, a)')
    expect(disagreements).toEqual([])
    expect(coverage.ours).toEqual({ targets: 12, unreached: [] })
  })

  it.each([
    ['order', 'a, b', 'a & b', '/r content'],
    ['repetition', 'a?', 'a*', '/r content'],
    ['a required part', 'a, b', 'a, b?', '/r content'],
    ['exclusion', '(a | b)?', 'a?, b?', '/r content'],
    ['a name', 'a', 'a, attribute z { text }?', '/r/@z name'],
    [
      'a bound',
      'attribute z { xsd:int { maxInclusive = "254" } }',
      'attribute z { xsd:int { maxInclusive = "255" } }',
      '/r/@z value',
    ],
    [
      'one character',
      'attribute z { xsd:string { pattern = "[a-z_]+" } }',
      'attribute z { xsd:string { pattern = "[a-z_+]+" } }',
      '/r/@z value',
    ],
    ['white space', 'attribute z { string "v" }', 'attribute z { "v" }', '/r/@z value'],
    [
      'a dependence on type',
      '(attribute t { "p" }, a?) | attribute t { "q" }',
      'attribute t { "p" | "q" }, a?',
      '/r content',
    ],
  ])('finds a difference in %s, from either side', (_, strict, loose, place) => {
    const summary = ({ disagreements }) =>
      disagreements.map(({ rejectedBy, path, to }) => `${rejectedBy} ${path} ${to}`)
    expect(summary(compare(strict, loose))).toEqual([`ours ${place}`])
    expect(summary(compare(loose, strict))).toEqual([`upstream ${place}`])
  })

  it('reports a minimal example of the element at fault', () => {
    const { disagreements } = compare('n?, element e { a? & b? }', 'n?, element e { a* & b? }')
    expect(disagreements.map((each) => describeDisagreement(each).split('\n    ').slice(0, 2))).toEqual([
      ['/r/e: ours is too strict, rejects this content', '<e><a/><a/></e>'],
    ])
  })

  it('ignores what is outside the path, unless that hides it', () => {
    expect(compare('a?', 'a?, b?', '/r/a').disagreements).toEqual([])
    expect(compare('a?', 'a?, b', '/r/a').disagreements.map(({ path }) => path)).toContain('/r/b')
  })

  it('reports a target for which it has no value', () => {
    const impossible = 'attribute z { xsd:int { pattern = "x" } }?'
    expect(compare(impossible, impossible).coverage.ours.unreached).toContain('/r/@z')
  })
})
