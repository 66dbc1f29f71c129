import { dirname, resolve } from 'node:path'
import { Fleet } from '../../lint/across/fleet.ts'
import { GuestIndex, type GuestSigns } from '../../lint/across/guests.ts'
import type { LintedFile } from '../../lint/across/lint-file.ts'
import { type LintOptions, lintDocument } from '../../lint/lint.ts'
import type { ValidateResult } from '../../validate/validate.ts'
import { type Diagnostic, VirXmlError } from '../../xml/diagnostic.ts'
import type { XmlDocument } from '../../xml/document.ts'
import { isError } from '../../xml/failure.ts'
import { parseXml } from '../../xml/parse.ts'
import { resultOrError } from '../files.ts'
import { readInput, STANDARD_INPUT } from '../input.ts'
import type { FileResult } from '../report/reporter.ts'

interface Place {
  readonly path: string
  /** The file's name in messages. */
  readonly name: string
}

interface Guest extends Place {
  /** Only for standard input, which cannot be read again. */
  readonly text: string | undefined
}

/** A snapshot, checkpoint or backup, whose guest may come later in the run. These are short. */
interface Waiting extends Place {
  readonly text: string
  readonly options: LintOptions
  readonly sought: GuestSigns
  readonly alone: ValidateResult
  /** Its place among the files of the run. */
  readonly index: number
}

/** The checks that need more than one file of a run. */
export class AcrossFiles {
  readonly #fleet = new Fleet()
  readonly #guests = new GuestIndex<Guest>()
  readonly #waiting: Waiting[] = []
  readonly #named: ReadonlySet<string> | undefined
  #count = 0

  /**
   * `paths` are the command's arguments. `isPartial` means that they are only some of the files, as in a git hook.
   */
  constructor(paths: readonly string[], isPartial: boolean) {
    this.#named = isPartial ? undefined : new Set(paths)
  }

  /**
   * The file's result with its clashes, or undefined if `rest` will give it later. Call it in the order of the run.
   */
  admit(
    { path, name }: Place,
    text: string,
    options: LintOptions,
    linted: LintedFile,
  ): FileResult | undefined {
    const { result, facts } = linted
    const index = this.#count++
    if (result.type === 'domain')
      this.#guests.add({ path, name, text: path === STANDARD_INPUT ? text : undefined }, facts.guest)
    if (facts.sought) {
      this.#waiting.push({ path, name, text, options, sought: facts.sought, alone: result, index })
      return undefined
    }
    const clashes = this.#fleet.admit(name, facts.claims)
    if (clashes.length === 0) return { file: name, ...result }
    const diagnostics = [...result.diagnostics, ...clashes].sort(
      (one, other) => one.range.start.offset - other.range.start.offset,
    )
    return { file: name, ...result, valid: !diagnostics.some(isError), diagnostics }
  }

  /** The results that have waited, each with its place among the files. */
  *rest(): Generator<{ result: FileResult; document: XmlDocument; index: number }> {
    for (const waiting of this.#waiting) {
      const { name, text, options, alone, index } = waiting
      const document = parseXml(text, options.limits)
      const guest = this.#guestOf(waiting)
      const result = (guest && against(guest, document, waiting)) ?? alone
      yield { result: { file: name, ...result }, document, index }
    }
  }

  /** The run's only guest counts if it was named together with the document, or lies beside it. */
  #guestOf({ path, sought }: Waiting): Guest | undefined {
    const named = this.#guests.namedBy(sought)
    const { sole } = this.#guests
    if (named || sought.uuid || !sole || !this.#named) return named
    const areNamed = this.#named.has(path) && this.#named.has(sole.path)
    return areNamed || dirname(resolve(path)) === dirname(resolve(sole.path)) ? sole : undefined
  }
}

/**
 * Lints a document against its guest. Undefined if libvirt would refuse the guest, which is reported in its own file.
 */
function against(
  guest: Guest,
  document: XmlDocument,
  { options, alone }: Waiting,
): ValidateResult | undefined {
  const domain = guest.text ?? readInput(guest.path, options.limits)
  const result = resultOrError(() => lintDocument(document, { ...options, domain }))
  if (result instanceof VirXmlError) return undefined
  const keyOf = ({ code, range }: Diagnostic): string => `${code} ${range.start.offset}`
  const known = new Set(alone.diagnostics.map(keyOf))
  const diagnostics = result.diagnostics.map((found) =>
    known.has(keyOf(found)) ? found : { ...found, message: `${found.message} (the guest is ${guest.name})` },
  )
  return { ...result, diagnostics }
}
