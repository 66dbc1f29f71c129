import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { Fleet } from '../../lint/across/fleet.ts'
import { Holdings } from '../../lint/across/holdings.ts'
import { lintFile } from '../../lint/across/lint-file.ts'
import { parseXml } from '../../xml/parse.ts'
import { folderWith } from '../support/cli.ts'
import { guest, nic, savedForms } from '../support/documents.ts'
import { virxmlHere } from '../support/in-process.ts'

const named = (name, devices = '', sections = '') => guest(devices, sections).replace('>a<', `>${name}<`)
const network = (name, content) => `<network><name>${name}</name>\n${content}</network>`
const subnet = (address, prefix) =>
  `<ip ${address.includes(':') ? "family='ipv6' " : ''}address='${address}' prefix='${prefix}'/>`
const pool = (name, path, type = 'dir', source = '') =>
  `<pool type='${type}'><name>${name}</name>${source}<target><path>${path}</path></target></pool>`
const image = (path, more = '') =>
  `<disk type='file'><source file='${path}'/><target dev='vda'/>${more}</disk>`
const vnc = (attributes) => `<graphics type='vnc' ${attributes}/>`
const tcp = (host, mode = 'bind') =>
  `<serial type='tcp'><source mode='${mode}' host='${host}' service='5901'/></serial>`
const pci = (address) => `<hostdev type='pci'><source><address ${address}/></source></hostdev>`
const usb = (more = '') =>
  `<hostdev type='usb'><source><vendor id='0x046d'/><product id='0xc52b'/>${more}</source></hostdev>`
const rbd = (server) =>
  `<disk type='network'><source protocol='rbd' name='p/i'><host name='${server}'/></source><target dev='vda'/></disk>`
const UUID = '<uuid>0123456789abcdef0123456789abcdef</uuid>'

/** For each file, the codes of its clashes with the earlier ones. */
function clashes(...files) {
  const fleet = new Fleet()
  return files.map((file, index) => {
    const [text, options] = [file].flat()
    const { result, facts } = lintFile(parseXml(text), options ?? {})
    expect(result.diagnostics.filter(({ severity }) => severity === 'error')).toEqual([])
    return fleet.admit(`${index}.xml`, facts.claims).map(({ code }) => code)
  })
}

const between = (one, other) => [clashes(one, other)[1], clashes(other, one)[1]]

describe('two guests', () => {
  it.each([
    ['duplicate-mac', nic('52:54:00:00:00:0a'), nic('52:54:00:00:00:0A')],
    ['duplicate-image', image('/i/a.img'), image('/i//./a.img')],
    ['duplicate-image', image('/a.img'), image('/a.img', '<readonly/>')],
    ['duplicate-image', image('/a.img'), image('/a.img', '<shareable/>')],
    [
      'duplicate-image',
      image('/a.img'),
      image(
        '/b.img',
        "<driver type='qcow2'/><backingStore type='file'><format type='raw'/><source file='/a.img'/></backingStore>",
      ),
    ],
    ['duplicate-image', rbd('ceph'), rbd('ceph')],
    [
      'duplicate-host-device',
      pci("bus='0x0a' slot='0'"),
      pci("domain='0' bus='10' slot='0x00' function='0'"),
    ],
    [
      'duplicate-host-device',
      pci("bus='1' slot='0'"),
      "<interface type='hostdev'><source><address type='pci' bus='1' slot='0'/></source></interface>",
    ],
    ['duplicate-host-device', usb(), usb()],
    ['duplicate-port', vnc("port='5901' listen='127.0.0.1'"), vnc("port='5901' listen='127.0.0.2'")],
    ['duplicate-port', vnc("port='5901'"), tcp('127.0.0.1')],
    ['duplicate-port', tcp('0.0.0.0'), tcp('127.0.0.1')],
  ])('have a %s in case %#, unless they have one name', (code, one, other) => {
    expect(between(named('a', one), named('b', other))).toEqual([[code], [code]])
    expect(between(named('a', one), named('a', other))).toEqual([[], []])
  })

  it.each([
    [image('/a.img', '<readonly/>'), image('/a.img', '<readonly/>')],
    [image('/a.img', '<shareable/>'), image('/a.img', '<shareable/>')],
    [image('/a.img', "<transient shareBacking='yes'/>"), image('/a.img', "<transient shareBacking='yes'/>")],
    [image('/a.img'), image('/a.img2')],
    [rbd('ceph'), rbd('other')],
    [pci("bus='1' slot='0'"), pci("bus='1' slot='0' function='1'")],
    [usb("<address bus='1' device='2'/>"), usb("<address bus='1' device='3'/>")],
    [vnc("port='5900' autoport='yes'"), vnc("port='5900' autoport='yes'")],
    [vnc("port='-1'"), vnc("port='-1'")],
    [tcp('127.0.0.1'), tcp('127.0.0.2')],
    [tcp('127.0.0.1'), tcp('127.0.0.1', 'connect')],
  ])('can share what case %# has', (one, other) => {
    expect(between(named('a', one), named('b', other))).toEqual([[], []])
  })

  it('clash over a file of UEFI variables', () => {
    const uefi = (name) =>
      named(name).replace(
        '</os>',
        "<loader readonly='yes' type='pflash'>/c.fd</loader><nvram>/v.fd</nvram></os><features><acpi/></features>",
      )
    expect(clashes(uefi('a'), uefi('b'))).toEqual([[], ['duplicate-image']])
  })

  it('share only MAC addresses and UUIDs when they are for different hosts', () => {
    const on = (name, host) => [named(name, nic('52:54:00:00:00:01') + vnc("port='5901'"), UUID), { host }]
    expect(clashes(on('a', 'debian-12'), on('b', 'debian-13'))[1]).toEqual([
      'duplicate-uuid',
      'duplicate-mac',
    ])
  })

  it('accept a clash that either one silences', () => {
    const silenced = named('a', `\n<!-- virxml-disable-next-line duplicate-image -->\n${image('/a.img')}`)
    expect(between(silenced, named('b', image('/a.img')))).toEqual([[], []])
  })

  it('clash with every variant, wherever it comes', () => {
    const [a, b] = ['a', 'b'].map((name) => named(name, image('/a.img')))
    expect(clashes(a, a, b, a, b).map((codes) => codes.length)).toEqual([0, 0, 1, 1, 1])
  })
})

describe('two networks or pools', () => {
  const hostBridge = "<forward mode='bridge'/><bridge name='br0'/>"
  const disks = (host) => `<source><adapter type='scsi_host' name='${host}'/></source>`

  it.each([
    [['duplicate-bridge'], network('a', "<bridge name='br0'/>"), network('b', "<bridge name='br0'/>")],
    [[], network('a', hostBridge), network('b', hostBridge)],
    [['overlapping-subnets'], network('a', subnet('fd00::1', 48)), network('b', subnet('fd00:0:0:7::1', 64))],
    [[], network('a', subnet('fe80::1', 64)), network('b', subnet('fe80::1', 64))],
    [
      ['overlapping-subnets'],
      network('a', "<ip address='10.0.0.1'/>"),
      network('b', "<ip address='10.9.0.1' netmask='255.255.0.0'/>"),
    ],
    [['duplicate-uuid'], network('a', UUID), network('b', UUID)],
    [[], network('a', UUID), named('b', '', UUID)],
    [['duplicate-pool-path'], pool('a', '/srv/images'), pool('b', '/srv/images/')],
    [[], pool('a', '/srv'), pool('b', '/srv/images')],
    [
      [],
      pool('a', '/dev/disk/by-path', 'scsi', disks('host0')),
      pool('b', '/dev/disk/by-path', 'scsi', disks('host1')),
    ],
  ])('have %j in case %#', (codes, one, other) => {
    expect(between(one, other)).toEqual([codes, codes])
  })

  it('overlap exactly where arithmetic says so', () => {
    const subnets = fc.array(fc.tuple(fc.nat(2), fc.nat(15), fc.integer({ min: 20, max: 24 })), {
      maxLength: 6,
    })
    const overlap = ([name, third, prefix], [otherName, otherThird, otherPrefix]) =>
      name !== otherName && (third ^ otherThird) >> (24 - Math.min(prefix, otherPrefix)) === 0
    fc.assert(
      fc.property(subnets, (all) => {
        const found = clashes(
          ...all.map(([name, third, prefix]) => network(`n${name}`, subnet(`10.0.${third}.1`, prefix))),
        )
        expect(found.map((codes) => codes.length > 0)).toEqual(
          all.map((one, index) => all.slice(0, index).some((earlier) => overlap(one, earlier))),
        )
      }),
      { seed: 1, numRuns: 60 },
    )
  })
})

it('finds a rival exactly where comparing every pair does', () => {
  const entries = fc.array(
    fc.record({ key: fc.stringMatching(/^[ab]{1,5}$/), identity: fc.constantFrom('x', 'y', 'z') }),
    { maxLength: 12 },
  )
  const areRivals = (one, other) =>
    one.identity !== other.identity && (one.key.startsWith(other.key) || other.key.startsWith(one.key))
  fc.assert(
    fc.property(entries, (all) => {
      const holdings = new Holdings()
      for (const [index, entry] of all.entries()) {
        const rivals = all.slice(0, index).filter((earlier) => areRivals(entry, earlier))
        expect(rivals.length > 0 ? rivals : [undefined]).toContain(holdings.enter(entry.key, entry))
      }
    }),
    { seed: 1, numRuns: 500 },
  )
})

describe('a template', () => {
  const jinja = (text) => [text, { template: 'jinja' }]
  const plain = named('a', image('/a.img'))

  it('clashes in what it always prints as written', () => {
    const template = jinja(named('b', image('/a.img') + nic('{{ mac }}')))
    expect(between(plain, template)).toEqual([['duplicate-image'], ['duplicate-image']])
  })

  it.each([
    named('{{ name }}', image('/a.img')),
    named('b', image('/{{ name }}.img') + nic('{{ mac }}') + vnc("port='{{ port }}'")),
    named('b', image('/a.img', '{% if shared %}<readonly/>{% endif %}')),
    named('b', `{% if x %}{% else %}${image('/a.img')}{% endif %}`),
  ])('never clashes in what is unknown (%#)', (text) => {
    expect(clashes(plain, jinja(text), jinja(text.replace('>b<', '>c<'))).flat()).toEqual([])
  })
})

describe('the command', () => {
  const run = (files, ...args) => virxmlHere(['lint', ...args], { cwd: folderWith(files) })
  const pair = {
    'a.xml': network('é', `\n${subnet('10.0.0.1', 16)}`),
    'b.xml': network('b', subnet('10.0.5.1', 24)),
  }

  it('names the other file and its line in every report', async () => {
    const [, { valid, diagnostics }] = JSON.parse((await run(pair, '-f', 'json')).stdout)
    expect([valid, diagnostics]).toMatchObject([
      true,
      [{ relatedFile: 'a.xml', related: { start: { line: 3 } } }],
    ])
    expect(diagnostics[0].message).toContain("10.0.0.1/16 in network 'é' (a.xml:3)")
    const [{ relatedLocations }] = JSON.parse((await run(pair, '-f', 'sarif')).stdout).runs[0].results
    expect(relatedLocations[0].physicalLocation.artifactLocation.uri).toBe('a.xml')
    const [{ other_locations }] = JSON.parse((await run(pair, '-f', 'gitlab')).stdout)
    expect(other_locations).toEqual([{ path: 'a.xml', lines: { begin: 3 } }])
  })

  it('fails a clash that virxml.json makes an error', async () => {
    const config = JSON.stringify({ rules: { 'overlapping-subnets': 'error' } })
    expect((await run({ ...pair, 'virxml.json': config })).status).toBe(1)
  })

  it.each(Object.entries(savedForms(pair['a.xml'])))(
    'knows a variant that is saved as %s',
    async (_, bytes) => {
      expect((await run({ 'a.xml': pair['a.xml'], 'b.xml': bytes })).stdout).toBe('')
    },
  )

  it('compares the documents inside one file', async () => {
    const script = Object.values(pair).map((text) => `virsh net-define /dev/stdin <<EOF\n${text}\nEOF\n`)
    expect((await run({ 'lab.sh': script.join('') }, '-f', 'line')).stdout).toMatch(
      /^lab.sh:8:.*\(line 4\).*\n$/,
    )
  })

  describe('checks a snapshot against its guest', () => {
    const snapshot = (disk, more = '') =>
      `<domainsnapshot><disks><disk name='${disk}' snapshot='no'/><disk name='vdz' snapshot='no'/></disks>${more}</domainsnapshot>`
    const [a, b] = [named('a', image('/a.img'), UUID), named('b', image('/b.img'))]

    it.each([
      [1, 'that is named with it', { 's.xml': snapshot('vda'), 'x/a.xml': a }, 's.xml x/a.xml'],
      [1, 'that lies beside it', { 's.xml': snapshot('vda'), 'z.xml': a }, '.'],
      [1, 'that has its path', { 's.xml': snapshot('/b.img'), 'x/a.xml': a, 'x/b.xml': b }, '.'],
      [
        1,
        'that has its UUID',
        { 's.xml': snapshot('vda', `<domain>${UUID}</domain>`), 'x/a.xml': a, 'x/b.xml': b },
        '.',
      ],
      [1, 'that --domain names', { 's.xml': snapshot('vda'), 'a.xml': a, 'b.xml': b }, '--domain b.xml .'],
      [0, 'but not one of two', { 's.xml': snapshot('vda'), 'a.xml': a, 'b.xml': b }, '.'],
      [
        0,
        'nor one beside a template',
        { 's.xml': snapshot('vda'), 'a.xml': a, 'b.xml.j2': named('{{ n }}') },
        '.',
      ],
      [0, 'nor one that lies elsewhere', { 's.xml': snapshot('vda'), 'x/a.xml': a }, '.'],
      [
        0,
        'nor one with another UUID',
        { 's.xml': snapshot('vda', `<domain>${UUID}</domain>`), 'b.xml': b },
        '.',
      ],
      [
        0,
        "nor one in a hook's selection",
        { 's.xml': snapshot('vda'), 'a.xml': a },
        '--skip-unrelated s.xml a.xml',
      ],
    ])('with %i finding, %s', async (count, _, files, args) => {
      const results = JSON.parse((await run(files, '-f', 'json', ...args.split(' '))).stdout)
      const found = results.flatMap(({ file, diagnostics }) =>
        diagnostics.map(({ code }) => `${file} ${code}`),
      )
      expect(found).toEqual(Array(count).fill('s.xml unknown-reference'))
    })

    it('and keeps the order of the files', async () => {
      const { stdout } = await run({ 's.xml': snapshot('vda'), 'z.xml': a }, '-f', 'json')
      expect(JSON.parse(stdout).map(({ file }) => file)).toEqual(['s.xml', 'z.xml'])
    })

    it('and says so if --domain names none', async () => {
      const { status, stderr } = await run(
        { 's.xml': snapshot('vda'), ...pair },
        '--domain',
        'b.xml',
        's.xml',
      )
      expect([status, stderr]).toEqual([3, expect.stringContaining('--domain needs a guest')])
    })
  })
})
