import { once } from 'node:events'
import { request } from 'node:http'
import { connect } from 'node:net'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { setTimeout as sleep } from 'node:timers/promises'
import { expect, it, onTestFinished } from 'vitest'
import { isLocal } from '../../server/endpoint.ts'
import { folderWith, virxml } from '../support/cli.ts'
import { example } from '../support/documents.ts'
import { startService } from '../support/service.ts'

const web = example('web.xml')

async function serving(...args) {
  const service = await startService(...args)
  onTestFinished(() => service.stop())
  return service
}

it('demands its token, except for health', async () => {
  const { post, url } = await serving([], { VIRXML_TOKEN: 'sesame' })
  const statusWith = async (authorization) => (await post('/v1/validate', web, { authorization })).status
  expect([
    await statusWith('Bearer open'),
    await statusWith('Bearer sesame'),
    (await fetch(`${url}/healthz`)).status,
  ]).toEqual([401, 200, 200])
  expect(virxml(['serve', '--port', '0'], { env: { VIRXML_TOKEN: '' } }).status).toBe(2)
})

it('limits the rate', async () => {
  const { post } = await serving(['--rate-limit', '2'])
  const responses = [
    await post('/v1/validate', web),
    await post('/v1/validate', web),
    await post('/v1/validate', web),
  ]
  expect(responses.map(({ status }) => status)).toEqual([200, 200, 429])
  expect(Number(responses[2].headers.get('retry-after'))).toBeGreaterThan(0)
})

it('limits the rate on a socket, whose clients count as one', async () => {
  const socketPath = join(folderWith(), 'virxml.sock')
  await serving(['--socket', socketPath, '--rate-limit', '1'])
  const ask = async () => {
    const [response] = await once(request({ socketPath, path: '/v1/types' }).end(), 'response')
    await text(response)
    return response.statusCode
  }
  expect([await ask(), await ask()]).toEqual([200, 429])
})

it('gives up on a request that does not arrive', async () => {
  const { url } = await serving(['--timeout', '1'])
  const socket = connect(Number(new URL(url).port), '127.0.0.1')
  socket.write('POST /v1/validate HTTP/1.1\r\nHost: a\r\nContent-Length: 9\r\n\r\n<')
  expect(await text(socket)).toMatch(/^HTTP\/1.1 408/)
})

it.each(['1', '2'])('finishes a request in flight on SIGTERM, with %s workers', async (workers) => {
  const service = await startService(['--workers', workers])
  const sending = request(`${service.url}/v1/validate`, {
    method: 'POST',
    headers: { expect: '100-continue' },
  })
  await once(sending, 'continue')
  const stopped = service.stop()
  await sleep(300)
  const [response] = await once(sending.end(web), 'response')
  expect([JSON.parse(await text(response)).valid, await stopped]).toEqual([true, 0])
})

it('replaces a worker that dies', async () => {
  const service = await serving(['--workers', '2', '--log-level', 'debug'])
  const answering = () => new Set(service.log.filter(({ msg }) => msg === 'answered').map(({ pid }) => pid))
  const askUntil = (count) =>
    expect
      .poll(
        async () => {
          await once(
            request(`${service.url}/healthz`, { agent: false, timeout: 1000 }).end(),
            'response',
          ).then(
            ([response]) => text(response),
            () => {},
          )
          return answering().size
        },
        { timeout: 30_000 },
      )
      .toBe(count)
  await askUntil(2)
  process.kill([...answering()][0], 'SIGKILL')
  await expect.poll(() => service.log.some(({ msg }) => msg.includes('died')), { timeout: 30_000 }).toBe(true)
  await askUntil(3)
  expect(await (await fetch(`${service.url}/metrics`)).text()).toContain('route="/healthz"')
})

it('listens on a socket, and says when a port is taken', async () => {
  const socketPath = join(folderWith(), 'virxml.sock')
  await serving(['--socket', socketPath])
  const [response] = await once(request({ socketPath, path: '/healthz' }).end(), 'response')
  expect(await text(response)).toBe('{"status":"ok"}')
  const { url } = await serving()
  for (const workers of ['1', '2']) {
    expect(virxml(['serve', '--port', new URL(url).port, '--workers', workers])).toMatchObject({
      status: 3,
      stderr: expect.stringContaining('EADDRINUSE'),
    })
  }
})

it('knows which addresses reach beyond the machine', () => {
  expect(
    ['127.0.0.1', '::1', '0.0.0.0', '127.example.org'].map((host) => isLocal({ host, port: 0 })),
  ).toEqual([true, true, false, false])
})
