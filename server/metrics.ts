import cluster from 'node:cluster'
import { AggregatorRegistry, collectDefaultMetrics, Histogram, register } from 'prom-client'

const ASK = 'virxml:metrics'

export const METRICS_TYPE: string = register.contentType

export type Recorder = (route: string, status: number, seconds: number) => void

/** Labels come from the route table, never from a request, so their number is bounded. */
export function startMetrics(): Recorder {
  collectDefaultMetrics()
  const durations = new Histogram({
    name: 'virxml_http_request_duration_seconds',
    help: 'The time from a request to its answer, by route and status.',
    labelNames: ['route', 'status'],
    buckets: [0.0005, 0.001, 0.005, 0.025, 0.1, 0.5, 2.5, 10],
  })
  // In a worker, this is what answers the primary's requests for figures.
  if (cluster.isWorker) new AggregatorRegistry()
  return (route, status, seconds) => durations.observe({ route, status }, seconds)
}

/** In the primary: gives any worker that asks the sum over all of them. */
export function shareMetrics(): void {
  const all = new AggregatorRegistry()
  cluster.on('message', async (worker, message) => {
    if (message !== ASK) return
    const text = await all.clusterMetrics().catch(() => undefined)
    if (worker.isConnected()) worker.send({ type: ASK, text })
  })
}

export function currentMetrics(): Promise<string> {
  if (!cluster.isWorker) return register.metrics()
  return new Promise((resolve, reject) => {
    const onMessage = (message: { type?: string; text?: string }): void => {
      if (message.type !== ASK) return
      process.off('message', onMessage)
      if (message.text === undefined) reject(new Error('a worker gave no metrics'))
      else resolve(message.text)
    }
    process.on('message', onMessage).send?.(ASK)
  })
}
