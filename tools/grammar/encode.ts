import type { NameClass, Pattern } from '../../relaxng/pattern.ts'
import type { Row } from '../../schemas/table.ts'

/** Turns patterns into the rows that schemas/table.ts reads. Equal patterns share a row. */
export class RowEncoder {
  readonly rows: Row[] = []
  readonly #byPattern = new Map<Pattern, number>()
  readonly #byContent = new Map<string, number>()

  add(pattern: Pattern): number {
    const known = this.#byPattern.get(pattern)
    if (known !== undefined) return known
    if (pattern.kind === 'element') {
      // Its row is reserved first, since its content may lead back to it.
      const index = this.rows.push(['notAllowed']) - 1
      this.#byPattern.set(pattern, index)
      this.rows[index] = this.#rowOf(pattern)
      return index
    }
    const row = this.#rowOf(pattern)
    const content = JSON.stringify(row)
    const index = this.#byContent.get(content) ?? this.rows.push(row) - 1
    this.#byContent.set(content, index)
    this.#byPattern.set(pattern, index)
    return index
  }

  #rowOf(pattern: Pattern): Row {
    switch (pattern.kind) {
      case 'choice':
      case 'group':
      case 'interleave':
        return [pattern.kind, pattern.members.map((member) => this.add(member))]
      case 'oneOrMore':
      case 'list':
        return [pattern.kind, this.add(pattern.content)]
      case 'element':
      case 'attribute':
        return [pattern.kind, this.add(pattern.content), shortName(pattern.name)]
      case 'annotated':
        return ['annotated', this.add(pattern.content), pattern.annotations]
      case 'data': {
        const { except, ...data } = pattern
        return except ? ['data', data, this.add(except)] : ['data', data]
      }
      case 'value':
        return ['value', pattern.library === '' && pattern.type === 'token' ? pattern.value : pattern]
      default:
        return [pattern.kind]
    }
  }
}

function shortName(name: NameClass): string | NameClass {
  return name.kind === 'name' && name.namespace === '' ? name.localName : name
}
