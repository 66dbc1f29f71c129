import { type Command, Option } from 'commander'
import { grammarFor } from '../../schemas/load.ts'
import { type Release, resolveTarget } from '../../schemas/releases.ts'
import { type DocumentType, documentTypes, rootNamesOf } from '../../schemas/types.ts'
import { CommandFailure, exitStatus } from '../exit.ts'
import { examples, formatOption, typeOption } from '../options.ts'
import { complain, printable, standardOutput } from '../output.ts'
import { addTargetOptions, type TargetFlags, targetRelease } from '../target.ts'

interface Flags extends TargetFlags {
  type?: DocumentType
  format?: string
}

export function defineSchema(program: Command): void {
  const schema = program
    .command('schema')
    .description('look up document types, settings and releases, or export a schema')
    .addHelpText(
      'after',
      examples(
        ['virxml schema explain domain/devices/disk/driver/@cache', 'what a setting means, and its values'],
        ['virxml schema explain hyperv', 'every place where a name is used'],
        ['virxml schema export --format json-schema > domain.json', 'completion for guests in JSON or YAML'],
        ['virxml schema export --type domain --libvirt 9.0.0 > domain.rng', 'a schema for xmllint or Jing'],
        ['virxml schema changes 9.0.0 11.3.0', 'what is new between two releases'],
      ),
    )
  const withFormat = (name: string): Command => schema.command(name).addOption(formatOption('pretty', 'json'))
  withFormat('list').description('list the document types').action(listTypes)
  withFormat('explain')
    .description('describe an element, attribute or value, or find it by name')
    .argument('<path>', 'a path such as domain/devices/disk/@type, or a name such as hyperv')
    .addOption(typeOption())
    .action(explainPath)
  addTargetOptions(schema.command('export'))
    .description("print one self-contained schema: RELAX NG for XML, or JSON Schema for 'virxml convert'")
    .addOption(formatOption('rng', 'json-schema'))
    .addOption(new Option('-t, --type <type>', 'document type').choices(documentTypes).default('domain'))
    .action(exportSchema)
  withFormat('changes')
    .description('list what libvirt added or dropped between two releases')
    .argument('<from>', 'the older release')
    .argument('[to]', 'the newer release (default: the newest)')
    .addOption(new Option('-t, --type <type>', 'only this document type').choices(documentTypes))
    .action(listChanges)
}

function print({ format }: Flags, value: unknown, text: string): void {
  if (format === 'json') standardOutput.writeJson(value)
  else standardOutput.write(text)
}

function listTypes(flags: Flags): void {
  const types = documentTypes.map((type) => ({ type, roots: rootNamesOf(type) }))
  print(
    flags,
    types,
    types
      .map(({ type, roots }) => `${type.padEnd(18)}${roots.map((root) => `<${root}>`).join(' ')}\n`)
      .join(''),
  )
}

async function explainPath(asked: string, flags: Flags): Promise<void> {
  const { featureAt, placesOf } = await import('../../probe/feature-path.ts')
  const { explain } = await import('../../probe/explain.ts')
  const { explanationReport } = await import('../report/releases.ts')
  const places = placesOf(asked, flags.type).map((path) => ({
    path,
    ...explain(featureAt(path, flags.type).uses),
  }))
  const [only] = places
  if (only && places.length === 1) return print(flags, only, explanationReport(only.path, only))
  const lines = places.map(
    ({ path, since, description }) => `  ${path} (${since})\n${description ? `      ${description}\n` : ''}`,
  )
  const head = `'${printable(asked)}' is in ${places.length} places; give one of these paths to see more:\n`
  print(flags, { path: asked, places }, head + lines.join(''))
}

function releaseOf(libvirt: string | undefined): Release {
  const { release, notices } = resolveTarget(libvirt)
  for (const { message } of notices) complain(message)
  return release
}

async function exportSchema(flags: Flags): Promise<void> {
  const { type = 'domain' } = flags
  const libvirt = await targetRelease(flags)
  if (flags.format === 'json-schema') {
    const { jsonSchemaFor } = await import('../../object/json-schema.ts')
    return standardOutput.writeJson(
      jsonSchemaFor(type, libvirt === undefined ? undefined : releaseOf(libvirt)),
    )
  }
  const { writeSchema } = await import('../../relaxng/write/schema.ts')
  standardOutput.writeXml(writeSchema(grammarFor(type, releaseOf(libvirt))))
}

async function listChanges(from: string, to: string | undefined, flags: Flags): Promise<void> {
  const { changesBetween } = await import('../../probe/changes.ts')
  const [older, newer] = [releaseOf(from), releaseOf(to)]
  if (older > newer) throw new CommandFailure(exitStatus.usage, 'name the older release first')
  const changes = changesBetween(
    older,
    newer,
    flags.type ? [flags.type] : documentTypes.filter((type) => type !== 'device' && type !== 'cpu'),
  )
  print(
    flags,
    changes,
    changes.map(({ kind, release, path }) => `${release.padEnd(9)}${kind.padEnd(9)}${path}\n`).join(''),
  )
}
