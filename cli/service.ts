import cluster from 'node:cluster'
import { writeSync } from 'node:fs'
import { pino } from 'pino'
import { type Endpoint, isLocal, removeDeadSocket } from '../server/endpoint.ts'
import { serve } from '../server/serve.ts'
import type { ServiceSettings, TlsSettings } from '../server/settings.ts'
import { superviseWorkers } from '../server/workers.ts'
import { decode } from '../xml/decode.ts'
import { CommandFailure, causeOf, exitStatus, raiseExitStatus } from './exit.ts'
import { readInput } from './input.ts'

export interface ServeFlags {
  port: number
  host: string
  socket?: string
  workers: number
  tlsCert?: string
  tlsKey?: string
  tlsCa?: string
  tlsAllow?: string[]
  tokenFile?: string
  maxBytes: number
  maxDiagnostics: number
  timeout: number
  rateLimit?: number
  trustProxy?: string[]
  logLevel: string
}

const PUBLIC_RATE_LIMIT = 6000
const MOST_WORKERS = 256
const OPEN_TO_ALL =
  'listening beyond loopback with neither a token nor client certificates: anyone who can reach it can use it'

function usage(message: string): CommandFailure {
  return new CommandFailure(exitStatus.usage, message)
}

function tlsFrom({ tlsCert, tlsKey, tlsCa, tlsAllow = [] }: ServeFlags): TlsSettings | undefined {
  if (tlsAllow.length > 0 && !tlsCa) throw usage('--tls-allow needs --tls-ca')
  if (!tlsCert && !tlsKey && !tlsCa) return undefined
  if (!tlsCert || !tlsKey) throw usage('TLS needs both --tls-cert and --tls-key')
  const read = (file: string): Buffer => Buffer.from(readInput(file))
  return {
    cert: read(tlsCert),
    key: read(tlsKey),
    ca: tlsCa ? read(tlsCa) : undefined,
    allowedSubjects: tlsAllow,
  }
}

function tokenFrom({ tokenFile }: ServeFlags): string | undefined {
  const token = (
    tokenFile === undefined ? process.env.VIRXML_TOKEN : decode(readInput(tokenFile)).text
  )?.trim()
  // An empty token is most likely a secret that failed to load; serving without one would hide that.
  if (token !== undefined && !/^[!-~]+$/.test(token))
    throw usage('the token must be one word of ASCII, and not empty')
  return token
}

export async function runService(flags: ServeFlags): Promise<void> {
  const { host, port, socket, workers, maxBytes, maxDiagnostics, timeout } = flags
  if (port > 65_535) throw usage('--port goes up to 65535')
  if (workers < 1 || workers > MOST_WORKERS) throw usage(`--workers takes 1 to ${MOST_WORKERS}`)
  if (timeout < 1 || timeout > 86_400 || maxBytes < 1)
    throw usage('--timeout takes 1 to 86400, and --max-bytes 1 or more')
  const endpoint: Endpoint = socket === undefined ? { host, port } : { path: socket }
  const settings: ServiceSettings = {
    maxBytes,
    maxDiagnostics,
    timeoutSeconds: timeout,
    rateLimit: flags.rateLimit ?? (isLocal(endpoint) ? 0 : PUBLIC_RATE_LIMIT),
    trustedProxies: flags.trustProxy ?? [],
    token: tokenFrom(flags),
    tls: tlsFrom(flags),
  }
  const log = pino({
    level: flags.logLevel,
    formatters: { level: (level) => ({ level }) },
    timestamp: pino.stdTimeFunctions.isoTime,
  })
  const announce = (url: string): void => {
    if (process.stdout.isTTY)
      writeSync(process.stdout.fd, `virxml is listening on ${url} (Ctrl-C stops it)\n`)
    if (!isLocal(endpoint) && !settings.token && !settings.tls?.ca) log.warn(OPEN_TO_ALL)
    log.info({ url, ...(workers > 1 && { workers }) }, 'listening')
  }
  try {
    if (cluster.isPrimary) await removeDeadSocket(endpoint)
    if (cluster.isWorker || workers === 1) await serve(endpoint, settings, log, announce)
    else if (!(await superviseWorkers(workers, settings.tls !== undefined, log, announce)))
      raiseExitStatus(exitStatus.couldNotRun)
  } catch (error) {
    cluster.worker?.disconnect()
    throw new CommandFailure(exitStatus.couldNotRun, `cannot serve: ${causeOf(error)}`)
  }
}
