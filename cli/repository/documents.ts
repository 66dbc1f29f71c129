import { hasTemplateMarks, isLibvirtDocument } from '../../lint/recognize.ts'
import { validateDocument } from '../../validate/validate.ts'
import type { Limits, XmlDocument } from '../../xml/document.ts'
import { parseXml } from '../../xml/parse.ts'
import { exitStatus, raiseExitStatus } from '../exit.ts'
import { readableFiles } from '../files.ts'
import { complain, standardError } from '../output.ts'
import { counted } from '../report/reporter.ts'
import { Configs } from './configs.ts'
import { type FoundFile, findFiles, TEMPLATE_NAME } from './find.ts'
import { Ignores } from './ignores.ts'

export interface OpenDocument {
  readonly path: string
  /** As messages name it. */
  readonly name: string
  readonly document: XmlDocument
}

const PROGRESS_AFTER_MILLISECONDS = 500
const PROGRESS_EVERY_MILLISECONDS = 100

/** The libvirt documents among some files, folders and globs, read one at a time. */
export class Repository {
  readonly configs: Configs
  checked = 0
  readonly #files: readonly FoundFile[]
  readonly #limits: Limits
  readonly #skipped = { foreign: 0, templates: 0 }

  constructor(paths: readonly string[], limits: Limits, configFile?: string) {
    this.configs = new Configs(configFile)
    this.#files = findFiles(paths.length > 0 ? paths : ['.'], new Ignores(this.configs))
    this.#limits = limits
  }

  get isOneNamedFile(): boolean {
    return this.#files.length === 1 && this.#files[0]?.isNamed === true
  }

  *documents(): Generator<OpenDocument> {
    let nextProgress = standardError.isTerminal
      ? performance.now() + PROGRESS_AFTER_MILLISECONDS
      : Number.POSITIVE_INFINITY
    for (const [index, { path, isNamed }] of this.#files.entries()) {
      if (performance.now() > nextProgress) {
        standardError.showStatus(`${index} of ${this.#files.length} files`)
        nextProgress = performance.now() + PROGRESS_EVERY_MILLISECONDS
      }
      for (const { name, bytes } of readableFiles([path], this.#limits)) {
        const document = parseXml(bytes, this.#limits)
        const reason = this.#reasonToSkip(path, document)
        if (reason && !isNamed) this.#skipped[reason]++
        else {
          if (reason === 'templates')
            complain(`${name} looks like a template; check what it renders to instead`)
          this.checked++
          yield { path, name, document }
        }
      }
    }
    standardError.showStatus('')
    if (this.checked === 0) {
      complain(`no libvirt document was found${this.skippedInWords && ` (${this.skippedInWords})`}`)
      raiseExitStatus(exitStatus.couldNotRun)
    }
  }

  get skippedInWords(): string {
    const { foreign, templates } = this.#skipped
    const parts = [
      foreign > 0 && counted(foreign, 'other XML file'),
      templates > 0 && counted(templates, 'template'),
    ].filter(Boolean)
    return parts.length > 0 ? `skipped ${parts.join(' and ')}` : ''
  }

  #reasonToSkip(path: string, document: XmlDocument): 'foreign' | 'templates' | undefined {
    // Braces in a description do not make a valid document a template.
    if (TEMPLATE_NAME.test(path) || (hasTemplateMarks(document) && !validateDocument(document).valid))
      return 'templates'
    // What is past a limit or unreadable may well be libvirt's.
    const isUnread = !document.root && document.findings.some(({ code }) => code !== 'missing-root')
    return isUnread || isLibvirtDocument(document) ? undefined : 'foreign'
  }
}
