import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { parseArgs } from 'node:util'
import { createTwoFilesPatch } from 'diff'
import { groupsOf } from '../hosts/lists.ts'
import { type HostScore, hostMeasures, readHostRows, scoreOnHost } from './conformance/hosts.ts'
import { summarizeMisses } from './conformance/misses.ts'
import { type OracleRelease, oracleHosts } from './reference.ts'

const USAGE = `Measures agreement with four real hosts, and lists the misses by cause.

  --release 9.0.0,12.8.0   only these releases (or hosts: debian-12)
  --measure output,drift   only these of: ${Object.keys(hostMeasures).join(', ')}
  --files REGEX            only guests whose path matches
  --xml REGEX              only guests whose XML matches
  --cause REGEX            list only the causes that match
  --most N                 list at most N causes for each measure (default: 15; 0 gives the figures alone)
  --show                   print each miss in full: the difference, or the guest
  --answers DIR            read RELEASE.jsonl from this folder instead of the corpus (see conformance:record)`

const text = { type: 'string' } as const
const flag = { type: 'boolean' } as const
const { values } = parseArgs({
  options: {
    release: text,
    measure: text,
    files: text,
    xml: text,
    cause: text,
    most: text,
    answers: text,
    show: flag,
    help: flag,
  },
})
const [files, xml, cause] = [
  new RegExp(values.files ?? ''),
  new RegExp(values.xml ?? ''),
  new RegExp(values.cause ?? ''),
]
const most = Number(values.most ?? 15)

function isChosen(option: string | undefined, ...names: string[]): boolean {
  return option === undefined || option.split(',').some((one) => names.includes(one))
}

/** Groups the misses by cause. Numbers are ignored, since they differ between misses with one cause. */
function causeLines({ misses }: HostScore): string[] {
  const outputs = misses.flatMap((miss) => miss.outputs ?? [])
  if (outputs.length > 0) return summarizeMisses(outputs, cause).map((line) => `    ${line}`)
  const all = misses.flatMap(({ causes, row }) =>
    causes.filter((one) => cause.test(one)).map((one) => ({ cause: one, row })),
  )
  return groupsOf(all, (one) => one.cause.replace(/0x[\da-f]+|\d+/g, 'N'))
    .map((group) => ({ ...group[0], count: new Set(group.map(({ row }) => row)).size }))
    .sort((a, b) => b.count - a.count)
    .map((one) => `${String(one.count).padStart(6)}  ${one.cause.slice(0, 200)}  [${one.row.path}]`)
}

function wholeMisses({ misses }: HostScore): string[] {
  return misses.flatMap(({ row, causes, outputs }) => {
    if (!outputs)
      return causes.some((one) => cause.test(one)) ? `=== ${row.path}\n${causes.join('\n')}\n${row.xml}` : []
    if (summarizeMisses([outputs], cause).length === 0) return []
    const { theirs, ours } = outputs
    if (ours.xml === undefined) return `=== ${row.path}\nonly we refuse: ${ours.error}\n${row.xml}`
    return createTwoFilesPatch(row.path, 'ours', theirs.xml ?? '', ours.xml, '', '', { context: 2 })
  })
}

function report(release: OracleRelease): void {
  if (values.answers && !existsSync(join(values.answers, `${release}.jsonl`))) return
  const rows = readHostRows(release, values.answers).filter(
    (row) => files.test(row.path) && xml.test(row.xml),
  )
  for (const [name, measure] of Object.entries(hostMeasures)) {
    if (!isChosen(values.measure, name)) continue
    const score = scoreOnHost(measure, release, rows)
    if (score.total === 0) continue
    const passed = score.total - score.misses.length
    console.log(
      `${release} ${name}: ${passed} of ${score.total} (${((100 * passed) / score.total).toFixed(1)}%)`,
    )
    for (const entry of (values.show ? wholeMisses(score) : causeLines(score)).slice(0, most))
      console.log(entry)
  }
}

if (values.help) console.log(USAGE)
else {
  for (const [release, host] of Object.entries(oracleHosts))
    if (isChosen(values.release, release, host)) report(release as OracleRelease)
}
