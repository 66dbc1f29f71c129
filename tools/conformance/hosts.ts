import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { lint } from '../../lint/lint.ts'
import { diff } from '../../match/diff.ts'
import { validate } from '../../validate/validate.ts'
import { VirXmlError } from '../../xml/diagnostic.ts'
import { isError } from '../../xml/failure.ts'
import { withoutInventions } from '../oracle/invented.ts'
import { type OracleRelease, oracleHosts } from '../reference.ts'
import { defaultCorpusFolder } from './corpus.ts'
import { agree, type Comparison, ourAnswer } from './outputs.ts'

/** What a real host said to one guest. */
export interface HostRow {
  readonly path: string
  readonly xml: string
  readonly refused?: string
  readonly defined?: string
  readonly failed?: string
  readonly live?: string
}

export interface HostMiss {
  /** What went wrong, in words that similar misses share. */
  readonly causes: readonly string[]
  /** In place of causes, where the measure compares two outputs. */
  readonly outputs?: Comparison
}

interface HostMeasure {
  counts(row: HostRow, release: OracleRelease): boolean
  missOn(row: HostRow, host: string): HostMiss | undefined
}

export interface HostScore {
  readonly total: number
  readonly misses: readonly (HostMiss & { readonly row: HostRow })[]
}

export function readHostRows(release: OracleRelease, folder = join(defaultCorpusFolder, 'hosts')): HostRow[] {
  const lines = readFileSync(join(folder, `${release}.jsonl`), 'utf8').split('\n')
  return lines.filter((line) => line !== '').map((line) => JSON.parse(line))
}

/** No document shows what a host's qemu.conf says, or which files it has. */
const OF_THE_INSTALLATION = /qemu\.conf|No such file or directory/

/** Start failures that come from what the recording machine lacked: a file, a peer, an object, a program or hardware. */
const OF_THE_MACHINE = new RegExp(
  [
    'No such file or directory|does not exist|could not (load|find)|not executable|master var store',
    'Connection refused|Cannot assign requested address|unreachable|address resolution|waiting for connection',
    '(Secret|Network|pool) not found|no nwfilter|referenced filter|qemu\\.conf',
    'module \\S+ not found|is not available|audio driver|numad|vhost-user-gpu|vcard|dbus-daemon',
    "SPICE sockets|dev doesn't exist|create tap device|allocate memory|qemu-img resize",
    // An NVRAM file that an earlier guest of that name left behind, or a QEMU that gave no reason.
    'combined size of system firmware|monitor( \\(vm=\\S+)?$',
    'render ?node|udmabuf|vhost-vsock|host CPU|KVM',
  ].join('|'),
  'i',
)

function missFor(causes: readonly string[]): HostMiss | undefined {
  return causes.length > 0 ? { causes } : undefined
}

function lintErrors(xml: string, host: string): string[] {
  return lint(xml, { host })
    .diagnostics.filter(isError)
    .map(({ code, message }) => `${code}: ${message}`)
}

/** Generated UUIDs, MACs and generation ids go. The emulator and the machine type stay, since a host decides them. */
function withoutGeneratedIds(answer: string, input: string): string {
  const type = /<type [^>]*>/.exec(answer)?.[0] ?? ''
  return withoutInventions(answer, `${type}<emulator>${input}`)
}

function outputMiss({ path, xml, defined = '' }: HostRow, host: string): HostMiss | undefined {
  const outputs = {
    name: path,
    theirs: { xml: withoutGeneratedIds(defined, xml) },
    ours: ourAnswer(xml, { host }),
  }
  return agree(outputs) ? undefined : { causes: [], outputs }
}

function driftMiss(xml: string, dump: string, host: string): HostMiss | undefined {
  try {
    return missFor(diff(xml, dump, { host }).changes.map(({ kind, path }) => `${kind} ${path}`))
  } catch (error) {
    if (!(error instanceof VirXmlError)) throw error
    return { causes: [error.message] }
  }
}

export const hostMeasures: Readonly<Record<string, HostMeasure>> = {
  refusals: {
    counts: ({ refused }) => refused !== undefined && !OF_THE_INSTALLATION.test(refused),
    missOn: ({ xml, refused = '' }, host) =>
      lintErrors(xml, host).length > 0 ? undefined : { causes: [refused] },
  },
  starts: {
    counts: ({ failed }) => failed !== undefined && !OF_THE_MACHINE.test(failed),
    missOn: ({ xml, failed = '' }, host) =>
      lintErrors(xml, host).length > 0 ? undefined : { causes: [failed.replace(/\s+/g, ' ').slice(-200)] },
  },
  quiet: {
    counts: ({ xml, live }, libvirt) => live !== undefined && validate(xml, { libvirt }).valid,
    missOn: ({ xml }, host) => missFor(lintErrors(xml, host)),
  },
  output: { counts: ({ defined }) => defined !== undefined, missOn: outputMiss },
  drift: {
    counts: ({ defined }) => defined !== undefined,
    missOn: ({ xml, defined = '' }, host) => driftMiss(xml, defined, host),
  },
  'live-drift': {
    counts: ({ live }) => live !== undefined,
    missOn: ({ xml, live = '' }, host) => driftMiss(xml, live, host),
  },
}

/** One measure, with the built-in host of the release that gave the answers. */
export function scoreOnHost(
  measure: HostMeasure,
  release: OracleRelease,
  rows: readonly HostRow[],
): HostScore {
  const counted = rows.filter((row) => measure.counts(row, release))
  const misses = counted.flatMap((row) => {
    const miss = measure.missOn(row, oracleHosts[release])
    return miss ? [{ ...miss, row }] : []
  })
  return { total: counted.length, misses }
}
