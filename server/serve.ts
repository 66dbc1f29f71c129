import cluster from 'node:cluster'
import type { Logger } from 'pino'
import { buildApp } from './app.ts'
import { type Endpoint, urlOf } from './endpoint.ts'
import type { ServiceSettings } from './settings.ts'

export const STOP_SIGNALS = ['SIGTERM', 'SIGINT'] as const
const IDLE_SWEEP_MILLISECONDS = 50

/** Serves in this process until a signal comes, and then finishes the requests in flight. */
export async function serve(
  endpoint: Endpoint,
  settings: ServiceSettings,
  log: Logger,
  announce: (url: string) => void,
): Promise<void> {
  const app = await buildApp(settings, log)
  await app.listen(endpoint)
  if (cluster.isPrimary) announce(urlOf(app.server.address(), settings.tls !== undefined))
  await new Promise((resolve) => {
    for (const signal of STOP_SIGNALS) process.on(signal, resolve)
  })
  log.info('stopping')
  // A connection that is kept alive goes idle after its last answer; one that never finishes is cut.
  const sweep = setInterval(() => app.server.closeIdleConnections(), IDLE_SWEEP_MILLISECONDS)
  const deadline = setTimeout(() => app.server.closeAllConnections(), settings.timeoutSeconds * 1000)
  await app.close()
  clearInterval(sweep)
  clearTimeout(deadline)
  cluster.worker?.disconnect()
}
