import { createServer } from 'node:http'
import { createServer as createTlsServer } from 'node:https'
import swagger from '@fastify/swagger'
import Fastify, { type FastifyBaseLogger, type FastifyInstance, type FastifyServerFactory } from 'fastify'
import manifest from '../package.json' with { type: 'json' }
import { identifyClients } from './access/client.ts'
import { guard } from './access/guard.ts'
import { Dispatcher } from './api/dispatcher.ts'
import { addFunctionRoutes, addGrammarRoutes, send } from './api/routes.ts'
import { problemFrom, refuseConnection } from './failures.ts'
import { currentMetrics, METRICS_TYPE, startMetrics } from './metrics.ts'
import { addPlaygroundRoutes } from './playground-routes.ts'
import { Problem, problemAnswer } from './problem.ts'
import type { ServiceSettings } from './settings.ts'

/** Longer than a load balancer's usual minute, so that the balancer is the one to close. */
const KEEP_ALIVE_MILLISECONDS = 72_000

function serverFactory({ tls, timeoutSeconds }: ServiceSettings): FastifyServerFactory {
  const timeout = timeoutSeconds * 1000
  const timing = {
    requestTimeout: timeout,
    headersTimeout: timeout,
    connectionsCheckingInterval: Math.min(timeout / 2, 1000),
    keepAliveTimeout: KEEP_ALIVE_MILLISECONDS,
  }
  if (!tls) return (handler) => createServer(timing, handler)
  const { cert, key, ca } = tls
  return (handler) =>
    createTlsServer(
      { ...timing, cert, key, ca, requestCert: ca !== undefined, handshakeTimeout: timeout },
      handler,
    )
}

/** One line for each answer: never a body or a query, which may hold a document. */
function observe(app: FastifyInstance, log: FastifyBaseLogger): void {
  const record = startMetrics()
  app.addHook('onResponse', (request, reply, done) => {
    const { statusCode: status, elapsedTime } = reply
    const route = request.routeOptions.url ?? 'none'
    record(route, status, elapsedTime / 1000)
    const level = status >= 500 ? 'error' : status >= 400 ? 'info' : 'debug'
    if (level !== 'debug' || log.level === 'debug') {
      log[level](
        {
          method: request.method,
          route,
          status,
          client: request.client,
          milliseconds: Math.round(elapsedTime),
        },
        'answered',
      )
    }
    done()
  })
}

export async function buildApp(settings: ServiceSettings, log: FastifyBaseLogger): Promise<FastifyInstance> {
  const app = Fastify({
    serverFactory: serverFactory(settings),
    bodyLimit: settings.maxBytes,
    trustProxy: settings.trustedProxies.length > 0 && [...settings.trustedProxies],
    // A request on a connection that is already open is answered while the server closes.
    return503OnClosing: false,
    forceCloseConnections: false,
    clientErrorHandler: (error, socket) => refuseConnection(error, socket, settings.timeoutSeconds),
    frameworkErrors: (_, __, reply) =>
      void send(reply, problemAnswer(new Problem(400, 'bad-request', 'the URL is not valid'))),
  })
  const dispatcher = new Dispatcher(settings)
  app.addHook('onClose', () => dispatcher.close())
  app.removeAllContentTypeParsers()
  app.addContentTypeParser('*', { parseAs: 'buffer' }, (_, body, done) => done(null, body))
  app.setValidatorCompiler(() => () => true)
  app.setSerializerCompiler(() => JSON.stringify)
  app.setErrorHandler((error, _, reply) => send(reply, problemAnswer(problemFrom(error, settings, log))))
  app.setNotFoundHandler((request, reply) => {
    const url = request.url.split('?')[0] ?? ''
    const allowed = ['GET', 'POST'].find((method) => app.hasRoute({ method, url }))
    if (allowed)
      send(
        reply.header('allow', allowed),
        problemAnswer(new Problem(405, 'method-not-allowed', `use ${allowed}`)),
      )
    else
      send(reply, problemAnswer(new Problem(404, 'not-found', 'there is no such route; see /openapi.json')))
  })
  identifyClients(app)
  observe(app, log)
  await guard(app, settings)
  await app.register(swagger, {
    openapi: {
      openapi: '3.1.0',
      info: { title: manifest.name, description: manifest.description, version: manifest.version },
    },
  })
  addFunctionRoutes(app, dispatcher)
  addGrammarRoutes(app)
  addPlaygroundRoutes(app)
  app.get('/openapi.json', { schema: { hide: true } }, () => app.swagger())
  app.get('/healthz', { schema: { summary: 'Whether the service is up' }, config: { open: true } }, () => ({
    status: 'ok',
  }))
  app.get('/metrics', { schema: { summary: 'Prometheus metrics' } }, async (_, reply) =>
    reply.type(METRICS_TYPE).send(await currentMetrics()),
  )
  return app
}
