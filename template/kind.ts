import type { XmlDocument } from '../xml/document.ts'
import { syntaxOf, withoutTemplateSuffix } from './detect.ts'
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
  const name = withoutTemplateSuffix(fileName)
  return (
    CONTAINERS.find(([suffix]) => suffix.test(name))?.[1] ??
    (SHELL_SCRIPT_START.test(text) ? 'script' : undefined)
  )
}

export type FileKind = 'xml' | 'template' | 'container'

/** `document` is the file, parsed as if it were plain XML. */
export function kindOfFile(document: XmlDocument, options: TemplateOptions = {}): FileKind {
  if (containerOf(options.fileName ?? '', document.text)) return 'container'
  return syntaxOf(document, options) ? 'template' : 'xml'
}
