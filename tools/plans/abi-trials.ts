import { copyFileSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { diff } from '../../match/diff.ts'
import { VirXmlError } from '../../xml/diagnostic.ts'
import type { Random } from '../generator/random.ts'
import { type OracleRelease, oracleHosts } from '../reference.ts'
import { type EditedGuest, editsOf } from './abi-edits.ts'
import { corpusGuests, fitted } from './corpus-guests.ts'
import { GuestTemplate, uplinkXml } from './guest-template.ts'
import { hostFile, run, virsh } from './host.ts'

const EDITS_PER_GUEST = 60

/** How libvirt words a difference that the guest would see. Other refusals are about the document itself. */
const MISMATCH = /^Target .*(does ?n[o']t|don't|do not) match|^State of .* differs/

export interface AbiTrial extends EditedGuest {
  readonly saved: string
  /** libvirt's words where it found a mismatch. */
  readonly mismatch: string | undefined
  /** What `diff` reports with `abi`. */
  readonly paths: readonly string[]
}

export function agrees({ mismatch, paths }: AbiTrial): boolean {
  return (mismatch !== undefined) === paths.length > 0
}

/** Starts a guest and saves it. Undefined for one that cannot be saved. */
function savedXml(xml: string, name: string, image: string): string | undefined {
  if (!run('virsh', ['create', '--paused', '/dev/stdin'], xml).isFine) return undefined
  if (run('virsh', ['save', name, image]).isFine)
    return virsh(['save-image-dumpxml', '--security-info', image])
  run('virsh', ['destroy', name])
  return undefined
}

/** What `virsh save-image-define` says to each edit: nothing where it takes it. */
function refusalsOf(edits: readonly EditedGuest[], image: string): (string | undefined)[] {
  const copies = edits.map((_, index) => `${image}.${index}`)
  for (const [index, copy] of copies.entries()) {
    copyFileSync(image, copy)
    writeFileSync(`${copy}.xml`, edits[index]?.xml ?? '')
  }
  const { output, error } = run('virsh', [
    copies.map((copy) => `save-image-define ${copy} ${copy}.xml`).join(';'),
  ])
  const refusals = new Map(
    [...error.matchAll(/Failed to update (\S+)\nerror: (.*)/g)].map(([, copy, words]) => [copy, words]),
  )
  for (const copy of copies) for (const file of [copy, `${copy}.xml`]) rmSync(file)
  return copies.map((copy) =>
    output.includes(`${copy} updated`) ? undefined : (refusals.get(copy) ?? error),
  )
}

export function abiPaths(xml: string, saved: string, host: string): string[] {
  try {
    return diff(xml, saved, { abi: true, host }).changes.map(({ path }) => path)
  } catch (error) {
    if (error instanceof VirXmlError) return [error.message]
    throw error
  }
}

/** Seeded edits of saved guests, on the host that the environment names. Edits that libvirt cannot read are left out. */
export function* abiTrials(
  count: number,
  release: OracleRelease,
  prefix: string,
  random: Random,
): Generator<AbiTrial> {
  const [network, name, image] = [`${prefix}-uplink`, `${prefix}-guest`, hostFile(`${prefix}.save`)]
  const corpus = corpusGuests(release)
  const equipped = readFileSync(join(import.meta.dirname, '../../fixtures/well-equipped-guest.xml'), 'utf8')
  const guests = [
    () => fitted(equipped, name, network),
    () => fitted(random.pick(corpus) ?? '', name, network),
    // A guest that is not defined would leave its UEFI variables behind.
    () =>
      new GuestTemplate(name, network, random).xml
        .replace(" firmware='efi'", '')
        .replace(/(aarch64[\s\S]*)<acpi\/>/, '$1'),
    () => fitted(random.pick(corpus) ?? '', name, network),
  ]
  virsh(['net-create', '/dev/stdin'], uplinkXml(network))
  try {
    for (let done = 0, round = 0; done < count; round++) {
      const saved = savedXml(guests[round % guests.length]?.() ?? '', name, image)
      if (saved === undefined) continue
      const edits = editsOf(saved, EDITS_PER_GUEST, random)
      for (const [index, refusal] of refusalsOf(edits, image).entries()) {
        const edit = edits[index]
        const words = refusal?.replace(/^(unsupported configuration|internal error): /, '')
        if (!edit || (words !== undefined && !MISMATCH.test(words)) || done++ >= count) continue
        yield { ...edit, saved, mismatch: words, paths: abiPaths(edit.xml, saved, oracleHosts[release]) }
      }
    }
  } finally {
    rmSync(image, { force: true })
    virsh(['net-destroy', network])
  }
}
