import { execFileSync, spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { request } from 'node:http'
import { request as tlsRequest } from 'node:https'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { text } from 'node:stream/consumers'
import { expect, it, onTestFinished } from 'vitest'
import { commandFile, folderWith, projectFolder } from '../support/cli.ts'
import { codesOf, example } from '../support/documents.ts'
import { startService } from '../support/service.ts'

async function statusOf(sending) {
  const [response] = await once(sending.end(example('web.xml')), 'response')
  await text(response)
  return response.statusCode
}

it('takes only clients whose certificate has an allowed subject', async () => {
  const cwd = folderWith()
  const issue = (name, subject, ...more) =>
    execFileSync(
      'openssl',
      [
        'req',
        '-x509',
        '-newkey',
        'rsa:2048',
        '-nodes',
        '-keyout',
        `${name}.key`,
        '-out',
        `${name}.pem`,
        '-subj',
        subject,
        ...more,
      ],
      { cwd, stdio: 'ignore' },
    )
  const signed = ['-CA', 'ca.pem', '-CAkey', 'ca.key']
  issue('ca', '/CN=authority')
  issue('server', '/CN=server', ...signed, '-addext', 'subjectAltName=IP:127.0.0.1')
  issue('ci', '/O=Example/CN=ci', ...signed)
  issue('other', '/O=Other/CN=ci', ...signed)
  issue('unsigned', '/O=Example/CN=ci')
  const file = (name) => join(cwd, name)
  const service = await startService([
    '--tls-cert',
    file('server.pem'),
    '--tls-key',
    file('server.key'),
    '--tls-ca',
    file('ca.pem'),
    '--tls-allow',
    'O=Example,CN=*',
  ])
  onTestFinished(() => service.stop())
  const as = (name) =>
    statusOf(
      tlsRequest(`${service.url}/v1/validate`, {
        method: 'POST',
        agent: false,
        ca: readFileSync(file('ca.pem')),
        cert: readFileSync(file(`${name}.pem`)),
        key: readFileSync(file(`${name}.key`)),
      }),
    )
  expect([await as('ci'), await as('other')]).toEqual([200, 403])
  await expect(as('unsigned')).rejects.toThrow()
  for (let more = 0; more < 9; more++) await as('other')
  await expect
    .poll(() => service.log.filter(({ status }) => status === 403).map(({ client }) => client), {
      timeout: 30_000,
    })
    .toEqual(Array(10).fill('127.0.0.1'))
})

it("loses no request behind the manual's nginx set-up while one of two replicas stops", async () => {
  const replicas = [await startService(), await startService()]
  const cwd = folderWith()
  const socketPath = join(cwd, 'front.sock')
  const [, documented] = /```nginx\n([\s\S]*?)```/.exec(
    readFileSync(join(projectFolder, 'docs/http.md'), 'utf8'),
  )
  const site = replicas
    .reduce((all, { url }, index) => all.replace(`127.0.0.1:808${index + 1}`, new URL(url).host), documented)
    .replace('listen 80', `listen unix:${socketPath}`)
  const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi']
    .map((kind) => `${kind}_temp_path ${cwd};`)
    .join(' ')
  const config = join(
    folderWith({
      'nginx.conf': `daemon off; master_process off; pid ${cwd}/pid; events {} http { access_log off; ${temporary} ${site} }`,
    }),
    'nginx.conf',
  )
  const nginx = spawn('/usr/sbin/nginx', ['-c', config, '-e', join(cwd, 'log')], { stdio: 'ignore' })
  onTestFinished(async () => {
    nginx.kill()
    await replicas[1].stop()
  })
  const ask = () => statusOf(request({ socketPath, path: '/v1/validate', method: 'POST' }))
  await expect.poll(ask, { timeout: 30_000 }).toBe(200)
  const statuses = new Set()
  let hasStopped = false
  const client = async () => {
    for (let after = 0; after < 50; after += Number(hasStopped)) statuses.add(await ask())
  }
  const clients = Promise.all([client(), client(), client(), client()])
  await expect
    .poll(async () => (await fetch(`${replicas[0].url}/metrics`)).text(), { timeout: 30_000 })
    .toMatch(/_count\{route="\/v1\/validate",status="200"\} \d\d/)
  expect(await replicas[0].stop()).toBe(0)
  hasStopped = true
  await clients
  expect([...statuses]).toEqual([200])
  await replicas[1].stop()
  expect(await ask()).toBe(502)
})

it("runs the manual's curl commands, which fail when the request does", async () => {
  const service = await startService()
  onTestFinished(() => service.stop())
  const commands = readFileSync(join(projectFolder, 'docs/http.md'), 'utf8')
    .replaceAll('http://127.0.0.1:8080', service.url)
    .match(/^(curl|jq) (.*[\\|&]\n)*.*/gm)
  const run = (xml) => {
    const cwd = folderWith({
      'vm.xml': xml,
      'dump.xml': example('web-on-host.xml'),
      'host.json': '{"formatVersion": 1, "libvirt": "6.0.0"}',
    })
    return commands.map((command) => spawnSync('sh', ['-c', command], { cwd, encoding: 'utf8' }))
  }
  const [linted, normalized, forHost, asTemplate, converted, planned] = run(example('web.xml'))
  expect([linted.status, JSON.parse(linted.stdout).valid]).toEqual([0, true])
  expect([normalized.status, normalized.stdout]).toEqual([0, expect.stringMatching(/^<domain type='kvm'>/)])
  expect(codesOf(JSON.parse(forHost.stdout))).toContain('unsupported-feature')
  expect(JSON.parse(asTemplate.stdout).valid).toBe(true)
  expect(converted.stdout).toContain('<vcpu>8</vcpu>')
  expect(planned.stdout).toContain('virsh --connect=qemu:///system define')
  const [faulted, refused, , , ...others] = run('<domain>')
  expect(others.map(({ status }) => status)).toEqual([22, 22])
  expect([faulted.status, JSON.parse(faulted.stdout).valid]).toEqual([0, false])
  expect([refused.status, JSON.parse(refused.stdout).code]).toEqual([22, 'unreadable-document'])
})

it.each(['1', '2'])('begins with its URL in plain words on a terminal, with %s workers', async (workers) => {
  const command = `exec '${process.execPath}' '${commandFile}' serve --port 0 --workers ${workers}`
  const terminal = spawn('script', ['--quiet', '--return', '--command', command, '/dev/null'])
  onTestFinished(() => terminal.kill())
  const [line] = await once(createInterface(terminal.stdout), 'line')
  const [, url] = /^virxml is listening on (\S+) \(Ctrl-C stops it\)$/.exec(line)
  expect((await fetch(`${url}/healthz`)).status).toBe(200)
  terminal.stdin.write('\x03')
  expect((await once(terminal, 'exit'))[0]).toBe(0)
})
