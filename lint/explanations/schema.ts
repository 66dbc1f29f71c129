import { type Chapter, changed, inside, network } from './entry.ts'

const SOUND = "<sound model='ich9'>"

export const schema: Chapter = {
  title: 'What the schema refuses',
  introduction:
    'These are errors, from `validate` as well. `virsh edit` and `virsh define --validate` refuse such a document; a plain `virsh define` refuses it, or drops the part.',
  entries: () => ({
    'unknown-root': {
      reason:
        'The root element tells libvirt what the document defines, so nothing else can be checked without it.',
      mend: "Correct the name. If the file is not libvirt's, leave it out, or pass --skip-unrelated.",
      example: ['-<netwrok><name>lab</name></netwrok>', '+<network><name>lab</name></network>'],
    },
    'unknown-element': {
      reason: 'libvirt does not read an element that it does not know, so the setting has no effect.',
      mend: 'Correct the spelling, or remove it. Data of your own belongs in <metadata>.',
      example: inside(SOUND, ...changed("<codce type='micro'/>", 'codce', 'codec')),
    },
    'unknown-attribute': {
      reason: 'libvirt does not read an attribute that it does not know, so the setting has no effect.',
      mend: 'Correct the spelling, or remove it.',
      example: changed("<sound modle='ich9'/>", 'modle', 'model'),
    },
    'misplaced-element': {
      reason:
        'libvirt knows this name, but looks for it in another element, or as an attribute. Here it has no effect.',
      mend: 'Move it to where the message says.',
      example: ['-<sound><model>ich9</model></sound>', "+<sound model='ich9'/>"],
    },
    'misplaced-attribute': {
      reason:
        'libvirt knows this name, but looks for it on another element, or as an element. Here it has no effect.',
      mend: 'Move it to where the message says.',
      example: ["-<network name='lab'/>", '+<network><name>lab</name></network>'],
    },
    'wrong-namespace': {
      reason:
        'libvirt knows an extension by the exact address of its namespace, and its own elements have none.',
      mend: 'Use the namespace that the message gives.',
      example: network(
        ...changed(
          "<options xmlns='urn:dnsmasq'/>",
          'urn:dnsmasq',
          'http://libvirt.org/schemas/network/dnsmasq/1.0',
        ),
      ),
    },
    'wrong-order': {
      reason: 'Most elements may come in any order, but the schema fixes the order of a few.',
      mend: 'Move the element to where the message says.',
      example: inside(
        "<pool type='fs'>",
        "-<mount_opts xmlns='http://libvirt.org/schemas/storagepool/fs/1.0'/>",
        '<name>images</name>',
        "<source><device path='/dev/vg/images'/></source>",
        '<target><path>/srv/images</path></target>',
        "+<mount_opts xmlns='http://libvirt.org/schemas/storagepool/fs/1.0'/>",
      ),
    },
    'repeated-element': {
      reason:
        'There can be only so many of this element. libvirt refuses a further one, or reads only the first.',
      mend: 'Merge them, or remove one.',
      example: network('-<name>test</name>'),
    },
    'missing-element': {
      reason: 'The schema requires an element here, and has no default for it.',
      mend: 'Add the element that the message names.',
      example: inside('<network>', '+<name>lab</name>', "<bridge name='virbr1'/>"),
    },
    'missing-attribute': {
      reason: 'The schema requires an attribute here, and has no default for it.',
      mend: 'Add the attribute that the message names.',
      example: changed('<sound/>', '/>', " model='ich9'/>"),
    },
    'invalid-value': {
      reason:
        "The schema does not allow the value, or libvirt's parser cannot read it or finds it out of range. Case matters.",
      mend: 'Use one of the values that the message gives.',
      example: changed("<sound model='ICH9'/>", 'ICH', 'ich'),
    },
    'inapplicable-setting': {
      reason:
        "What an element can hold often depends on its 'type' or 'model', and this setting belongs to another.",
      mend: 'Change the type, or use the setting that this type has.',
      example: [
        ...changed("<disk type='file'>", 'file', 'block'),
        "  <source dev='/dev/vg/web'/>",
        "  <target dev='vda'/>",
        '</disk>',
      ],
    },
    'conflicting-settings': {
      reason:
        "Each of two settings is right by itself, but the schema or libvirt's parser does not take both.",
      mend: 'Change or remove one of them.',
      example: changed("<input type='tablet' bus='ps2'/>", 'ps2', 'usb'),
    },
    'unexpected-text': {
      reason:
        'This element takes no text, and libvirt does not read it. It is often a stray character, or a comment without its marks.',
      mend: 'Remove the text, or make it a comment.',
      example: changed(`${SOUND}for the desktop</sound>`, 'for the desktop', '<!-- for the desktop -->'),
    },
    'unsupported-feature': {
      reason:
        'The setting is newer than the target release, or has been removed from it. That release drops it, or refuses the document. From `normalize` this is a warning.',
      mend: "Do without the setting, or upgrade the host. 'virxml probe' tells which release a document needs.",
      command: 'lint --libvirt 6.0.0 example.xml',
      example: network("-<port isolated='yes'/>"),
    },
    'invalid-content': {
      reason:
        'The content fits none of the forms that the element can have, and virxml cannot tell which part is to blame. This is rare, except with the schemas of --schemas.',
      mend: 'Compare the element with the schema, and write it in one of its forms or remove it.',
      command: 'lint --schemas . example.xml',
      otherName: 'network.rng',
      other: inside(
        "<element name='network' xmlns='http://relaxng.org/ns/structure/1.0'>",
        "<element name='name'><text/></element>",
        "<optional><element name='bridge'><notAllowed/></element></optional>",
      ),
      example: network('-<bridge/>'),
    },
  }),
}
