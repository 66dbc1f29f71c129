import type { Diagnostic } from '../../xml/diagnostic.ts'
import { type Claim, unpacked } from './claim.ts'
import { Holdings } from './holdings.ts'
import type { ClashCode } from './need.ts'

/** A finding in a run over several files. */
export interface FileDiagnostic extends Diagnostic {
  /** The file that `related` is in, where that is another. */
  relatedFile?: string
}

/** All that is remembered of a claim. */
interface Holder extends Pick<Claim, 'identity' | 'details'> {
  readonly file: string
}

const MESSAGES: Readonly<Record<ClashCode, (what: string, other: string, itsOwn: string) => string>> = {
  'duplicate-uuid': (what, other) =>
    `${other} has ${what} too, and a host takes only one of them; leave out <uuid>, or give each its own`,
  'duplicate-mac': (what, other) => `${other} has ${what} too; give each its own, or leave out <mac>`,
  'duplicate-image': (what, other) =>
    `${other} uses ${what} too, and one of them writes to it, so they cannot both run; give each its own`,
  'duplicate-host-device': (what, other) =>
    `${other} is given ${what} too, so they cannot both run; give each its own`,
  'duplicate-port': (what, other) =>
    `${other} listens on ${what} too, so they cannot both run; use another port`,
  'duplicate-bridge': (what, other) =>
    `${other} creates ${what} too, and a host takes only one of them; use another name, or let libvirt choose`,
  'overlapping-subnets': (what, other, itsOwn) =>
    `the subnet of ${what} overlaps that of ${itsOwn} in ${other}, and a host cannot route to both; use another subnet`,
  'duplicate-pool-path': (what, other) =>
    `${other} has ${what} too, and a host takes only one of them; use another folder`,
}

/** What the files of one run have claimed so far. */
export class Fleet {
  readonly #holdings = new Holdings<Holder>()

  /** Records a file's claims, and returns the clashes with earlier documents that have another name. */
  admit(file: string, claims: readonly Claim[]): FileDiagnostic[] {
    const clashes: FileDiagnostic[] = []
    for (const { key, identity, details } of claims) {
      const holder = { file, identity, details }
      const rival = this.#holdings.enter(key, holder)
      if (rival) clashes.push(clashOf(holder, rival))
    }
    return clashes
  }
}

function clashOf(holder: Holder, rival: Holder): FileDiagnostic {
  const { code, severity, path, range, what } = unpacked(holder.details)
  const theirs = unpacked(rival.details)
  const { line } = theirs.range.start
  const isElsewhere = rival.file !== holder.file
  const other = `${theirs.owner} (${isElsewhere ? `${rival.file}:${line}` : `line ${line}`})`
  return {
    code,
    severity,
    message: MESSAGES[code](what, other, theirs.what),
    path,
    range,
    related: theirs.range,
    ...(isElsewhere && { relatedFile: rival.file }),
  }
}
