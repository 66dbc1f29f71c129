import type { XmlDocument } from '../xml/document.ts'
import { syntaxOf, withoutTemplateSuffix } from './detect.ts'
import { homesOf } from './fragment.ts'
import type { TemplateOptions } from './options.ts'

/** A kind of file that can have documents inside it. */
export type Container = 'yaml' | 'script' | 'markdown'

const CONTAINERS: readonly [RegExp, Container][] = [
  [/\.(ya?ml|sls)$/i, 'yaml'],
  [/\.(sh|bash|ksh|zsh|bats|tf)$|(^|[\\/])Vagrantfile$/i, 'script'],
  [/\.(md|markdown)$/i, 'markdown'],
]

export const SHELL_SCRIPT_START = /^#![^\n]{0,60}\b(ba|da|k|z)?sh\b/

/** By its name, under any template suffix, or else by its first line. */
export function containerOf(fileName: string, text = ''): Container | undefined {
  const byFirstLine = SHELL_SCRIPT_START.test(text) ? 'script' : undefined
  // Nearly every file has this suffix, and the patterns are slow.
  if (fileName.endsWith('.xml')) return byFirstLine
  const name = withoutTemplateSuffix(fileName)
  return CONTAINERS.find(([suffix]) => suffix.test(name))?.[1] ?? byFirstLine
}

const PASTED: readonly [RegExp, string][] = [
  [/^[ \t]{0,20}(```|~~~)/m, 'pasted.md'],
  [/^(---|(- +)?[\w.-]{1,100}:)(\s|$)/m, 'pasted.yml'],
  [/<<[-~]?[ \t]?['"\\]?\w/, 'pasted.sh'],
]

/** Makes up a file name that fits what a pasted text looks like. Undefined for XML and its templates. */
export function nameForPasted(text: string): string | undefined {
  if (/^\s*[<{]/.test(text) || SHELL_SCRIPT_START.test(text)) return undefined
  return PASTED.find(([sign]) => sign.test(text))?.[1]
}

export type FileKind = 'xml' | 'template' | 'container'

/** `document` is the file, parsed as if it were plain XML. */
export function kindOfFile(document: XmlDocument, options: TemplateOptions = {}): FileKind {
  if (containerOf(options.fileName ?? '', document.text)) return 'container'
  return syntaxOf(document, options) ? 'template' : 'xml'
}

/** Why formatting leaves a file alone, as in "vm.xml is a template". Undefined for a whole, plain document. */
export function whyLeftAlone(document: XmlDocument, options: TemplateOptions = {}): string | undefined {
  const kind = kindOfFile(document, options)
  if (kind !== 'xml') return kind === 'template' ? 'is a template' : 'has its XML inside another language'
  return homesOf(document).length > 0 ? 'is only a part of a document' : undefined
}
