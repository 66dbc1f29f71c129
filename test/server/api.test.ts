import { gzipSync } from 'node:zlib'
import { Ajv } from 'ajv'
import { afterAll, beforeAll, expect, it } from 'vitest'
import * as virxml from '../../index.ts'
import { disk, example, guest, savedForms } from '../support/documents.ts'
import { running } from '../support/plans.ts'
import { startService } from '../support/service.ts'

const [web, typo, onHost] = ['web.xml', 'typo.xml', 'web-on-host.xml'].map(example)
const clash = guest(`${disk('vda')}\n${disk('vda')}`)
const edited = web.replace(/<rng.*<\/rng>/s, '').replace('>4</memory>', '>8</memory>')
const whileRunning = { live: running(onHost), uri: 'qemu:///system' }
let service: Awaited<ReturnType<typeof startService>>
let openapi: { paths: object }

beforeAll(async () => {
  service = await startService(['--max-bytes', '300000', '--max-diagnostics', '50', '--log-level', 'debug'])
  openapi = await (await fetch(`${service.url}/openapi.json`)).json()
})
afterAll(() => service.stop())

/** The body, after checking it against what OpenAPI says of this route and status. */
async function documented(response, method = 'post') {
  const { responses } = openapi.paths[new URL(response.url).pathname][method]
  const { schema } = (responses[response.status] ?? responses.default).content[
    response.headers.get('content-type').split(';')[0]
  ]
  const body = await response.json()
  const fits = new Ajv().compile(schema)
  expect([fits(body), fits.errors]).toEqual([true, null])
  return body
}

it.each([
  ['validate', { xml: typo }, () => virxml.validate(typo)],
  [
    'lint',
    { xml: typo, libvirt: ['9.0'], rules: { 'decimal-unit': 'off' } },
    () => virxml.lint(typo, { rules: { 'decimal-unit': 'off' } }),
  ],
  ['normalize', { xml: typo, driver: 'generic' }, () => virxml.normalize(typo, { driver: 'generic' })],
  ['format', { xml: web }, () => ({ xml: virxml.format(web) })],
  ['probe', { xml: web, libvirt: '6.0' }, () => virxml.probe(web, { libvirt: '6.0' })],
  ['match', { fragment: '<disk/>', document: web }, () => virxml.match('<disk/>', web)],
  ['diff', { desired: web, actual: onHost }, () => virxml.diff(web, onHost)],
  ['diff', { desired: web, actual: onHost, abi: true }, () => virxml.diff(web, onHost, { abi: true })],
  ['lint', { xml: web, advice: true }, () => virxml.lint(web, { advice: true })],
  ['lint', { xml: disk('hda'), domain: web }, () => virxml.lint(disk('hda'), { domain: web })],
  ['lint', { xml: clash }, () => virxml.lint(clash)],
  ['plan', { desired: web }, () => virxml.plan(web, undefined)],
  [
    'plan',
    { desired: edited, actual: onHost, ...whileRunning },
    () => virxml.plan(edited, onHost, whileRunning),
  ],
  ['convert', { xml: web }, () => virxml.toObject(web)],
  ['convert', virxml.toObject(web), () => ({ xml: virxml.toXml(virxml.toObject(web)) })],
])("gives the library's result from %s", async (name, body, expected) => {
  expect(await documented(await service.postJson(`/v1/${name}`, body))).toEqual(expected())
})

it('takes raw XML under any type, with options in the query', async () => {
  for (const type of ['application/x-www-form-urlencoded', 'text/xml; charset=utf-8']) {
    expect(
      await documented(await service.post('/v1/validate?libvirt=6.0', web, { 'content-type': type })),
    ).toMatchObject({ valid: false })
  }
})

it('gives the same for a file however it was saved', async () => {
  const text = guest('', '<title>café</title>')
  for (const [name, bytes] of Object.entries(savedForms(text))) {
    expect(
      await (await service.post('/v1/normalize', bytes, { accept: 'application/xml' })).text(),
      name,
    ).toBe(virxml.normalize(text).xml)
  }
})

it('names in a header what plain XML lost', async () => {
  const response = await service.post('/v1/normalize', typo, { accept: 'application/xml' })
  expect(response.headers.get('virxml-diagnostics')).toBe('unknown-attribute=1, dropped-setting=1')
})

it.each([
  [422, 'unreadable-document', '/v1/normalize', '<domain>'],
  [400, 'invalid-option', '/v1/validate?schemas=/tmp', web],
  [400, 'invalid-option', '/v1/validate?libvirt=new', web],
  [400, 'missing-document', '/v1/diff', web],
  [400, 'missing-document', '/v1/plan', web],
  [400, 'invalid-option', '/v1/lint?template=php', web],
  [422, 'unconvertible-document', '/v1/convert', typo],
  [422, 'invalid-object', '/v1/convert', '{"domain": {"nmae": "web"}}'],
  [413, 'body-too-large', '/v1/validate', ' '.repeat(300_001)],
])('answers %i %s as a problem', async (status, code, path, body) => {
  const response = await service.post(path, body)
  expect(response.headers.get('content-type')).toContain('application/problem+json')
  expect(await documented(response)).toMatchObject({ status, code })
})

it('gives a plan as a script or as the document to define, and warns of an unseen password', async () => {
  const [desired, actual] = [edited, onHost].map((xml) =>
    xml.replace('<devices>', "$&<graphics type='vnc'/>"),
  )
  const asked = (accept) =>
    service.post('/v1/plan', JSON.stringify({ desired, actual }), {
      'content-type': 'application/json',
      accept,
    })
  const [script, document] = [await asked('application/x-sh'), await asked('text/xml')]
  expect(script.headers.get('content-type')).toBe('application/x-sh')
  expect(await script.text()).toMatch(/^#!\/bin\/sh\n.*virsh define/s)
  expect(await document.text()).toBe(virxml.plan(desired, actual).xml)
  expect(document.headers.get('virxml-diagnostics')).toBe('unseen-secret=1')
})

it('converts there and back, as JSON or YAML, and says that comments are left out', async () => {
  for (const accept of ['application/json', 'application/yaml']) {
    const there = await service.post('/v1/convert', web, { accept })
    expect(there.headers.get('content-type')).toContain(accept)
    expect(there.headers.get('virxml-diagnostics')).toBe('dropped-comments=1')
    const back = await service.post('/v1/convert', await there.text(), {
      'content-type': accept,
      accept: 'application/xml',
    })
    expect(await back.text()).toBe(virxml.toXml(virxml.toObject(web)))
  }
  const text = guest('', '<title>café</title>')
  for (const [name, bytes] of Object.entries(savedForms(text)))
    expect((await (await service.post('/v1/convert', bytes)).json()).domain.title, name).toBe('café')
})

it('lints a template or a playbook, and formats neither', async () => {
  const codesFor = async (query, text) =>
    (await documented(await service.post(`/v1/lint?${query}`, text))).diagnostics.map(({ code }) => code)
  const template = guest('', '<vcpu>{{ cpus }}</vcpu>')
  expect([await codesFor('', template), await codesFor('template=none', template)]).toEqual([
    [],
    ['invalid-value'],
  ])
  const playbook = "- xml: |\n    <network><name>n</name><bridge stp='true'/></network>\n"
  expect(await codesFor('fileName=site.yml', playbook)).toEqual(['invalid-value'])
  const response = await service.post('/v1/format', template)
  expect([response.headers.get('virxml-diagnostics'), await response.json()]).toEqual([
    'not-formatted=1',
    { xml: template },
  ])
})

it('tells a wrong method from a wrong route', async () => {
  expect([
    (await fetch(`${service.url}/v1/lint`)).status,
    (await fetch(`${service.url}/v1/nothing`)).status,
  ]).toEqual([405, 404])
})

it('answers a large document in a thread, and caps its diagnostics', async () => {
  const body = await documented(
    await service.post('/v1/validate', guest("<sound model='nonsense'/>".repeat(4000))),
  )
  expect([body.diagnostics.length, body.omittedDiagnostics]).toEqual([50, 3950])
})

it('converts a large document in that thread too', async () => {
  const title = 'x'.repeat(70_000)
  const { xml } = await documented(await service.post('/v1/convert', `domain:\n  title: ${title}\n`))
  expect(xml).toContain(`<title>${title}</title>`)
})

it('lists types and releases, and exports schemas', async () => {
  expect((await documented(await fetch(`${service.url}/v1/types`), 'get')).types).toContainEqual({
    type: 'storagepool',
    roots: ['pool'],
  })
  expect((await documented(await fetch(`${service.url}/v1/releases`), 'get')).releases).toContain('9.1.0')
  const schemaFor = async (libvirt) =>
    (await fetch(`${service.url}/v1/schemas/domain?libvirt=${libvirt}`)).text()
  expect([
    (await schemaFor('9.0')).includes("'crypto'"),
    (await schemaFor('9.1')).includes("'crypto'"),
  ]).toEqual([false, true])
})

it('counts and logs requests, but never their documents', async () => {
  await service.post('/v1/match?fragment=%3Chunter2/%3E', guest("<graphics type='vnc' passwd='hunter2'/>"))
  expect(await (await fetch(`${service.url}/metrics`)).text()).toContain(
    'virxml_http_request_duration_seconds_count{route="/v1/match",status="422"} 1',
  )
  await expect
    .poll(() => service.log.some(({ route, status }) => route === '/v1/match' && status === 422))
    .toBe(true)
  expect(JSON.stringify(service.log)).not.toContain('hunter2')
})

it.each([
  ['ISO-8859-1', 'utf-8', 'utf8'],
  ['UTF-16', 'utf-8', 'utf8'],
  ['UTF-8', 'iso-8859-1', 'latin1'],
  ['ISO-8859-1', 'iso-8859-1', 'latin1'],
])('formats a document that declares %s and is sent as %s', async (declared, charset, bytes) => {
  const text = `<?xml version='1.0' encoding='${declared}'?>\n${guest('', '<title>café</title>')}`
  const response = await service.post('/v1/format', Buffer.from(text, bytes), {
    'content-type': `application/xml; charset=${charset}`,
    accept: 'application/xml',
  })
  expect(virxml.normalize(await response.arrayBuffer().then(Buffer.from)).xml).toContain(
    '<title>café</title>',
  )
})

it.each([{ 'content-encoding': 'gzip' }, {}])(
  'refuses a compressed body, with headers %j',
  async (headers) => {
    expect(await documented(await service.post('/v1/validate', gzipSync(web), headers))).toMatchObject({
      status: 415,
    })
  },
)

it('says in OpenAPI which documents are required, and where raw XML will do', () => {
  const bodyOf = (name) => openapi.paths[`/v1/${name}`].post.requestBody.content
  expect(bodyOf('lint')['application/json'].schema.required).toEqual(['xml'])
  expect(bodyOf('diff')['application/json'].schema.required).toEqual(['desired', 'actual'])
  expect(['lint', 'match', 'diff', 'plan'].map((name) => 'application/xml' in bodyOf(name))).toEqual([
    true,
    true,
    false,
    false,
  ])
})

it('lints for the driver that is asked for', async () => {
  const ide = guest(disk('hda'))
  const isValid = async (query) => (await documented(await service.post(`/v1/lint${query}`, ide))).valid
  expect([await isValid(''), await isValid('?driver=generic')]).toEqual([false, true])
})

it('takes a host by its name or as a profile, and never as a path', async () => {
  const profile = { formatVersion: 1, libvirt: '6.0.0' }
  for (const [name, body, expected] of [
    ['lint', { xml: web, host: ['debian-12', profile] }, virxml.lint(web, { host: ['debian-12', profile] })],
    ['normalize', { xml: web, host: profile }, virxml.normalize(web, { host: profile })],
    ['probe', { xml: web, host: profile }, virxml.probe(web, { host: profile })],
    [
      'diff',
      { desired: web, actual: onHost, host: 'debian-13' },
      virxml.diff(web, onHost, { host: 'debian-13' }),
    ],
  ])
    expect(await documented(await service.postJson(`/v1/${name}`, body))).toEqual(expected)
  const crypto = guest("<crypto model='virtio' type='qemu'><backend model='builtin' queues='1'/></crypto>")
  expect(
    await documented(await service.post('/v1/lint?host=debian-13&host=debian-11', crypto)),
  ).toMatchObject({ valid: false })
  for (const [response, detail] of [
    [await service.post('/v1/lint?host=./host.json', web), 'debian-12'],
    [await service.postJson('/v1/normalize', { xml: web, host: './host.json' }), 'debian-12'],
    [await service.postJson('/v1/lint', { xml: web, host: { formatVersion: 1, networks: 7 } }), 'networks'],
  ])
    expect(await documented(response)).toMatchObject({ status: 400, detail: expect.stringContaining(detail) })
})
