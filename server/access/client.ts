import type { FastifyInstance } from 'fastify'

declare module 'fastify' {
  interface FastifyRequest {
    /** Who sent it, for the log and the rate limit. */
    client: string
  }
}

/** The clients of a Unix socket have no address, so they count as one. */
const WITHOUT_ADDRESS = 'unix'

/** Notes the address when a request arrives: by the time of its answer, the connection may have closed. */
export function identifyClients(app: FastifyInstance): void {
  app.decorateRequest('client', WITHOUT_ADDRESS)
  app.addHook('onRequest', (request, _, done) => {
    request.client = request.ip || WITHOUT_ADDRESS
    done()
  })
}
