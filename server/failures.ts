import { STATUS_CODES } from 'node:http'
import type { Socket } from 'node:net'
import type { ConnectionError, FastifyBaseLogger } from 'fastify'
import { VirXmlError } from '../xml/diagnostic.ts'
import { PROBLEM_TYPE, Problem, problemAnswer } from './problem.ts'
import type { ServiceSettings } from './settings.ts'

/** The problem to answer with, whatever went wrong. */
export function problemFrom(error: unknown, { maxBytes }: ServiceSettings, log: FastifyBaseLogger): Problem {
  if (error instanceof Problem) return error
  if (error instanceof VirXmlError) return new Problem(400, error.code, error.message)
  const status = error instanceof Error && 'statusCode' in error ? Number(error.statusCode) : 500
  if (status === 413) return new Problem(413, 'body-too-large', `the body is larger than ${maxBytes} bytes`)
  if (error instanceof Error && status < 500) return new Problem(status, 'bad-request', error.message)
  // The message may quote a document; the frames cannot.
  const frames = error instanceof Error ? error.stack?.match(/^ {4}at .*:\d+:\d+\)?$/gm) : undefined
  log.error({ kind: error instanceof Error ? error.name : typeof error, frames }, 'request failed')
  return new Problem(500, 'internal-error', 'virxml failed on this request; its log says where')
}

function connectionProblem({ code }: ConnectionError, timeoutSeconds: number): Problem {
  if (code === 'ERR_HTTP_REQUEST_TIMEOUT') {
    return new Problem(408, 'request-timeout', `the request did not arrive within ${timeoutSeconds} s`)
  }
  if (code === 'HPE_HEADER_OVERFLOW')
    return new Problem(431, 'headers-too-large', 'the headers are too large')
  return new Problem(400, 'bad-request', 'the request is not valid HTTP')
}

/** Answers a connection that failed before it sent a valid request. */
export function refuseConnection(error: ConnectionError, socket: Socket, timeoutSeconds: number): void {
  if (socket.writable && error.code !== 'ECONNRESET') {
    const { status, body } = problemAnswer(connectionProblem(error, timeoutSeconds))
    const headers = `Content-Type: ${PROBLEM_TYPE}\r\nContent-Length: ${body.length}\r\nConnection: close`
    socket.write(`HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\n${headers}\r\n\r\n${body}`)
  }
  socket.destroy()
}
