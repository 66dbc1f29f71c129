import { readFileSync } from 'node:fs'
import type { FastifyInstance } from 'fastify'
import { builtFile } from './package-files.ts'

const FILES = [
  { route: '/', name: 'index.html', type: 'text/html' },
  { route: '/playground.js', name: 'playground.js', type: 'text/javascript' },
  { route: '/playground.css', name: 'playground.css', type: 'text/css' },
]

/** The page holds no data and calls no route, so it needs no token. Its own policy keeps it off the network. */
export function addPlaygroundRoutes(app: FastifyInstance): void {
  for (const { route, name, type } of FILES) {
    let body: Buffer | undefined
    app.get(route, { schema: { hide: true }, config: { open: true } }, (_, reply) => {
      body ??= readFileSync(builtFile(`playground/${name}`))
      reply
        .headers({
          'content-type': `${type}; charset=utf-8`,
          'x-content-type-options': 'nosniff',
          'content-security-policy': "frame-ancestors 'none'",
        })
        .send(body)
    })
  }
}
