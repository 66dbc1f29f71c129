import rateLimit, { normalizeIP } from '@fastify/rate-limit'
import type { FastifyInstance } from 'fastify'
import { Problem } from '../problem.ts'
import type { ServiceSettings } from '../settings.ts'
import { subjectCheck } from './subjects.ts'
import { bearerCheck } from './token.ts'

declare module 'fastify' {
  interface FastifyContextConfig {
    /** True for a route that needs no token and counts against no limit. */
    open?: boolean
  }
}

/**
 * Rejects requests before their bodies are read. The rate limit comes first, so that it also slows the guessing of
 * tokens.
 */
export async function guard(
  app: FastifyInstance,
  { rateLimit: most, tls, token }: ServiceSettings,
): Promise<void> {
  if (most > 0) {
    await app.register(rateLimit, {
      global: false,
      max: most,
      timeWindow: 60_000,
      keyGenerator: ({ client }) => normalizeIP(client),
      allowList: (request) => request.routeOptions.config.open === true,
      errorResponseBuilder: (_, { after }) =>
        new Problem(
          429,
          'too-many-requests',
          `the limit is ${most} requests a minute; try again in ${after}`,
        ),
    })
    app.addHook('onRequest', app.rateLimit())
  }
  if (tls && tls.allowedSubjects.length > 0) {
    const isAllowed = subjectCheck(tls.allowedSubjects)
    app.addHook('onRequest', (request, _, done) => {
      if (isAllowed(request.socket)) done()
      else done(new Problem(403, 'subject-not-allowed', "the client certificate's subject is not allowed"))
    })
  }
  if (token !== undefined) {
    const isAuthorized = bearerCheck(token)
    app.addHook('onRequest', (request, reply, done) => {
      if (isAuthorized(request.headers.authorization) || request.routeOptions.config.open) return done()
      reply.header('www-authenticate', 'Bearer realm="virxml"')
      done(new Problem(401, 'unauthorized', 'send the token as "Authorization: Bearer TOKEN"'))
    })
  }
}
