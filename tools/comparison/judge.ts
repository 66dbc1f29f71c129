import { Matcher } from '../../relaxng/matcher.ts'
import type { Pattern } from '../../relaxng/pattern.ts'
import type { XmlElement } from '../../xml/tree.ts'
import { Place, stepOf } from '../generator/places.ts'
import { isSample, type Sample, toElement } from '../generator/sample.ts'

export interface Objection {
  readonly path: string
  /** 'content' is an element whose parts are each fine somewhere, but not together, in this order or number. */
  readonly to: 'name' | 'value' | 'content'
  /** The place whose patterns object. */
  readonly place: Place
}

/** Gives one grammar's verdicts, and roughly where it objects. */
export class Judge {
  readonly top: Place
  private readonly matcher: Matcher

  constructor(grammar: Pattern) {
    this.top = Place.of(grammar)
    this.matcher = new Matcher(grammar, 2_000_000)
  }

  accepts(root: XmlElement): boolean {
    return this.matcher.matches(root)
  }

  /** The innermost part of a rejected document that no context at its path would accept. */
  objection(root: Sample): Objection {
    return (
      this.objectionTo(root, this.top) ?? {
        path: `/${stepOf('element', root)}`,
        to: 'content',
        place: this.top,
      }
    )
  }

  private objectionTo(sample: Sample, parent: Place): Objection | undefined {
    const place = parent.child('element', sample)
    if (!place) return { path: `${parent.path}/${stepOf('element', sample)}`, to: 'name', place: parent }
    const element = toElement(sample)
    if ([...place.patterns].some((pattern) => this.matcher.matches(element, pattern))) return undefined
    for (const attribute of sample.attributes) {
      const path = `${place.path}/${stepOf('attribute', attribute)}`
      const known = place.child('attribute', attribute)
      if (!known) return { path, to: 'name', place }
      if (![...known.patterns].some(({ content }) => this.matcher.matchesText(attribute.value, content))) {
        return { path, to: 'value', place: known }
      }
    }
    for (const child of sample.children.filter(isSample)) {
      const objection = this.objectionTo(child, place)
      if (objection) return objection
    }
    return { path: place.path, to: 'content', place }
  }
}
