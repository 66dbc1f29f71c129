import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { RelaxNGValidator, XmlDocument } from 'libxml2-wasm'
import { xmlRegisterFsInputProviders } from 'libxml2-wasm/lib/nodejs.mjs'
import { normalize, validate } from 'virxml'
import { oracleCommand, oracleSuites, upstreamSchemaFolder } from '../tools/reference.ts'
import { validDomains } from './documents.ts'
import { inTurns, millisecondsOf, report, rounded } from './measure.ts'

const WARMING_ROUNDS = 5

/** A warmed measure of the microseconds that work takes for one document. */
function perDocument(
  documents: readonly Uint8Array[],
  work: (document: Uint8Array) => unknown,
): () => number {
  const measure = (): number =>
    (millisecondsOf(() => documents.forEach((one) => void work(one))) * 1000) / documents.length
  for (let round = 0; round < WARMING_ROUNDS; round++) measure()
  // Starting the peer's process makes the next round slow.
  return () => [measure(), measure()][1] ?? Number.NaN
}

function libxml2Validator(): (document: Uint8Array) => void {
  xmlRegisterFsInputProviders()
  const url = join(upstreamSchemaFolder('12.8.0'), 'domain.rng')
  const validator = RelaxNGValidator.fromDoc(XmlDocument.fromBuffer(readFileSync(url), { url }))
  return (bytes) => {
    const document = XmlDocument.fromBuffer(bytes)
    validator.validate(document)
    document.dispose()
  }
}

function testDriver(guests: readonly Uint8Array[]): () => number {
  const script = readFileSync(new URL('test-driver.py', import.meta.url), 'utf8')
  const input = JSON.stringify(guests.map((bytes) => new TextDecoder().decode(bytes)))
  return () =>
    Number(execFileSync(oracleCommand, ['run', oracleSuites['12.8.0'], 'python3', '-c', script], { input }))
}

function compare(work: string, peer: string, [ours, theirs]: [number, number]): void {
  report(work, `${rounded(ours)} µs; ${peer} ${rounded(theirs)} µs; ${rounded(theirs / ours)}× as fast`)
}

export function benchLibrary(): void {
  const entries = validDomains()
  const domains = entries.map((entry) => entry.input())
  compare(
    'validate, warm',
    'libxml2-wasm',
    inTurns(
      7,
      perDocument(domains, (bytes) => validate(bytes)),
      perDocument(domains, libxml2Validator()),
    ),
  )
  const guests = entries.filter((entry) => entry.answer('generic')?.xml).map((entry) => entry.input())
  const normalizing = perDocument(guests, (bytes) =>
    normalize(bytes, { driver: 'generic', secure: true, inactive: true }),
  )
  compare('normalize, warm', 'test driver', inTurns(5, normalizing, testDriver(guests)))
}
