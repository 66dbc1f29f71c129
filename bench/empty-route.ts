import Fastify from 'fastify'

/** The peer of the service: Fastify taking the same body, and doing nothing with it. */
const app = Fastify()
app.addContentTypeParser('*', { parseAs: 'buffer' }, (_, body, done) => done(null, body))
app.post('/v1/validate', () => ({ valid: true }))
console.log(JSON.stringify({ url: await app.listen({ host: '127.0.0.1', port: 0 }) }))
