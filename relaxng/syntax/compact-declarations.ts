import { xsdLibrary } from '../datatypes/library.ts'
import type { Token, Tokens } from './compact-tokens.ts'
import { splitName, xmlNamespace } from './names.ts'
import { fail, type Place } from './source.ts'
import { checkLibraryUri } from './uri.ts'

/** The `namespace` and `datatypes` lines that open a schema in compact syntax. */
export class Declarations {
  readonly prefixes = new Map([['xml', xmlNamespace]])
  defaultNamespace: string
  private readonly libraries = new Map([['xsd', xsdLibrary]])
  private readonly declared = new Set<string>()
  private readonly tokens: Tokens

  constructor(tokens: Tokens, inherited: string) {
    this.tokens = tokens
    this.defaultNamespace = inherited
    for (;;) {
      if (tokens.sees('default') || tokens.sees('namespace')) this.readNamespace(inherited)
      else if (tokens.accept('datatypes')) this.readLibrary()
      else break
    }
  }

  namespace(prefix: string, at: Place): string {
    return (
      this.prefixes.get(prefix) ??
      fail(at, `the prefix '${prefix}' is not declared; this file needs: namespace ${prefix} = "…"`)
    )
  }

  library(prefix: string, at: Place): string {
    return this.libraries.get(prefix) ?? fail(at, `the datatypes prefix '${prefix}' is not declared`)
  }

  expand(name: Token, unprefixed: string): { namespace: string; localName: string } {
    const [prefix, localName] = splitName(name.text)
    return { namespace: prefix ? this.namespace(prefix, name) : unprefixed, localName }
  }

  private readNamespace(inherited: string): void {
    const { tokens } = this
    const at = tokens.peek()
    const isDefault = tokens.accept('default')
    tokens.expect('namespace')
    const prefix = isDefault && tokens.sees('=') ? undefined : this.readPrefix('namespace')
    tokens.expect('=')
    const uri = tokens.accept('inherit') ? inherited : tokens.literal()
    if (prefix === 'xmlns') fail(at, "the prefix 'xmlns' cannot be declared")
    if (prefix && (prefix === 'xml') !== (uri === xmlNamespace))
      fail(at, `the prefix 'xml' and the namespace ${xmlNamespace} go only with each other`)
    if (prefix) this.prefixes.set(prefix, uri)
    if (!isDefault) return
    this.declareOnce('the default namespace', at)
    this.defaultNamespace = uri
  }

  private readLibrary(): void {
    const prefix = this.readPrefix('datatypes')
    this.tokens.expect('=')
    const at = this.tokens.peek()
    this.libraries.set(prefix, checkLibraryUri(this.tokens.literal(), at))
  }

  private readPrefix(kind: string): string {
    const prefix = this.tokens.take('a prefix', 'identifier', 'keyword')
    this.declareOnce(`the ${kind} prefix '${prefix.text}'`, prefix)
    return prefix.text
  }

  private declareOnce(what: string, at: Place): void {
    if (this.declared.has(what)) fail(at, `${what} is declared twice`)
    this.declared.add(what)
  }
}
