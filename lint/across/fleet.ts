import type { Diagnostic, Range } from '../../xml/diagnostic.ts'
import { flatMapped } from '../../xml/flat-mapped.ts'
import type { Suspect } from './definition.ts'
import { Holdings } from './holdings.ts'
import { type ClashCode, keyOf } from './need.ts'

/** A need as plain data, which holds no part of its document. */
export interface Claim
  extends Pick<Suspect, 'code' | 'key' | 'what' | 'identity' | 'owner'>,
    Pick<Diagnostic, 'severity' | 'path' | 'range'> {
  /** The hosts that it is checked for. Documents for different hosts do not clash over ports, paths or devices. */
  readonly hosts: string
}

/** A finding in a run over several files. */
export interface FileDiagnostic extends Diagnostic {
  /** The file that `related` is in, where that is another. */
  relatedFile?: string
}

/** All that is remembered of a claim. */
interface Holder extends Pick<Claim, 'identity' | 'owner' | 'what'> {
  readonly file: string
  readonly range: Range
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

/** These must be unique wherever the guests run. */
const BEYOND_ONE_HOST: readonly ClashCode[] = ['duplicate-uuid', 'duplicate-mac']

/** What the files of one run have claimed so far. */
export class Fleet {
  readonly #holdings = new Holdings<Holder>()

  /** Records a file's claims, and returns the clashes with earlier documents that have another name. */
  admit(file: string, claims: readonly Claim[]): FileDiagnostic[] {
    return flatMapped(claims, (claim): FileDiagnostic[] => {
      const rival = this.#enter(claim, file)
      if (!rival) return []
      const { code, severity, path, range, what } = claim
      const { line } = rival.range.start
      const isElsewhere = rival.file !== file
      const other = `${rival.owner} (${isElsewhere ? `${rival.file}:${line}` : `line ${line}`})`
      const message = MESSAGES[code](what, other, rival.what)
      return [
        {
          code,
          severity,
          message,
          path,
          range,
          related: rival.range,
          ...(isElsewhere && { relatedFile: rival.file }),
        },
      ]
    })
  }

  #enter({ code, hosts, key, identity, owner, what, range }: Claim, file: string): Holder | undefined {
    const realm = keyOf(code, BEYOND_ONE_HOST.includes(code) ? '' : hosts)
    return this.#holdings.enter(realm + key, { file, identity, owner, what, range })
  }
}
