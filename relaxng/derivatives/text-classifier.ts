import type { XmlElement } from '../../xml/tree.ts'
import { createDatatype, type Datatype } from '../datatypes/library.ts'
import { collapseWhiteSpace, type Namespaces } from '../datatypes/value-space.ts'
import type { Data, Pattern, Value } from '../pattern.ts'
import type { Term } from './term.ts'

/** Which readers in a list accepted something: one character for each, whose code is that reader's index. */
export type Outcome = string

/** Whether a pattern matches these texts, one after the other. */
type MatchTexts = (pattern: Pattern, texts: readonly string[], scope: XmlElement | undefined) => boolean

type Classify = (text: string, scope: XmlElement | undefined) => Outcome

/** Builds functions that sort a text by which data, value and list readers take it. */
export class TextClassifiers {
  /** True once a datatype has been met for which the prefixes in scope matter. */
  dependOnScope = false
  private readonly datatypes = new Map<string, Datatype>()
  private readonly matchTexts: MatchTexts

  constructor(matchTexts: MatchTexts) {
    this.matchTexts = matchTexts
  }

  create(readers: readonly Term[]): Classify {
    const enumerations = new Map<Datatype, Map<string | undefined, Outcome>>()
    const tests: Classify[] = []
    readers.forEach(({ reader }, index) => {
      const mark = String.fromCharCode(index)
      if (reader?.kind === 'value') {
        const datatype = this.datatypeOf(reader)
        const values = enumerations.get(datatype) ?? new Map()
        const value = datatype.canonical(reader.value, reader.namespaces)
        if (value !== undefined) values.set(value, (values.get(value) ?? '') + mark)
        enumerations.set(datatype, values)
      } else if (reader?.kind === 'data') {
        tests.push(this.dataTest(reader, mark))
      } else if (reader) {
        tests.push((text, scope) => (this.matchTexts(reader.content, tokensOf(text), scope) ? mark : ''))
      }
    })
    for (const [datatype, values] of enumerations) {
      tests.push((text, scope) => values.get(canonical(datatype, text, scope)) ?? '')
    }
    if (tests.length === 1 && tests[0]) return tests[0]
    return (text, scope) => {
      let outcome = ''
      for (const test of tests) outcome += test(text, scope)
      return outcome
    }
  }

  private dataTest(data: Data, mark: Outcome): Classify {
    const datatype = this.datatypeOf(data)
    return (text, scope) => {
      if (canonical(datatype, text, scope) === undefined) return ''
      return data.except && this.matchTexts(data.except, [text], scope) ? '' : mark
    }
  }

  /** Patterns of the same type and parameters share one datatype, and so its automata. */
  private datatypeOf(pattern: Data | Value): Datatype {
    const params = pattern.kind === 'data' ? pattern.params : []
    let key = pattern.library + pattern.type
    for (const { name, value } of params) key += `\0${name}\0${value}`
    let datatype = this.datatypes.get(key)
    if (!datatype) {
      datatype = createDatatype(pattern.library, pattern.type, params)
      this.datatypes.set(key, datatype)
      this.dependOnScope ||= datatype.contextDependent
    }
    return datatype
  }
}

function canonical(datatype: Datatype, text: string, scope: XmlElement | undefined): string | undefined {
  return datatype.canonical(text, datatype.contextDependent ? namespacesInScope(scope) : undefined)
}

function tokensOf(text: string): string[] {
  const collapsed = collapseWhiteSpace(text)
  return collapsed ? collapsed.split(' ') : []
}

export function namespacesInScope(element: XmlElement | undefined): Namespaces {
  const namespaces: Record<string, string> = Object.create(null)
  for (let scope = element; scope; scope = scope.parent) {
    for (const { name, value } of scope.namespaceDeclarations)
      namespaces[name.slice('xmlns:'.length)] ??= value
  }
  return namespaces
}
