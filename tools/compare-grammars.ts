import { Command, InvalidArgumentError } from 'commander'
import { grammarFor } from '../schemas/load.ts'
import { resolveTarget } from '../schemas/releases.ts'
import { compareBehaviour } from './comparison/behaviour.ts'
import { describeDisagreement } from './comparison/report.ts'
import { selectTypes, upstreamGrammars } from './comparison/upstream.ts'
import { PathFilter } from './generator/places.ts'
import { upstreamSchemaFolder } from './reference.ts'

interface Options {
  type?: string
  path?: string
  libvirt?: string
  seed?: number
  count?: number
  whole?: boolean
}

function wholeNumber(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('It must be a whole number.')
  return Number(text)
}

const command = new Command('grammar:compare')
  .description(
    "Generates documents from our grammar and from libvirt's, and shows those on which they disagree.",
  )
  .argument('[folder]', "a folder of libvirt's schemas (default: the reference copy of 12.8.0)")
  .option('--type <type>', 'only this document type')
  .option('--path <prefix>', 'only this path and what is below it, such as /domain/devices/disk')
  .option('--libvirt <release>', 'our grammar as of this release (default: the newest)')
  .option('--seed <number>', 'gives other random documents (default: 1)', wholeNumber)
  .option(
    '--count <number>',
    'random documents for each element, attribute and value (default: 2)',
    wholeNumber,
  )
  .option('--whole', 'show whole documents, not only the element at fault')
  .parse()

const { type, path, libvirt, seed, count, whole } = command.opts<Options>()
const filter = new PathFilter(path)
const upstreamFor = upstreamGrammars(command.args[0] ?? upstreamSchemaFolder('12.8.0'))
let total = 0

for (const each of selectTypes(type, filter)) {
  const grammars = { ours: grammarFor(each, resolveTarget(libvirt).release), upstream: upstreamFor(each) }
  const { disagreements, coverage, documents } = compareBehaviour(grammars, { filter, seed, count })
  total += documents
  if (documents === 0) continue
  for (const disagreement of disagreements) console.log(describeDisagreement(disagreement, whole))
  const unreached = new Set([...coverage.ours.unreached, ...coverage.upstream.unreached])
  for (const place of unreached) console.log(`${place}: no valid document could be made`)
  const reached = Object.entries(coverage).map(
    ([side, { targets, unreached }]) => `${side} ${targets - unreached.length}/${targets}`,
  )
  console.log(
    `${each}: ${disagreements.length} disagreements in ${documents} documents; targets reached: ${reached.join(', ')}`,
  )
  if (disagreements.length > 0 || unreached.size > 0) process.exitCode = 1
}
if (total === 0) command.error(`neither grammar has anything at ${path ?? '/'}`, { exitCode: 2 })
