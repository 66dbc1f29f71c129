import { type ChildProcess, execFile, spawn } from 'node:child_process'
import { once } from 'node:events'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { promisify } from 'node:util'
import { guestWith, repeated, scsiDisk, typicalGuest } from './documents.ts'
import { commandFile, median, report, rounded } from './measure.ts'
import { residentMegabytes } from './memory.ts'

const NOVEL_REQUESTS = 200_000

interface Service {
  readonly process: ChildProcess
  readonly url: string
}

interface Load {
  readonly requests: number
  readonly seconds: number
  /** In milliseconds. */
  readonly p99: number
  readonly failed: number
}

async function start(...args: string[]): Promise<Service> {
  const child = spawn(process.execPath, args, { stdio: ['ignore', 'pipe', 'inherit'] })
  const [line] = await once(createInterface(child.stdout), 'line')
  return { process: child, url: `${JSON.parse(line).url}/v1/validate` }
}

async function underLoad({ url }: Service, guest: string, seconds: number): Promise<Load> {
  const args = ['-t1', '-c16', `-d${seconds}`, '-s', join(import.meta.dirname, 'load.lua'), url, '--', guest]
  const { stdout } = await promisify(execFile)('wrk', args)
  const load: Load = JSON.parse(stdout.slice(stdout.lastIndexOf('{')))
  if (load.failed > 0) throw new Error(`${load.failed} requests failed`)
  return load
}

const rateOf = ({ requests, seconds }: Load): number => requests / seconds

async function throughput(service: Service): Promise<void> {
  const peer = await start('--import', 'tsx', join(import.meta.dirname, 'empty-route.ts'))
  const rounds: { ours: Load; empty: Load }[] = []
  for (let round = 0; round < 5; round++)
    rounds.push({
      ours: await underLoad(service, typicalGuest, 3),
      empty: await underLoad(peer, typicalGuest, 3),
    })
  peer.process.kill()
  const ours = median(rounds.map((round) => rateOf(round.ours)))
  const empty = median(rounds.map((round) => rateOf(round.empty)))
  report(
    'validate',
    `${rounded(ours)} a second; an empty route ${rounded(empty)}; ${Math.round((100 * ours) / empty)}%`,
  )
  report('99th percentile', `${rounded(median(rounds.map((round) => round.ours.p99)))} ms`)
}

async function memoryUnderNovelty(service: Service): Promise<void> {
  const guest = typicalGuest
    .replace('<devices>', "<devices><@@/><sound model='@@' @@='@@'/>")
    .replace('</name>', '@@$&')
  const memory: number[] = []
  for (let sent = 0; sent < NOVEL_REQUESTS; ) {
    sent += (await underLoad(service, guest, 2)).requests
    if (sent >= ((memory.length + 1) * NOVEL_REQUESTS) / 5)
      memory.push(residentMegabytes(service.process.pid))
  }
  report(`memory over ${rounded(NOVEL_REQUESTS)} novel requests`, `${memory.map(rounded).join(', ')} MB`)
}

async function besideLargeRequests(service: Service): Promise<void> {
  const body = guestWith(repeated(Math.floor((10 * 2 ** 20 - 500) / scsiDisk(99_999).length), scsiDisk))
  let large = 0
  let isOver = false
  const small = underLoad(service, typicalGuest, 8).finally(() => {
    isOver = true
  })
  for (; !isOver; large++) {
    const response = await fetch(service.url, { method: 'POST', body })
    if (!response.ok) throw new Error(await response.text())
    await response.arrayBuffer()
  }
  const load = await small
  report(
    `beside ${large} requests of 10 MiB`,
    `${rounded(rateOf(load))} a second; ${rounded(load.p99)} ms at the 99th percentile`,
  )
}

/** One worker, and wrk with 16 connections on loopback. */
export async function benchService(): Promise<void> {
  const service = await start(commandFile, 'serve', '--port', '0')
  try {
    await throughput(service)
    await memoryUnderNovelty(service)
    await besideLargeRequests(service)
  } finally {
    service.process.kill()
  }
}
