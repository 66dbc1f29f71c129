import { type RuleSet, rulesFor, type Step } from '../../rules/rule-set.ts'
import { byteLength } from '../../values/byte-length.ts'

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
  for (let group = guest.firstGroup; group; group = group.next) {
    if (!guest.shape || !group.slotIn(guest.shape)?.namespace) continue
    const [prefix] = group.name.split(':')
    if (prefix !== target.driver)
      for (const node of group.nodes) node.drop(`only the ${prefix} driver reads it`)
  }
}

/** A file's name has 255 bytes, of which libvirt needs 8 for '.xml.new'. */
const LONGEST_NAME = 247

function isLongerInUtf8(text: string, bytes: number): boolean {
  return text.length * 3 > bytes && byteLength(text) > bytes
}

const dropUniformUuid: Step<'domain/hwuuid'> = (uuid) => {
  if (/^(..)\1*$/.test(uuid.text?.replaceAll('-', '') ?? ''))
    uuid.drop('libvirt ignores a UUID whose bytes are all the same')
}

export const identityRules: readonly RuleSet[] = [
  rulesFor(['domain/metadata', 'network/metadata'], { read: keepOnePerNamespace }),
  rulesFor('domain/hwuuid', { read: dropUniformUuid }),
  rulesFor('domain', {
    read: dropForeignExtensions,
    refusals: {
      'guest-title-lines': {
        code: 'invalid-value',
        at: 'title',
        when: "matches(title, '\\n')",
        message: '<title> must be one line; put longer text in <description>',
      },
      'guest-name-length': {
        code: 'invalid-value',
        driver: 'qemu',
        at: 'name',
        when: (guest) => isLongerInUtf8(guest.child('name')?.text ?? '', LONGEST_NAME),
        message: `libvirt names files after the guest, so <name> has at most ${LONGEST_NAME} bytes; shorten it`,
      },
      'guest-name-as-path': {
        code: 'invalid-value',
        at: 'name',
        // Never use '.' or '..' as a witness: the QEMU driver empties those folders before it refuses the name.
        when: (guest, { driver }) =>
          (driver === 'qemu' ? /[/\n]|^\.\.?$/ : /[/\n]/).test(guest.child('name')?.text ?? ''),
        message:
          "libvirt names files after the guest, so <name> cannot hold a '/' or a line break, or be '.' or '..'; choose another",
      },
    },
  }),
]
