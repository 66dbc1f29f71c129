import { holdsLibvirtXml } from '../../lint/recognize.ts'
import { isAboutBytes } from '../../xml/codes.ts'
import type { Finding } from '../../xml/diagnostic.ts'
import type { Limits } from '../../xml/document.ts'
import { exitStatus, raiseExitStatus } from '../exit.ts'
import { readableFiles } from '../files.ts'
import { complain, printable, standardError } from '../output.ts'
import { withProgress } from '../progress.ts'
import { counted } from '../report/reporter.ts'
import { Configs } from './configs.ts'
import { FileFinder, type FoundFile } from './find.ts'
import { type OpenDocument, openDocument } from './open-document.ts'

export interface RepositoryOptions {
  /** The virxml.json to use in place of the nearest. */
  readonly config?: string | undefined
  /** Treat a named file as if it had been found in a folder, and do not fail if no document is left. */
  readonly skipUnrelated?: boolean | undefined
  /** List each skipped file, and why. */
  readonly verbose?: boolean | undefined
  /** In a folder, skip everything but whole documents in plain XML. */
  readonly plainOnly?: boolean | undefined
}

const XML_IN_NAME = /\.xml(\.\w+)?$/i
const KIND_NOUNS = { template: 'template', fragment: 'fragment', container: 'file with embedded XML' }

function isUnread(finding: Finding): boolean {
  return isAboutBytes(finding) || finding.code === 'nesting-too-deep'
}

/** The libvirt documents among some files, folders and globs, read one at a time. */
export class Repository {
  readonly configs: Configs
  files: readonly FoundFile[] = []
  checked = 0
  #hasOthers = false
  readonly #limits: Limits
  readonly #options: RepositoryOptions
  /** How many were skipped, by what the summary calls them. */
  readonly #skipped = new Map<string, number>()

  static async of(
    paths: readonly string[],
    limits: Limits,
    options: RepositoryOptions = {},
  ): Promise<Repository> {
    const repository = new Repository(limits, options)
    const finder = new FileFinder(repository.configs, (path, reason) => repository.#skip(path, reason))
    repository.files = await finder.find(paths.length > 0 ? paths : ['.'], options.skipUnrelated === true)
    return repository
  }

  private constructor(limits: Limits, options: RepositoryOptions) {
    this.configs = new Configs(options.config)
    this.#limits = limits
    this.#options = options
  }

  get isOneNamedFile(): boolean {
    return this.files.length === 1 && this.files[0]?.isNamed === true
  }

  *documents(): Generator<OpenDocument> {
    for (const file of withProgress(this.files)) {
      const open = this.open(file)
      if (open) yield open
    }
    this.complainIfEmpty()
  }

  /** Undefined for a file that is skipped or cannot be read. */
  open({ path, isNamed }: FoundFile): OpenDocument | undefined {
    const [file] = readableFiles([path], this.#limits)
    const open = file && openDocument(path, file, this.configs.forFile(path))
    if (!open || !this.#isWanted(open, isNamed)) return undefined
    const { kind, name } = open
    if (this.#options.plainOnly && !isNamed && kind !== 'xml') {
      this.#hasOthers = true
      this.#skip(name, `it is a ${KIND_NOUNS[kind]}, which only lint checks`, KIND_NOUNS[kind])
      return undefined
    }
    this.checked++
    return open
  }

  complainIfEmpty(): void {
    if (this.checked > 0 || this.#options.skipUnrelated) return
    const what = this.#hasOthers ? 'plain libvirt document' : 'libvirt document'
    complain(`no ${what} was found${this.skippedInWords && ` (${this.skippedInWords})`}`)
    raiseExitStatus(exitStatus.couldNotRun)
  }

  get skippedInWords(): string {
    const parts = [...this.#skipped].map(([noun, count]) =>
      noun.replace(/^.*?(file|template|fragment)/, (head) => counted(count, head)),
    )
    return parts.length > 0 ? `skipped ${parts.join(' and ')}` : ''
  }

  #isWanted({ path, name, document, kind, reading }: OpenDocument, isNamed: boolean): boolean {
    const isXml = XML_IN_NAME.test(path)
    const [whyUnread] = document.root ? [] : document.findings.filter(isUnread)
    // A file that is past a limit or cannot be decoded may still be libvirt's.
    if ((isNamed && kind !== 'container') || (whyUnread && (isXml || isNamed))) return true
    if (holdsLibvirtXml(document, reading)) return true
    const reason = whyUnread?.message ?? (isXml ? "it is not libvirt's XML" : 'it holds no libvirt XML')
    this.#skip(name, reason, isXml ? 'other XML file' : undefined)
    return false
  }

  /** Only files that are given a `noun` are counted in the summary. */
  #skip(name: string, reason: string, noun?: string): void {
    if (noun) this.#skipped.set(noun, (this.#skipped.get(noun) ?? 0) + 1)
    if (this.#options.verbose) standardError.write(`skipped ${printable(name)}: ${printable(reason)}\n`)
  }
}
