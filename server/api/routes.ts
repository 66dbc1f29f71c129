import type { FastifyInstance, FastifyReply } from 'fastify'
import type { Pattern } from '../../relaxng/pattern.ts'
import { writeSchema } from '../../relaxng/write/schema.ts'
import { grammarFor, knownReleases } from '../../schemas/load.ts'
import { formatRelease, NEWEST_RELEASE, OLDEST_RELEASE, resolveTarget } from '../../schemas/releases.ts'
import { documentTypes, rootNamesOf } from '../../schemas/types.ts'
import { type Answer, PROBLEM_TYPE, Problem } from '../problem.ts'
import { XML_HEADERS } from './answer.ts'
import type { Dispatcher } from './dispatcher.ts'
import { closedRecord, type JsonSchema, listOf, oneOf, type Properties, record, text } from './json-schema.ts'
import { operations } from './operations.ts'
import { checked, type Question } from './request.ts'
import { results } from './results.ts'

export function send(reply: FastifyReply, { status, headers, body }: Answer): FastifyReply {
  return reply
    .code(status)
    .headers(headers)
    .send(typeof body === 'string' ? body : Buffer.from(body))
}

function content(description: string, types: Properties): object {
  return {
    description,
    content: Object.fromEntries(Object.entries(types).map(([type, schema]) => [type, { schema }])),
  }
}

const problem = (description: string): object => content(description, { [PROBLEM_TYPE]: results.problem })
const NO_BODY = new Uint8Array()

/** The schemas serve OpenAPI; `answer` checks requests against the same ones, in whichever thread it runs. */
export function addFunctionRoutes(app: FastifyInstance, dispatcher: Dispatcher): void {
  for (const [name, operation] of operations) {
    const { summary, documents, takesRawBody, asData, query, body, result, plainTypes = [] } = operation
    // `answer` checks for the documents itself, so that a missing one has its own code.
    const fields = { ...body, required: documents }
    const schema = {
      operationId: name,
      summary,
      querystring: query,
      body: content(takesRawBody ? 'The document itself, or JSON.' : 'JSON.', {
        'application/json': asData ? { anyOf: [fields, asData] } : fields,
        ...(takesRawBody && { 'application/xml': text }),
        ...(asData && { 'application/yaml': text }),
      }),
      response: {
        200: content('The result.', {
          'application/json': result,
          ...Object.fromEntries(plainTypes.map((type) => [type, text])),
        }),
        422: problem('The document gives no result; the diagnostics say why.'),
        default: problem('The request was turned down.'),
      },
    }
    app.post<{ Querystring: Question['query']; Body: Uint8Array | undefined }>(
      `/v1/${name}`,
      { schema },
      (request, reply) => {
        const { 'content-type': contentType, 'content-encoding': contentEncoding, accept } = request.headers
        const answer = dispatcher.ask({
          operation: name,
          query: request.query,
          contentType,
          contentEncoding,
          accept,
          body: request.body ?? NO_BODY,
        })
        answer.then(
          (late) => send(reply, late),
          (error: unknown) => reply.send(error),
        )
      },
    )
  }
}

export function addGrammarRoutes(app: FastifyInstance): void {
  const json = (summary: string, result: JsonSchema): { schema: object } => ({
    schema: { summary, response: { 200: content(summary, { 'application/json': result }) } },
  })
  app.get(
    '/v1/types',
    json('The document types', record({ types: listOf(record({ type: text, roots: listOf(text) })) })),
    () => ({
      types: documentTypes.map((type) => ({ type, roots: rootNamesOf(type) })),
    }),
  )
  app.get(
    '/v1/releases',
    json(
      'The releases that changed the grammar',
      record({ oldest: text, newest: text, releases: listOf(text) }),
    ),
    () => ({
      oldest: formatRelease(OLDEST_RELEASE),
      newest: formatRelease(NEWEST_RELEASE),
      releases: knownReleases.map(formatRelease),
    }),
  )
  const querystring = closedRecord({}, { libvirt: text })
  const schema = {
    summary: 'A self-contained RELAX NG schema',
    params: record({ type: oneOf(documentTypes) }),
    querystring,
    response: {
      200: content('The schema.', { 'application/xml': text }),
      default: problem('The request was turned down.'),
    },
  }
  const written = new WeakMap<Pattern, string>()
  app.get<{ Params: { type: string }; Querystring: Question['query'] }>(
    '/v1/schemas/:type',
    { schema },
    (request, reply) => {
      const type = documentTypes.find((name) => name === request.params.type)
      if (!type) throw new Problem(404, 'not-found', 'there is no such type; see /v1/types')
      const { libvirt } = checked<{ libvirt?: string }>({ ...request.query }, querystring, 'query')
      const grammar = grammarFor(type, resolveTarget(libvirt).release)
      const body = written.get(grammar) ?? writeSchema(grammar)
      written.set(grammar, body)
      send(reply, { status: 200, headers: XML_HEADERS, body })
    },
  )
}
