import type { Diagnostic, Range } from '../../xml/diagnostic.ts'
import type { Suspect } from './definition.ts'
import type { ClashCode } from './need.ts'

/** A need as plain data, which holds no part of its document. */
export interface Claim
  extends Pick<Suspect, 'code' | 'steps' | 'what' | 'identity' | 'owner'>,
    Pick<Diagnostic, 'severity' | 'path' | 'range'> {
  /** The hosts that it is checked for. What is meant for other hosts has its own ports, paths and devices. */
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

/** For each key, its first holder and the first of another name. One of the two is a rival of anyone who has a rival. */
class Holders {
  readonly #first = new Map<string, Holder>()
  readonly #second = new Map<string, Holder>()

  rivalFor(key: string, { identity }: Holder): Holder | undefined {
    const first = this.#first.get(key)
    return first?.identity === identity ? this.#second.get(key) : first
  }

  add(key: string, holder: Holder): void {
    const first = this.#first.get(key)
    if (!first) this.#first.set(key, holder)
    else if (first.identity !== holder.identity && !this.#second.has(key)) this.#second.set(key, holder)
  }
}

/** What the files of one run have claimed so far. Each claim costs the same, however many there are. */
export class Fleet {
  readonly #ofWhole = new Holders()
  readonly #ofPart = new Holders()

  /** Findings for what a file's documents share with earlier ones of other names. */
  admit(file: string, claims: readonly Claim[]): FileDiagnostic[] {
    return claims.flatMap((claim): FileDiagnostic[] => {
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

  /** Records a claim, and returns the first that it clashes with. */
  #enter({ code, hosts, steps, identity, owner, what, range }: Claim, file: string): Holder | undefined {
    const holder = { file, identity, owner, what, range }
    let key = BEYOND_ONE_HOST.includes(code) ? code : `${code} ${hosts}`
    let rival: Holder | undefined
    for (const [index, step] of steps.entries()) {
      if (index > 0) this.#ofPart.add(key, holder)
      key = [key, step].join('\0')
      rival ??= this.#ofWhole.rivalFor(key, holder)
    }
    rival ??= this.#ofPart.rivalFor(key, holder)
    this.#ofWhole.add(key, holder)
    return rival
  }
}
