import type { HostOption } from '../hosts/host.ts'
import type { Driver } from '../normalize/context.ts'
import { type Diagnostic, VirXmlError } from '../xml/diagnostic.ts'
import type { Input, Limits } from '../xml/document.ts'
import { parseXml } from '../xml/parse.ts'
import { abiPolicy, prepareForAbi } from './abi/policy.ts'
import { type Change, describeChange } from './change.ts'
import { compare } from './compare.ts'
import { withoutEchoes } from './difference.ts'
import { leaveOut } from './drift/ignore.ts'
import { driftPolicy, exactPolicy } from './drift/policy.ts'
import { originOf, readSide, requireSameKind } from './sides.ts'

export interface DiffOptions {
  /** Compare the full normal forms: what libvirt chose, and a running guest's state, count too. */
  exact?: boolean | undefined
  /** Report only what makes libvirt refuse to migrate or restore the actual guest as the desired one. */
  abi?: boolean | undefined
  /** Parts to leave out, such as /domain/metadata, //alias or devices/disk[target/@dev='sda']. */
  ignore?: readonly string[] | undefined
  /** False leaves passwords out, for an actual document that was dumped without them. */
  secure?: boolean | undefined
  /** The release that would define the desired document; the newest known by default. */
  libvirt?: string | undefined
  /** The host that would define it. */
  host?: HostOption | undefined
  driver?: Driver | undefined
  limits?: Limits | undefined
}

export interface DiffResult {
  equal: boolean
  changes: Change[]
  /** Present if libvirt would drop or refuse part of either document. What it drops is not compared. */
  diagnostics?: (Diagnostic & { document: 'desired' | 'actual' })[]
}

/** Whether defining the desired document would change the actual one. Throws a VirXmlError for bad input. */
export function diff(desired: Input, actual: Input, options: DiffOptions = {}): DiffResult {
  const { exact = false, abi = false, ignore = [], secure = true, libvirt, host, driver, limits } = options
  if (exact && abi) throw new VirXmlError('invalid-option', "give 'exact' or 'abi', not both")
  const documents = { desired: parseXml(desired, limits), actual: parseXml(actual, limits) }
  const reading = { secure, libvirt, host, driver, inactive: !exact }
  const wanted = readSide('desired', documents.desired, reading)
  const found = readSide('actual', documents.actual, reading)
  requireSameKind(wanted, found)
  if (abi && wanted.model.name !== 'domain')
    throw new VirXmlError('invalid-option', `'abi' compares guests, not a <${wanted.model.name}>`)
  leaveOut(ignore, [wanted.model, found.model])
  if (abi) for (const { model } of [wanted, found]) prepareForAbi(model)
  const origin = originOf(found)
  const policy = exact ? exactPolicy : abi ? abiPolicy(origin) : driftPolicy(origin)
  const differences = withoutEchoes(compare({ desired: wanted.model, actual: found.model }, policy))
  const changes = differences.map((difference) => describeChange(difference, documents))
  const diagnostics = [...wanted.diagnostics, ...found.diagnostics]
  return { equal: changes.length === 0, changes, ...(diagnostics.length > 0 && { diagnostics }) }
}
