import { describe, expect, it } from 'vitest'
import { lint } from '../../index.ts'
import { kindOfFile } from '../../template/kind.ts'
import { parseXml } from '../../xml/parse.ts'
import { codesOf, disk, errorOf, guest, nic } from '../support/documents.ts'

/** The text that each finding points at. */
const blamed = (text, options) =>
  lint(text, options).diagnostics.map(({ range }) => text.slice(range.start.offset, range.end.offset))

const ide = "<disk type='file'><source file='{{ path }}'/><target dev='hda' bus='ide'/></disk>"
const when = (text) => `{% if a %}${text}{% endif %}`
const either = (one, other) => `{% if a %}${one}{% else %}${other}{% endif %}`

describe('what some values would make right', () => {
  it.each([
    ['a type', guest("<disk type='{{ t }}'><source dev='/dev/a'/><target dev='vda'/></disk>")],
    ['an attribute', guest('<sound {{ model }}/>')],
    ['a child', guest("<disk type='file'><source file='/a'/>{% include 'target' %}</disk>")],
    ['two targets', guest(disk('{{ a }}') + disk('{{ b }}') + disk('vda'))],
    ['two MAC addresses', guest(nic('{{ a }}') + nic('{{ a }}'))],
    ['a machine type', guest(ide, '', { machine: '{{ m }}' })],
    ['an included <os>', guest("<watchdog model='itco'/>").replace(/<os>.*<\/os>/, '{% include "os" %}')],
    ['a machine type in a condition', guest(ide, '', { machine: '{{ m }}' }).replace(/<os>.*<\/os>/, when)],
    ["a board's own device", guest("<redirdev bus='usb' type='null'/>", '', { machine: '{{ m }}' })],
    ['a device that another needs', guest("<audio id='1' type='spice'/><graphics {{ a }}/>")],
    [
      'one party to a clash',
      guest(disk('vda', '{{ a }}') + disk('vdb', '<readonly/>').replace('/vdb', '/vda')),
    ],
    ['the controller before this one', guest("{{ a }}<controller type='pci' model='pcie-root-port'/>")],
    ['a driver', guest(ide, '', { type: '{{ t }}' })],
    ['a machine type by branch', guest(ide, '', { machine: either('q35', 'pc') })],
    ['a count', guest('', "<vcpu>{{ n }}</vcpu><cpu><topology sockets='3' cores='5' threads='1'/></cpu>")],
    ['a factor', guest('', "<vcpu>30</vcpu><cpu><topology sockets='3' cores='{{ n }}' threads='1'/></cpu>")],
    ['a size', guest().replace('1048576', '{{ size }}')],
    [
      'a namespace',
      guest().replace("'kvm'", "'kvm' {{ more }}").replace('</domain>', '<qemu:commandline/></domain>'),
    ],
    [
      'a feature that another section needs',
      guest('', '<features><acpi/>{{ more }}</features>').replace(
        '</os>',
        "<loader readonly='yes' secure='yes' type='pflash'>/a</loader></os>",
      ),
    ],
    [
      'a subnet',
      "<network><name>n</name><ip address='{{ a }}' prefix='24'><dhcp><range start='10.0.0.2' end='10.0.0.9'/></dhcp></ip></network>",
    ],
    ['alternatives', guest(either(disk('vda'), disk('vda')))],
    ['separate conditions', guest(when(disk('vda')) + when(disk('vda')), when('<vcpu>1</vcpu>').repeat(3))],
    ['separate conditions in a tag', guest(`<sound ${when("model='ac97'")} ${when("model='ich9'")}/>`)],
    ['many conditions in a tag', guest('', `<clock ${when("offset='utc'").repeat(30)}/>`)],
    [
      'start tags in separate conditions',
      guest(
        [
          when("<interface type='bridge'>") +
            when("<interface type='network'>") +
            when("<interface type='direct'>"),
          when("<source bridge='b'/>") +
            when("<source network='n'/>") +
            when("<source dev='d' mode='vepa'/>"),
          '</interface>',
        ]
          .join('')
          .repeat(30),
      ),
    ],
    [
      'end tags in separate conditions',
      guest(`<sound model='ich9'${when('/')}>${when('</sound>')}`.repeat(30)),
    ],
    ['a comment in a command', guest("$(\n # it's (a\n f)")],
    [
      'a child that suits one of two parents',
      guest(
        `${either("<sound model='ich9'>", '<video>')}<codec type='micro'/>${either('</sound>', '</video>')}`,
      ),
    ],
    ['two holes after a name', guest('', "<clock offset='utc'><timer{{ a }}{{ b }}/></clock>")],
    [
      'keywords in the strings of Ruby',
      guest(`<% %w[a end].each do |b| c = "#{b ? "'" : ''} end" %><% end %>`),
    ],
    ...['%(n)s', '{n}', '@N@', '%CPUS%', '__CPUS__'].map((one) => [one, guest('', `<vcpu>${one}</vcpu>`)]),
    ['a loop', guest(`{% for a in b %}${disk('vda')}{% endfor %}`)],
    ['a required part in a branch', guest(`<disk type='file'>${when("<target dev='vda'/>")}</disk>`)],
    ['tags in two conditions', guest('', `${when('<features>')}${when('<acpi/>')}${when('</features>')}`)],
    [
      'tags in opposite conditions',
      guest(`${either("<serial type='pty'>", "<console type='pty'>")}${either('</console>', '</serial>')}`),
    ],
    ['an included end', "<domain type='kvm'><name>a</name><devices>{% include 'rest' %}"],
    ['two roots by branch', when("<secret ephemeral='no'/>") + when("<secret ephemeral='yes'/>")],
    ['nothing but holes', '{{ header }}\n{{ body }}\n'],
  ])('passes: %s', (_, text) => {
    expect(lint(text).diagnostics).toEqual([])
  })
})

describe('what is wrong however the unknowns fall', () => {
  it.each([
    ['a name beside a hole', guest(disk('vda', "<driver cahce='{{ c }}'/>")), 'cahce'],
    [
      'what fits no type',
      guest("<disk type='{{ t }}'><source flie='/a'/><target dev='vda'/></disk>"),
      'flie',
    ],
    ['a value in a branch', guest(`<sound model='${either('ac97', 'ihc9')}'/>`), 'ihc9'],
    [
      'the last of many branches',
      guest('', `{% if a %}${'<vcpu>1</vcpu>{% elif b %}'.repeat(40)}<vcpu>x</vcpu>{% endif %}`),
      'x',
    ],
    [
      'a part that is missing in every branch',
      guest(`<disk type='file'>${when("<source file='/a'/>")}</disk>`),
      'disk',
    ],
    [
      'a start tag of one branch',
      guest(`${either("<serial type='pty'>", "<serial type='ptty'>")}</serial>`),
      'ptty',
    ],
    [
      'a branch inside the second of two conditions',
      guest('', when('<features/>') + when(`<features>${when('<apci/>')}</features>`)),
      'apci',
    ],
    ['a tag that one branch leaves open', guest('', either('<features/>', '<features>')), 'features'],
    [
      'what the second of two conditions lacks',
      guest('', when("<clock offset='utc'/>") + when('<clock/>')),
      'clock',
    ],
    [
      'a repeat of a tag with a condition',
      guest('', `<clock ${when("offset='utc'")}/><clock offset='utc'/>`),
      'clock',
    ],
    [
      'a misspelt model',
      guest(nic('{{ a }}', "<model type='vritio'/>{{ b }}"), '', { machine: '{{ m }}' }),
      'vritio',
    ],
    ['text beside a hole', guest('{{ disks }} stray'), 'stray'],
  ])('is found: %s', (_, text, expected) => {
    expect(blamed(text)).toEqual([expected])
  })

  it("includes libvirt's own refusals", () => {
    expect(codesOf(lint(guest(ide).replace('>a<', '>{{ name }}<')))).toEqual(['refused-by-qemu'])
    expect(codesOf(lint(guest(`<emulator>{{ e }}</emulator>${ide}`)))).toEqual(['refused-by-qemu'])
  })

  it('includes a clash with what is always there, and names its line', () => {
    const text = guest('', `\n{% if a %}\n\n<vcpu>1</vcpu>\n{% endif %}\n<vcpu>2</vcpu>`)
    const [{ code, range, related, message }, other] = lint(text).diagnostics
    expect([code, range.start.line, related.start.line, other]).toEqual(['repeated-element', 8, 6, undefined])
    expect(message).toContain('line 6')
    const twice = disk('vda') + when(disk('vda').replace('/vda', '/b'))
    expect(codesOf(lint(guest(`${twice}{{ more }}`)))).toEqual(['duplicate-target'])
  })

  it('includes what a release lacks, but not for a value that is unknown', () => {
    const options = { libvirt: '7.0.0' }
    expect(codesOf(lint(guest("<audio id='1' type='{{ t }}'/><sound model='{{ m }}'/>"), options))).toEqual(
      [],
    )
    expect(blamed(guest(disk('vda', "<driver discard_no_unref='{{ d }}'/>")), options)).toEqual([
      'discard_no_unref',
    ])
  })

  it('gets no fix of an end tag that is right for another branch', () => {
    const text = guest(`${either("<serial type='pty'>", "<sreial type='null'>")}</serial>`)
    expect(lint(text).diagnostics.map(({ code, fix }) => [code, fix])).toEqual([
      ['mismatched-end-tag', undefined],
    ])
  })

  it('is found in each start tag of separate conditions', () => {
    const tags = ['serial', 'serial', 'serial'].map((name) => when(`<${name} tpye='pty'>`)).join('')
    expect(blamed(guest(`${tags}</serial>`.repeat(10)))).toEqual(Array(30).fill('tpye'))
  })

  it('is found in each of 200 conditions', () => {
    const disks = Array.from({ length: 200 }, () => when(disk('vda', "<driver cahce='none'/>")))
    expect(blamed(guest(disks.join('\n')))).toEqual(Array(200).fill('cahce'))
  })
})

describe('syntax that does not pair up', () => {
  it.each([
    ['{% if a %}{% for b in c %}{% endif %}', '{% for b in c %}', "lacks its 'endfor'"],
    ['{% if a %}{% endfor %}', '{% endfor %}', "must end with 'endif'"],
    ['{% endif %}', '{% endif %}', 'no block to end'],
    ['{% if a %}{% else %}{% elif b %}{% endif %}', '{% elif b %}', "after the 'else'"],
    ['<emulator>{{ a }</emulator><x>{{ b }}</x>', '{{', "lacks its '}}'"],
    ['{# note', '{#', "lacks its '#}'"],
    ['<% if a %>', '<% if a %>', "lacks its 'end'"],
    ['<%= a <%= b %>', '<%', "lacks its '%>'"],
    ['{{ range .Disks }}', '{{ range .Disks }}', "lacks its 'end'"],
    [`\${DISKS`, '${', "lacks its '}'"],
    ['{% if a %}'.repeat(101), '{% if a %}', 'limit of 100'],
  ])('is one error in %s', (devices, place, words) => {
    expect(blamed(guest(devices))).toEqual([place])
    expect(lint(guest(devices)).diagnostics[0]).toMatchObject({
      code: 'malformed-template',
      message: expect.stringContaining(words),
    })
  })
})

describe('telling a template', () => {
  const filter = (name) =>
    `<filter name='${name}'><rule action='drop' direction='in'><ip srcipaddr='$IP' dstportstart='$1x'/></rule></filter>`

  it("leaves a filter's variables to libvirt", () => {
    expect(lint(filter('f').replace('$1x', '$PORT')).valid).toBe(true)
    expect(lint(filter('f').replace('$1x', '$PORT[')).valid).toBe(false)
    expect(lint(filter('$NAME').replace('$1x', '$PORT')).valid).toBe(true)
  })

  it('takes braces in prose for prose', () => {
    expect(lint(guest('<!-- {{ -->', '<description>{% if $a</description>')).diagnostics).toEqual([])
    expect(kindOfFile(parseXml(guest("<graphics type='vnc' passwd='{a}'/>", '<title>@A@</title>')))).toBe(
      'xml',
    )
  })

  it('does as it is told', () => {
    const text = guest('%%DISK @@NIC0@@', '<vcpu>$N</vcpu>')
    expect(codesOf(lint(text))).toEqual(['unexpected-text'])
    expect(lint(text).diagnostics[0].message).toContain('"placeholders" in virxml.json')
    expect(codesOf(lint(text, { placeholders: ['%%DISK', '@@*@@'] }))).toEqual([])
    expect(codesOf(lint(guest('', '<vcpu>$N</vcpu>'), { template: 'none' }))).toEqual(['invalid-value'])
    expect(codesOf(lint(guest('{{ if true }}'), { template: 'go' }))).toEqual(['malformed-template'])
  })

  it.each([
    { template: 'liquid' },
    { placeholders: ['*'] },
    { placeholders: 'a' },
    { libvirt: 'x y', fileName: 'a.yml' },
  ])('refuses %j', (options) => {
    expect(errorOf(() => lint('a: b', options)).code).toBe('invalid-option')
  })
})

it.each([
  '<!-- virxml-disable-next-line unknown-attribute -->',
  '{#- virxml-disable-next-line unknown-attribute: for our patched libvirt -#}',
  '<%# virxml-disable-next-line %>',
  '{{/* virxml-disable-next-line */}}',
])('obeys %s', (comment) => {
  const text = guest('', `\n${comment}\n<clock\n  ofset='utc'/>\n<vcpu>x</vcpu>\${MORE}`)
  expect(blamed(text)).toEqual(['x'])
})
