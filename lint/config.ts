import { type Node, type ParseError, parseTree, printParseErrorCode } from 'jsonc-parser'
import { type Driver, drivers } from '../normalize/context.ts'
import { quoted } from '../normalize/describe.ts'
import { resolveTarget } from '../schemas/releases.ts'
import { checkTemplateOptions, type TemplateOptions, templateSyntaxes } from '../template/options.ts'
import { decode } from '../xml/decode.ts'
import { VirXmlError } from '../xml/diagnostic.ts'
import type { Input } from '../xml/document.ts'
import { faultOfRule, type Level, type RuleLevels } from './levels.ts'

export const CONFIG_NAME = 'virxml.json'

export interface Config {
  readonly libvirt?: readonly string[]
  /** Names of built-in hosts, or paths of profiles from the folder of the file. */
  readonly host?: readonly string[]
  readonly driver?: Driver
  readonly advice?: boolean
  readonly rules?: RuleLevels
  /** Patterns as in .gitignore, from the folder of the file. */
  readonly ignore?: readonly string[]
  /** More files to read in a folder, as patterns of the same kind. */
  readonly include?: readonly string[]
  /** From the setting `template`. */
  readonly syntaxes?: readonly TemplateSetting[]
  readonly placeholders?: readonly string[]
}

/** The template syntax for the files that match some patterns or, without patterns, for all files. */
interface TemplateSetting {
  readonly files?: readonly string[]
  readonly syntax: TemplateOptions['template']
}

const KEYS = [
  '$schema',
  'libvirt',
  'host',
  'driver',
  'advice',
  'rules',
  'ignore',
  'include',
  'template',
  'placeholders',
]

/** Reads a virxml.json, comments allowed. Throws a VirXmlError that names the place of the first mistake. */
export function parseConfig(input: Input, name: string): Config {
  const { text, finding } = decode(input)
  const fail = (offset: number, message: string): never => {
    const lines = text.slice(0, offset).split(/\r\n?|\n/)
    throw new VirXmlError(
      'invalid-option',
      `${name}:${lines.length}:${(lines.at(-1)?.length ?? 0) + 1}: ${message}`,
    )
  }
  if (finding) fail(finding.span.start, finding.message)
  const errors: ParseError[] = []
  const root = parseTree(text, errors, { allowTrailingComma: true })
  if (errors[0])
    fail(
      errors[0].offset,
      `this is not JSON: ${printParseErrorCode(errors[0].error)
        .replace(/\B[A-Z]/g, ' $&')
        .toLowerCase()}`,
    )

  const entriesOf = (node: Node | undefined, what: string): [Node, Node][] => {
    if (node?.type !== 'object') return fail(node?.offset ?? 0, `${what} must be an object`)
    return (node.children ?? []).flatMap(({ children: [key, value] = [] }) =>
      key && value ? [[key, value] satisfies [Node, Node]] : [],
    )
  }
  const textsOf = (node: Node, check: (text: string) => void = () => {}): string[] =>
    (node.type === 'array' ? (node.children ?? []) : [node]).map((item) => {
      if (item.type !== 'string') fail(item.offset, 'this must be a string, in double quotes')
      try {
        check(item.value)
      } catch (error) {
        fail(item.offset, error instanceof Error ? error.message : String(error))
      }
      return item.value
    })
  const ruleOf = ([code, level]: [Node, Node]): [string, Level] => {
    const fault = faultOfRule(code.value, level.value)
    return fault ? fail(code.offset, fault) : [code.value, level.value]
  }
  const driverOf = ({ offset, value }: Node): Driver =>
    drivers.find((driver) => driver === value) ?? fail(offset, `'driver' must be "${drivers.join('" or "')}"`)
  const flagOf = ({ offset, type, value }: Node): boolean =>
    type === 'boolean' ? value : fail(offset, 'this must be true or false, without quotes')
  const syntaxOf = ({ offset, value }: Node): TemplateOptions['template'] =>
    [...templateSyntaxes, 'none' as const].find((syntax) => syntax === value) ??
    fail(offset, `a template's syntax must be "${templateSyntaxes.join('", "')}" or "none"`)
  const templateSettingsOf = (node: Node): TemplateSetting[] =>
    node.type === 'object'
      ? entriesOf(node, "'template'").map(([files, syntax]) => ({
          files: [files.value],
          syntax: syntaxOf(syntax),
        }))
      : [{ syntax: syntaxOf(node) }]
  const checkPlaceholder = (text: string): void => checkTemplateOptions({ placeholders: [text] })

  let config: Config = {}
  for (const [key, value] of entriesOf(root, 'the configuration')) {
    if (key.value === 'libvirt') config = { ...config, libvirt: textsOf(value, resolveTarget) }
    else if (key.value === 'host') config = { ...config, host: textsOf(value) }
    else if (key.value === 'driver') config = { ...config, driver: driverOf(value) }
    else if (key.value === 'advice') config = { ...config, advice: flagOf(value) }
    else if (key.value === 'ignore') config = { ...config, ignore: textsOf(value) }
    else if (key.value === 'include') config = { ...config, include: textsOf(value) }
    else if (key.value === 'template') config = { ...config, syntaxes: templateSettingsOf(value) }
    else if (key.value === 'placeholders')
      config = { ...config, placeholders: textsOf(value, checkPlaceholder) }
    else if (key.value === 'rules')
      config = { ...config, rules: Object.fromEntries(entriesOf(value, "'rules'").map(ruleOf)) }
    else if (key.value !== '$schema')
      fail(key.offset, `${quoted(key.value)} is not a setting; the settings are ${KEYS.slice(1).join(', ')}`)
  }
  return config
}
