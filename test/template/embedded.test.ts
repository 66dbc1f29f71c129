import { describe, expect, it } from 'vitest'
import { lint } from '../../index.ts'
import { fixAll } from '../../lint/fix.ts'
import { holdsLibvirtXml } from '../../lint/recognize.ts'
import { viewAt } from '../../template/view.ts'
import { maskedText } from '../../validate/secrets.ts'
import { pathOf } from '../../xml/locate.ts'
import { parseXml } from '../../xml/parse.ts'
import { childElements } from '../../xml/tree.ts'
import { codesOf, disk, guest, savedForms } from '../support/documents.ts'

const fixed = (text, fileName) => fixAll(parseXml(text), { fileName }, true).text
const network = (stp, quote = "'") => `<network><name>né</name><bridge stp=${quote}${stp}${quote}/></network>`

describe('a fragment', () => {
  it.each([
    ["<clock offset='utc'><timer name='rtc'/></clock>", 'domain'],
    ["<dhcp><range start='10.0.0.2' end='10.0.0.9'/></dhcp>", 'network'],
    ["<host mac='52:54:00:00:00:01' ip='10.0.0.2'/>", 'network'],
    ["<vcpu>4</vcpu><cputune><vcpupin vcpu='3' cpuset='1'/></cputune>", 'domain'],
    ["<qemu:commandline><qemu:arg value='-s'/></qemu:commandline>", 'domain'],
    [`<devices>${disk('vda')}</devices>`, 'domain'],
    [disk('vda') + disk('vdb'), 'device'],
  ])('is checked where it belongs: %s', (text, type) => {
    expect(lint(text)).toEqual({ valid: true, type, diagnostics: [] })
    expect(holdsLibvirtXml(parseXml(text))).toBe(true)
  })

  it.each([
    ["<hyperv><relaxd state='on'/></hyperv>", 'unknown-element', '/domain/features/hyperv/relaxd'],
    ["<clokc offset='utc'/>", 'unknown-element', '/domain/clokc'],
    [disk('vda') + disk('vda'), 'duplicate-target', '/domain/devices/disk[2]/target/@dev'],
    [`${disk('vda')}<sound/>`, 'missing-attribute', '/domain/devices/sound'],
    [`${disk('vda')} and ${disk('vdb')}`, 'unexpected-text', '/domain/devices'],
    [guest() + guest(), 'content-outside-root', '/domain'],
  ])('has its mistake found: %s', (text, code, path) => {
    expect(lint(text).diagnostics).toMatchObject([{ code, path }])
  })

  it("gets libvirt's rules for each of its devices", () => {
    const wrong = "<disk type='file' device='floppy'><source file='/a'/><target dev='vda'/></disk>"
    expect(lint(wrong).valid).toBe(false)
    expect(codesOf(lint(`${wrong}<input type='tablet'/>`))).toEqual(codesOf(lint(wrong)))
  })
})

it.each([
  ['features.xml', "<features name='a'><feature name='b'><bundle>c</bundle></feature></features>"],
  ['maven-metadata.xml', '<metadata><groupId>a</groupId><version>1</version></metadata>'],
  ['server.xml.j2', "<Server port='{{ port }}'>{% if a %}<Service/></Server>"],
  ['zone.xml.erb', "<zone><interface name='<%= @name %>'/></zone>"],
  ['motd.j2', 'Welcome to <domain>, {{ user }}'],
  ['usage.yml', 'a: <domain>\nb: "<network> <name>"\nc: |\n  <html><body/></html>\n'],
  ['html.yml', `a: <input type="submit"/>\nb: <input type='text' name='a'/>\n`],
  ['zone.yml', 'a: <interface name="eth0"/>\nb: <interface name="a"><inet-address value="b"/></interface>\n'],
  ['words.yml', 'a: <domain>example.com</domain>\nb: <network>10.0.0.0/8</network>\n'],
  ['usage.sh', 'cat <<EOF\n<pool> is the name of a pool\nEOF\n'],
])("takes %s for someone else's", (fileName, text) => {
  expect(holdsLibvirtXml(parseXml(text), { fileName })).toBe(false)
})

describe('a document inside another file', () => {
  it.each([
    ['a.yml', (stp) => `a:\n  xml: |\n    ${network(stp)}\n  b: c\n`],
    ['a.yml', (stp) => `a: "\\n${network(stp, '\\"')}"\n`],
    ['a.yml', (stp) => `a: ['${network(stp, "''")}']\n`],
    ['a.yaml.j2', (stp) => `{% for a in b %}\n- xml: ${network(stp)}\n{% endfor %}\n`],
    ['a.sh', (stp) => `f <<-EOF\n\t${network(stp).replace('né', '$1')}\n\tEOF\n`],
    ['hook', (stp) => `#!/bin/sh\nssh a <<'A'\nf <<B\n${network(stp)}\nB\nA\n`],
    ['a.sh', (stp) => `sh -c "f <<EOF\n${network(stp, '\\"')}\nEOF"\n`],
    [
      'a.sh',
      (stp) => `f <<'A' | sed s/SIZE/9000/\n${network(stp).replace('<b', "<mtu size='SIZE'/><b")}\nA\n`,
    ],
    ['a.yml', (stp) => `- virt_net: name=a xml='${network(stp, '"')}'\n`],
    ['main.tf', (stp) => `xml = <<-EOT\n  ${network(stp).replace('né', `\${var.name}`)}\n  EOT\n`],
    ['a.md', (stp) => `# A\n\n\`\`\`sh\nf <<EOF\n${network(stp)}\nEOF\n\`\`\`\n`],
  ])('has its findings and fixes at the offsets of %s', (fileName, fileWith) => {
    const text = fileWith('true')
    expect(lint(text, { fileName }).diagnostics.map(({ range }) => range.start.offset)).toEqual([
      text.indexOf('true'),
    ])
    expect(fixed(text, fileName)).toBe(fileWith('on'))
  })

  it.each([
    ['a.sh', `virsh net-update "$NET" add ip-dhcp-host \\\n  "<host mca='$MAC' ip=\\"$IP\\"/>" --live\n`],
    [
      'a.yml',
      `- command: >\n    virsh net-update a add ip-dhcp-host\n    '<host mca="{{ a }}" ip="10.0.0.2"/>'\n`,
    ],
  ])('may be the argument of net-update in %s', (fileName, text) => {
    expect(fixed(text, fileName)).toBe(text.replace('mca', 'mac'))
  })

  it.each([
    [
      'a.sh',
      "virsh detach-device a /dev/stdin <<EOF\n<disk type='file'><target dev='vdb'/></disk>\nEOF\n",
      'detach',
      'attach',
    ],
    ['a.sh', `virsh net-update a delete dns-txt "<txt name='a'/>"\n`, 'delete', 'add'],
    ['a.md', "```\n<domain type='kvm'><!-- ... --><vcpu>1</vcpu></domain>\n```\n", '...', 'a'],
  ])('need not be whole in %s: %s', (fileName, text, word, other) => {
    expect(lint(text, { fileName }).diagnostics).toEqual([])
    expect(lint(text.replace(word, other), { fileName }).valid).toBe(false)
  })

  it('obeys a comment of YAML', () => {
    const text = `# virxml-disable-next-line invalid-value\r\na: ${network('true')}\r\nb: ${network('true')}\r\n`
    expect(lint(text, { fileName: 'a.yml' }).diagnostics.map(({ range }) => range.start.line)).toEqual([3])
  })

  it('is found though its root is misspelt', () => {
    const text = "a: <wtachdog model='i6300esb' action='reset'/>\n"
    expect(lint(text, { fileName: 'a.yml' }).valid).toBe(false)
  })

  it('gets no fix that the outer file would take for its own syntax', () => {
    const text = "a: '<network><name>n</name><bridge><stp>on</stp></bridge></network>'\n"
    expect(lint(text, { fileName: 'a.yml' }).valid).toBe(false)
    expect(fixed(text, 'a.yml')).toBe(text)
  })

  it('is read however the file was saved', () => {
    const forms = savedForms(`{# é #}\n${network('true')}`)
    for (const bytes of Object.values(forms)) expect(codesOf(lint(bytes))).toEqual(['invalid-value'])
    expect(codesOf(lint(`a: |\r  ${network('true')}\rb: c\r`, { fileName: 'a.yml' }))).toEqual([
      'invalid-value',
    ])
    expect(codesOf(lint('\n', { fileName: 'a.j2' }))).toEqual(['missing-root'])
    const playbook = `a: |\r\n  ${network('true')}\r\n`
    expect(codesOf(lint(Buffer.from(`\uFEFF${playbook}`, 'utf16le'), { fileName: 'a.yml' }))).toEqual([
      'invalid-value',
    ])
    expect(codesOf(lint(Buffer.from(playbook, 'latin1'), { fileName: 'a.yml' }))).toEqual(['invalid-bytes'])
  })

  it('keeps its password out of quoted lines', () => {
    const text = `a: <!--\nb: "<graphics type=\\"vnc\\" passwd=\\"hunter2\\" prot=\\"1\\"/>"\n`
    expect(maskedText(parseXml(text))).not.toContain('hunter2')
    expect(maskedText(parseXml(text))).toContain('prot')
  })
})

describe('the document at a cursor', () => {
  const at = (marked, fileName) => {
    const text = marked.replace('‸', '')
    const document = viewAt(parseXml(text), marked.indexOf('‸'), { fileName })?.document
    if (document) expect(document.text).toHaveLength(text.length)
    return document
  }

  it("has the cursor's branch", () => {
    const { root } = at("{% if a %}<disk type='file'>{% else %}<disk type='block'>‸{% endif %}</disk>")
    expect(root.attributes.map(({ value }) => value)).toEqual(['block'])
  })

  it('has the parents of a fragment in a playbook', () => {
    const { root } = at("a: |\n  <pool/>\nb: |\n  <hyperv mode='custom'>\n    ‸\n  </hyperv>\n", 'a.yml')
    expect(pathOf(childElements(childElements(root)[0])[0])).toBe('/domain/features/hyperv')
  })

  it('is none inside an expression, or in the outer language', () => {
    expect(at("<disk type='{{ a‸ }}'/>")).toBeUndefined()
    expect(at('a: |\n  <pool/>\nb‸: c\n', 'a.yml')).toBeUndefined()
  })
})
