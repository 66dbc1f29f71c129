import { type RuleSet, rulesFor, type Step } from '../../rules/rule-set.ts'

/** libvirt keeps one element for each namespace, and none without one. */
const keepOnePerNamespace: Step<'domain/metadata' | 'network/metadata'> = (metadata, context) => {
  if (metadata.verbatimHolder?.children.length === 0) metadata.dropQuietly()
  const seen = new Set([''])
  metadata.verbatim = metadata.verbatim?.filter((element) => {
    if (!seen.has(element.namespace)) return seen.add(element.namespace)
    const cause = element.namespace ? 'an earlier one has its namespace' : 'it has no XML namespace'
    context.reportDropped(element, `libvirt drops <${element.name}> from <metadata>: ${cause}`)
    return false
  })
}

/** A driver reads only its own namespace. */
const dropForeignExtensions: Step<'domain'> = (guest, { target }) => {
  for (const { name, nodes } of guest.childGroups) {
    const prefix = name.includes(':') ? name.split(':')[0] : target.driver
    if (prefix !== target.driver) for (const node of nodes) node.drop(`only the ${prefix} driver reads it`)
  }
}

export const readMetadata: Step = () => {}

export const identityRules: readonly RuleSet[] = [
  rulesFor(['domain/metadata', 'network/metadata'], { read: keepOnePerNamespace }),
  rulesFor('domain', {
    read: dropForeignExtensions,
    refusals: {
      'guest-title-lines': {
        code: 'invalid-value',
        at: 'title',
        when: "matches(title, '\\n')",
        message: '<title> must be one line; put longer text in <description>',
      },
      'guest-name-as-path': {
        code: 'invalid-value',
        at: 'name',
        // '.' and '..' must never be witnesses: before it refuses them, the QEMU driver empties those folders.
        when: (guest, { driver }) =>
          (driver === 'qemu' ? /[/\n]|^\.\.?$/ : /[/\n]/).test(guest.child('name')?.text ?? ''),
        message:
          "libvirt names files after the guest, so <name> cannot hold a '/' or a line break, or be '.' or '..'; choose another",
      },
    },
  }),
]
