import { Command } from 'commander'
import { grammarFor } from '../schemas/load.ts'
import { resolveTarget } from '../schemas/releases.ts'
import { selectTypes, upstreamGrammars } from './comparison/upstream.ts'
import { missingVocabulary } from './comparison/vocabulary.ts'
import { PathFilter } from './generator/places.ts'
import { upstreamSchemaFolder } from './reference.ts'

const command = new Command('vocabulary')
  .description(
    "Lists the elements, attributes and values that only libvirt's schemas have, or only our grammar.",
  )
  .argument('[folder]', "a folder of libvirt's schemas (default: the reference copy of 12.8.0)")
  .option('--type <type>', 'only this document type')
  .option('--path <prefix>', 'only this path and what is below it, such as /domain/devices/disk')
  .option('--libvirt <release>', 'our grammar as of this release (default: the newest)')
  .option('--deep', 'also list what is below a missing element or attribute')
  .parse()

const { type, path, libvirt, deep } = command.opts<{
  type?: string
  path?: string
  libvirt?: string
  deep?: boolean
}>()
const filter = new PathFilter(path)
const upstreamFor = upstreamGrammars(command.args[0] ?? upstreamSchemaFolder('12.8.0'))

for (const each of selectTypes(type, filter)) {
  const ours = grammarFor(each, resolveTarget(libvirt).release)
  const upstream = upstreamFor(each)
  const lines = [
    ...missingVocabulary(upstream, ours, { filter, deep }).map(
      (missing) => `${each}: only upstream: ${missing}`,
    ),
    ...missingVocabulary(ours, upstream, { filter, deep }).map((extra) => `${each}: only ours: ${extra}`),
  ]
  for (const line of lines) console.log(line)
  if (lines.length > 0) process.exitCode = 1
}
