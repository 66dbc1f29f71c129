import { type Chapter, changed, inside, network } from './entry.ts'

function declaring(encoding: string): string {
  return `<?xml version='1.0' encoding='${encoding}'?>`
}

export const syntax: Chapter = {
  title: 'Syntax and encoding',
  introduction:
    'These are errors that stop the other checks, and no setting turns them off. The two about namespaces are only warnings, since libvirt reads on after them.',
  entries: () => ({
    'input-too-large': {
      reason: 'virxml reads at most 10 MiB by default, which is far more than any real document has.',
      mend: 'Check that it is the right file. --max-bytes changes the limit.',
      command: 'lint --max-bytes 20 example.xml',
      mendedCommand: 'lint --max-bytes 2000 example.xml',
      example: network(),
    },
    'nesting-too-deep': {
      reason:
        'virxml reads at most 256 levels of elements by default. Only a very long chain of backing images comes near that.',
      mend: 'Look for end tags that are missing. --max-depth changes the limit.',
      command: 'lint --max-depth 1 example.xml',
      mendedCommand: 'lint --max-depth 10 example.xml',
      example: network(),
    },
    'unsupported-encoding': {
      reason: 'The declaration names an encoding that virxml cannot decode.',
      mend: 'Save the file as UTF-8, and declare that.',
      example: [...changed(declaring('EBCDIC'), 'EBCDIC', 'UTF-8'), ...network()],
    },
    'encoding-mismatch': {
      reason:
        "The file's bytes contradict its declaration. This happens when a tool converts the file and leaves the first line.",
      mend: 'Declare the encoding that the file has, or remove the declaration.',
      example: [...changed(declaring('UTF-16'), '16', '8'), ...network()],
    },
    'invalid-bytes': {
      reason:
        'A file that declares no encoding must be UTF-8. An accented letter that an older editor has saved is not.',
      mend: 'Save the file as UTF-8, or declare the encoding that it has.',
      isLatin1: true,
      example: [`+${declaring('ISO-8859-1')}`, ...network('<title>Café</title>')],
    },
    'unencodable-text': {
      reason:
        'virxml writes a file back in its own encoding, and the new text has a character that this encoding lacks. The file is left as it was.',
      mend: 'Save the file as UTF-8 first.',
      command: 'lint --fix example.xml',
      prints: 'cannot be written in',
      example: [
        ...changed(declaring('ISO-8859-1'), 'ISO-8859-1', 'UTF-8'),
        ...inside('<network>', '<name>&#955; </name>'),
      ],
    },
    'invalid-character': {
      reason: "XML forbids most control characters everywhere, and '<' in the value of an attribute.",
      mend: "Remove the character, or write &lt; for '<'.",
      example: changed("<graphics type='vnc' passwd='a<b'/>", 'a<b', 'a&lt;b'),
    },
    'invalid-reference': {
      reason:
        "In XML, '&' starts a reference. Only &amp;, &lt;, &gt;, &quot;, &apos; and numbered characters exist.",
      mend: "Write &amp; for '&'.",
      example: network(...changed('<title>R&D</title>', '&', '&amp;')),
    },
    'entity-declaration': {
      reason: 'Entities can read other files or grow without bound, so virxml expands none.',
      mend: 'Write the text in place of the entity, and remove the DOCTYPE.',
      example: [
        "-<!DOCTYPE network [<!ENTITY site 'lab'>]>",
        ...inside('<network>', ...changed('<name>&site;</name>', '&site;', 'lab')),
      ],
    },
    'malformed-declaration': {
      reason:
        'The XML declaration has a fixed form, and nothing may come before it, not even a comment or an empty line.',
      mend: 'Move it to the very start, or remove it.',
      example: ['-<!-- The lab -->', "<?xml version='1.0'?>", '+<!-- The lab -->', ...network()],
    },
    'malformed-markup': {
      reason:
        "Such markup must be closed, and a comment cannot hold '--'. That includes a pasted command with long options.",
      mend: "Close it, or break up the '--'.",
      example: network(
        ...changed('<!-- virsh net-define --validate -->', ' --validate', ', with validation'),
      ),
    },
    'malformed-tag': {
      reason: "A tag starts with '<' and a name, and ends with '>'.",
      mend: "Finish the tag. If the '<' is text, write &lt;.",
      example: network(...changed("<bridge name='virbr1'/", "'/", "'/>")),
    },
    'malformed-attribute': {
      reason: "Every attribute has a space before it, an '=', and a value in straight quotes.",
      mend: 'Add what is missing.',
      example: changed('<sound model=ich9/>', 'ich9', "'ich9'"),
    },
    'duplicate-attribute': {
      reason: 'XML allows each attribute only once in a tag, even with the same value.',
      mend: 'Remove one.',
      example: changed("<sound model='ich6' model='ich9'/>", " model='ich6'", ''),
    },
    'unclosed-element': {
      reason: "Every element needs an end tag, unless its start tag ends with '/>'.",
      mend: "Add the end tag, or the '/'.",
      example: network(...changed("<bridge name='virbr1'>", "'>", "'/>")),
    },
    'mismatched-end-tag': {
      reason: 'An end tag must repeat the name of its start tag exactly.',
      mend: 'Correct one of the two names.',
      example: network(...changed('<title>The lab</titel>', 'titel', 'title')),
    },
    'stray-end-tag': {
      reason: "No such element is open here. Often its start tag ends with '/>', and has closed it already.",
      mend: "Remove the end tag, or the '/' of the start tag.",
      example: network(...changed("<bridge name='virbr1'/></bridge>", '</bridge>', '')),
    },
    'missing-root': {
      reason: 'The input is empty or holds only comments. In a pipe, the command before has probably failed.',
      mend: 'Check where the input comes from.',
      example: ['<!-- The lab -->', ...network().map((line) => `+${line}`)],
    },
    'content-outside-root': {
      reason: 'A document is one element. Only comments and white space may stand around it.',
      mend: 'Put each document in a file of its own, and remove any other text.',
      example: [...network(), '-EOF'],
    },
    'undeclared-prefix': {
      reason:
        'A prefix means nothing until an xmlns attribute gives it a namespace. libvirt drops such an element.',
      mend: 'Declare the prefix on the element, or on one around it.',
      example: network(
        ...inside('<metadata>', ...changed('<app:owner/>', '/>', " xmlns:app='urn:example:app'/>")),
      ),
    },
    'invalid-namespace': {
      reason:
        'A name has at most one colon, a prefix cannot be declared empty, and the prefixes xml and xmlns are reserved.',
      mend: 'Correct the declaration or the name, or remove it.',
      example: changed("<sound model='ich9' xmlns:app=''/>", " xmlns:app=''", ''),
    },
    'malformed-template': {
      reason: "The template's engine would refuse it too, so there is no XML to check.",
      mend: 'Close the tag or block that the message names.',
      example: network('{% if bridge %}', "<bridge name='{{ bridge }}'/>", '+{% endif %}'),
    },
    'too-many-errors': {
      reason:
        'virxml stops after 100 syntax errors. So many usually have one cause, such as text that was pasted in as it was.',
      mend: 'Correct the first ones, and run it again.',
      example: network(`-<title>${'&'.repeat(101)}</title>`),
    },
  }),
}
