import { Matcher } from '../relaxng/matcher.ts'
import type { Pattern } from '../relaxng/pattern.ts'
import { grammarFor, knownReleases } from '../schemas/load.ts'
import { formatRelease, NEWEST_RELEASE, type Release } from '../schemas/releases.ts'
import type { DocumentType } from '../schemas/types.ts'
import type { Finding } from '../xml/diagnostic.ts'
import type { XmlDocument } from '../xml/document.ts'
import type { XmlElement } from '../xml/tree.ts'
import { findMistakes } from './diagnose/find-mistakes.ts'
import type { Mistake } from './diagnose/mistake.ts'
import { hostGrammar, type SchemaReader } from './host-schemas.ts'
import { describeMistakes } from './messages/describe.ts'
import { isInside, partsLackingIn, unsupportedFeature, versionedParts } from './versioned-parts.ts'

const matchers = new WeakMap<Pattern, Matcher>()

function matcherOf(grammar: Pattern): Matcher {
  let matcher = matchers.get(grammar)
  if (!matcher) {
    matcher = new Matcher(grammar)
    matchers.set(grammar, matcher)
  }
  return matcher
}

/** Checks one document against the grammar of a release, or against a host's schemas. */
export class Judge {
  readonly #document: XmlDocument
  readonly #root: XmlElement
  readonly #type: DocumentType

  constructor(document: XmlDocument, root: XmlElement, type: DocumentType) {
    this.#document = document
    this.#root = root
    this.#type = type
  }

  isValidIn(release: Release): boolean {
    return matcherOf(grammarFor(this.#type, release)).matches(this.#root)
  }

  /**
   * The oldest release, from the given one on, whose schema accepts the document. The newest release must accept it.
   */
  firstValidFrom(release: Release): Release {
    const candidates = [release, ...knownReleases.filter((known) => known > release)]
    let [low, high] = [0, candidates.length - 1]
    while (low < high) {
      // The first guess is nearly always right.
      const middle = low === 0 ? 0 : (low + high) >>> 1
      if (this.isValidIn(candidates[middle] ?? release)) high = middle
      else low = middle + 1
    }
    return candidates[low] ?? release
  }

  byHost(schemas: SchemaReader): Finding[] {
    const grammar = hostGrammar(schemas, this.#type)
    return matcherOf(grammar).matches(this.#root) ? [] : this.#describe(grammar, grammarFor(this.#type))
  }

  /** Reports a setting that this release lacks as unsupported, not as unknown or invalid. */
  byRelease(release: Release): Finding[] {
    if (this.isValidIn(release)) return []
    const parts = versionedParts(this.#root, this.#type)
    const lacking = partsLackingIn(parts, release)
    const features = lacking.map((part) => unsupportedFeature(part, release))
    if (!this.isValidIn(NEWEST_RELEASE)) {
      const removed = partsLackingIn(parts, NEWEST_RELEASE)
      const mistakes = this.#describe(grammarFor(this.#type)).filter(({ span }) => !isInside(span, removed))
      if (features.length + mistakes.length > 0) return [...features, ...mistakes]
    } else if (features.length === 0) {
      const since = formatRelease(this.firstValidFrom(release))
      return this.mistakesIn(release).map((mistake) => ({
        ...mistake,
        code: 'unsupported-feature',
        message: `${mistake.message}; as written, it needs libvirt ${since}`,
      }))
    }
    return features.length > 0 ? features : this.mistakesIn(release)
  }

  mistakesIn(release: Release): Finding[] {
    return this.#describe(grammarFor(this.#type, release))
  }

  #describe(grammar: Pattern, ours?: Pattern): Finding[] {
    const mistakesBy = (judge: Pattern): Mistake[] =>
      findMistakes(matcherOf(judge), judge, this.#root, this.#document.unknowns)
    const ownMistakes = ours && (() => mistakesBy(ours))
    return describeMistakes(mistakesBy(grammar), {
      document: this.#document,
      type: this.#type,
      grammar,
      matcher: matcherOf(grammar),
      ownMistakes,
    })
  }
}
