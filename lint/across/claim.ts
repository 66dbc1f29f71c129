import type { Diagnostic, Severity } from '../../xml/diagnostic.ts'
import type { XmlDocument } from '../../xml/document.ts'
import { pathOf, rangeOf } from '../../xml/locate.ts'
import type { Suspect } from './definition.ts'
import { type ClashCode, keyOf } from './need.ts'

/** A need as three strings, which are quick to pass between threads and take little memory. */
export interface Claim {
  /** Two claims clash if the key of one starts with that of the other, and their identities differ. */
  readonly key: string
  readonly identity: string
  /** Only a clash needs these. See `unpacked`. */
  readonly details: string
}

type Details = Pick<Suspect, 'code' | 'what' | 'owner'> & Pick<Diagnostic, 'severity' | 'path' | 'range'>

type Place = [line: number, column: number, offset: number]
type Packed = [
  code: ClashCode,
  severity: Severity,
  path: string,
  what: string,
  owner: string,
  start: Place,
  end: Place,
]

/** These must be unique wherever the guests run. */
const BEYOND_ONE_HOST: readonly ClashCode[] = ['duplicate-uuid', 'duplicate-mac']

/** `hosts` names those that it is checked for. Documents for different hosts do not clash over ports, paths or devices. */
export function claimOf(suspect: Suspect, file: XmlDocument, hosts: string): Claim {
  const { code, severity, key, what, identity, owner } = suspect
  const { start, end } = rangeOf(file, suspect.span)
  const packed: Packed = [
    code,
    severity,
    pathOf(suspect.node),
    what,
    owner,
    [start.line, start.column, start.offset],
    [end.line, end.column, end.offset],
  ]
  return {
    key: keyOf(code, BEYOND_ONE_HOST.includes(code) ? '' : hosts) + key,
    identity,
    details: JSON.stringify(packed),
  }
}

export function unpacked(details: string): Details {
  const [code, severity, path, what, owner, start, end]: Packed = JSON.parse(details)
  const positionAt = ([line, column, offset]: Place): Details['range']['start'] => ({ line, column, offset })
  return { code, severity, path, what, owner, range: { start: positionAt(start), end: positionAt(end) } }
}
