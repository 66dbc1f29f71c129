import cluster, { type Worker } from 'node:cluster'
import type { Logger } from 'pino'
import { urlOf } from './endpoint.ts'
import { shareMetrics } from './metrics.ts'
import { STOP_SIGNALS } from './serve.ts'

/** Keeps a worker that dies at once from taking a whole core to restart. */
const RESTART_MILLISECONDS = 200

/** Runs this command again in each worker, and replaces those that die. Resolves to false if none could start. */
export function superviseWorkers(
  count: number,
  isSecure: boolean,
  log: Logger,
  announce: (url: string) => void,
): Promise<boolean> {
  shareMetrics()
  let [listening, isStopping] = [0, false]
  const running = (): Worker[] =>
    Object.values(cluster.workers ?? {}).flatMap((worker) => (worker?.isDead() ? [] : (worker ?? [])))
  return new Promise((resolve) => {
    const stop = (): void => {
      isStopping = true
      for (const worker of running()) worker.process.kill('SIGTERM')
      if (running().length === 0) resolve(listening > 0)
    }
    for (const signal of STOP_SIGNALS) process.on(signal, stop)
    cluster.on('listening', (_, address) => {
      // The others start once the first has shown that the address is free.
      if (++listening === 1) for (let started = 1; started < count; started++) cluster.fork()
      if (listening === count)
        announce(urlOf(address.addressType === -1 ? address.address : address, isSecure))
    })
    cluster.on('exit', (worker, code, signal) => {
      if (isStopping || listening === 0) {
        if (running().length === 0) resolve(listening > 0)
        return
      }
      log.error({ worker: worker.process.pid, code, signal }, 'a worker died, and is replaced')
      setTimeout(() => isStopping || cluster.fork(), RESTART_MILLISECONDS)
    })
    cluster.fork()
  })
}
