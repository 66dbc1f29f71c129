import { type HostOption, resolveHost } from '../../hosts/host.ts'
import type { ValidateResult } from '../../validate/validate.ts'
import type { XmlDocument } from '../../xml/document.ts'
import { atLevels, levelsFrom } from '../levels.ts'
import { type Contents, type LintOptions, lintWithContents } from '../lint.ts'
import { type Claim, claimOf } from './claim.ts'
import { suspectsIn } from './definition.ts'
import { type GuestSigns, isAboutGuest, signsOfGuest, signsSought } from './guests.ts'
import { suspectsInSource } from './templates.ts'

/** What the checks across files need of one file. It is plain data, so a copy keeps none of the file in memory. */
export interface FileFacts {
  readonly claims: readonly Claim[]
  /** For a guest that is plain XML. */
  readonly guest: GuestSigns | undefined
  /** For a snapshot, checkpoint or backup that was checked without its guest. */
  readonly sought: GuestSigns | undefined
}

export interface LintedFile {
  readonly result: ValidateResult
  readonly facts: FileFacts
}

/** Lints one of the files of a run. It needs nothing from the others, so any thread can do it. */
export function lintFile(file: XmlDocument, options: LintOptions): LintedFile {
  const { result, ...contents } = lintWithContents(file, options)
  const { plain } = contents
  const lacksGuest = plain?.model && isAboutGuest(plain.type) && options.domain === undefined
  const facts = {
    claims: claimsIn(file, contents, options),
    guest: plain && signsOfGuest(plain),
    sought: lacksGuest && file.root ? signsSought(file.root) : undefined,
  }
  return { result, facts }
}

function namesOf(hosts: readonly HostOption[]): string {
  return hosts
    .map((host) => resolveHost(host).name)
    .sort()
    .join()
}

/** A finding that is turned off or silenced here makes no claim, so a comment in either file accepts a clash. */
function claimsIn(file: XmlDocument, { plain, sources = [] }: Contents, options: LintOptions): Claim[] {
  const suspects = plain ? suspectsIn(plain) : sources.flatMap((source) => suspectsInSource(source, options))
  const hosts = options.host === undefined ? '' : namesOf([options.host].flat())
  return atLevels(file, suspects, levelsFrom(options.rules)).map((suspect) => claimOf(suspect, file, hosts))
}
