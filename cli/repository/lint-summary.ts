import type { Diagnostic } from '../../xml/diagnostic.ts'
import { counted } from '../report/reporter.ts'
import type { Repository } from './documents.ts'

/** What a run of lint has found and fixed so far. */
export class Tally {
  readonly found = { error: 0, warning: 0, info: 0 }
  fixed = 0
  readonly #fixable = { safely: 0, byGuess: 0 }

  add(diagnostics: readonly Diagnostic[]): void {
    for (const { severity, fix } of diagnostics) {
      this.found[severity]++
      if (fix) this.#fixable[fix.safe ? 'safely' : 'byGuess']++
    }
  }

  /** The last line of the run; empty when there is nothing to say. */
  summary({ checked, skippedInWords }: Repository): string {
    const { error, warning, info } = this.found
    const { safely, byGuess } = this.#fixable
    const parts = [
      error + warning > 0 &&
        `${counted(error, 'error')} and ${counted(warning, 'warning')} in ${counted(checked, 'file')}`,
      info > 0 && counted(info, 'note'),
      this.fixed > 0 && `fixed ${this.fixed}`,
      safely > 0 && `--fix mends ${safely}`,
      byGuess > 0 && `--unsafe-fixes guesses at ${byGuess}`,
      checked > 0 && skippedInWords,
    ]
    return parts.filter(Boolean).join('; ')
  }
}
