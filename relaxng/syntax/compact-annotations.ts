import type { Declarations } from './compact-declarations.ts'
import type { Tokens } from './compact-tokens.ts'
import { annotationsNamespace, relaxNgNamespace, xmlnsNamespace } from './names.ts'
import { fail } from './source.ts'
import type { Notes } from './tree.ts'

export interface CompactNotes extends Notes {
  hasElements: boolean
}

/** Reads `##` comments, `[ … ]` and `>>`. Of annotation elements, only documentation is kept. */
export class AnnotationReader {
  private readonly tokens: Tokens
  private readonly declarations: Declarations

  constructor(tokens: Tokens, declarations: Declarations) {
    this.tokens = tokens
    this.declarations = declarations
  }

  leading(): CompactNotes {
    const { tokens } = this
    const notes: CompactNotes = { attributes: [], documentation: [], hasElements: false }
    while (tokens.peek().kind === 'documentation') notes.documentation.push(tokens.next().text)
    if (!tokens.sees('[')) return notes
    tokens.enclosed('[', ']', () => {
      for (const attribute of this.attributes(true)) notes.attributes.push(attribute)
      while (tokens.seesName()) {
        notes.hasElements = true
        const documentation = this.foreignElement()
        if (documentation) notes.documentation.push(documentation)
      }
    })
    return notes
  }

  /** Skips any `>>` annotations, and says whether there was one. */
  skipFollowing(): boolean {
    const found = this.tokens.sees('>>')
    while (this.tokens.accept('>>')) this.foreignElement()
    return found
  }

  /** Gives the element's text when it is documentation. */
  foreignElement(): string | undefined {
    const name = this.tokens.take('an annotation', 'identifier', 'keyword', 'prefixedName')
    const { namespace, localName } = this.declarations.expand(name, '')
    if (namespace === relaxNgNamespace) fail(name, 'an annotation cannot be in the RELAX NG namespace')
    if (!this.tokens.sees('[')) this.tokens.unexpected(`'=' or '[' after the annotation '${name.text}'`)
    const text = this.content()
    return namespace === annotationsNamespace && localName === 'documentation' ? text : undefined
  }

  private content(): string {
    const { tokens } = this
    return tokens.enclosed('[', ']', () => {
      this.attributes(false)
      let text = ''
      while (tokens.seesName() || tokens.peek().kind === 'literal') {
        if (tokens.seesName()) {
          this.declarations.expand(tokens.next(), '')
          this.content()
        } else text += tokens.literal()
      }
      return text
    })
  }

  private attributes(mustBeForeign: boolean): Notes['attributes'] {
    const { tokens } = this
    const attributes = new Map<string, [string, string]>()
    while (tokens.seesName() && tokens.sees('=', 1)) {
      const name = tokens.next()
      const { namespace, localName } = this.declarations.expand(name, '')
      if (mustBeForeign && (namespace === '' || namespace === relaxNgNamespace))
        fail(name, `the annotation '${name.text}' needs a prefix, bound to a namespace of its own`)
      if (namespace === xmlnsNamespace || (namespace === '' && localName === 'xmlns'))
        fail(name, 'an annotation cannot declare a namespace')
      const key = `${localName} ${namespace}`
      if (attributes.has(key)) fail(name, `the annotation '${name.text}' is given twice`)
      tokens.expect('=')
      attributes.set(key, [localName, tokens.literal()])
    }
    return [...attributes.values()]
  }
}
