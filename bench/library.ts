import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { RelaxNGValidator, XmlDocument } from 'libxml2-wasm'
import { xmlRegisterFsInputProviders } from 'libxml2-wasm/lib/nodejs.mjs'
import type { NormalizeOptions } from 'virxml'
import * as virxml from 'virxml'
import { readCorpus } from '../tools/conformance/corpus.ts'
import { hostCommand, oracleCommand, oracleSuites, upstreamSchemaFolder } from '../tools/reference.ts'
import { baselineFile } from './baseline.ts'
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

/** `command` runs what follows it beside a real libvirt. */
function defineAndDump(guests: readonly Uint8Array[], command: string, ...args: string[]): () => number {
  const script = readFileSync(new URL('define-and-dump.py', import.meta.url), 'utf8')
  const input = JSON.stringify(guests.map((bytes) => new TextDecoder().decode(bytes)))
  const env = { ...process.env, LIBVIRT_DEFAULT_URI: undefined }
  return () => Number(execFileSync(command, [...args, '/usr/bin/python3', '-c', script], { input, env }))
}

function compare(work: string, peer: string, [ours, theirs]: [number, number]): void {
  report(work, `${rounded(ours)} µs; ${peer} ${rounded(theirs)} µs; ${rounded(theirs / ours)}× as fast`)
}

const AS_STORED = { secure: true, inactive: true } as const

function normalizing(
  library: typeof virxml,
  guests: readonly Uint8Array[],
  options: NormalizeOptions,
): () => number {
  return perDocument(guests, (bytes) => {
    try {
      // Taking a character makes the engine join the text's pieces, as any use of it would.
      library.normalize(bytes, options).xml.charCodeAt(0)
    } catch (error) {
      if (!(error instanceof library.VirXmlError)) throw error
    }
  })
}

async function benchQemuGuests(): Promise<void> {
  const baseline: typeof virxml = await import(baselineFile('index.js'))
  const guests = readCorpus().flatMap((entry) => (entry.answer('qemu')?.xml ? [entry.input()] : []))
  const options = { ...AS_STORED, driver: 'qemu' } as const
  const ours = normalizing(virxml, guests, options)
  compare('normalize, qemu driver', 'first release', inTurns(9, ours, normalizing(baseline, guests, options)))
  const linting = ({ lint }: typeof virxml): (() => number) => perDocument(guests, (bytes) => lint(bytes))
  compare('lint, qemu driver', 'first release', inTurns(9, linting(virxml), linting(baseline)))
  const daemon = defineAndDump(guests, hostCommand, oracleSuites['12.8.0'])
  compare('normalize, qemu driver', 'libvirtd', inTurns(3, ours, daemon))
  const onHost = normalizing(virxml, guests, { ...AS_STORED, host: 'debian-14' })
  compare('normalize, for a host', 'libvirtd', inTurns(3, onHost, daemon))
}

export async function benchLibrary(): Promise<void> {
  const entries = validDomains()
  const domains = entries.map((entry) => entry.input())
  const validating = perDocument(domains, (bytes) => virxml.validate(bytes))
  compare('validate', 'libxml2-wasm', inTurns(7, validating, perDocument(domains, libxml2Validator())))
  const guests = entries.filter((entry) => entry.answer('generic')?.xml).map((entry) => entry.input())
  const testDriver = defineAndDump(guests, oracleCommand, 'run', oracleSuites['12.8.0'])
  const generic = normalizing(virxml, guests, { ...AS_STORED, driver: 'generic' })
  compare('normalize, generic driver', 'test driver', inTurns(5, generic, testDriver))
  await benchQemuGuests()
}
