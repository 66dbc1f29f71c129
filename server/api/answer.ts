import { type Diagnostic, VirXmlError } from '../../xml/diagnostic.ts'
import { isError } from '../../xml/failure.ts'
import { type Answer, Problem, problemAnswer } from '../problem.ts'
import type { AnswerLimits } from '../settings.ts'
import { documentIn, refuseCompressed } from './encodings.ts'
import { prefersXml } from './negotiate.ts'
import { type Operation, operations, type Result, type Values } from './operations.ts'
import { checked, isJson, parseJson, type Question } from './request.ts'

const JSON_HEADERS = { 'content-type': 'application/json; charset=utf-8' }

/** A document is a user's text: a browser must not run what is in its <metadata>. */
export const XML_HEADERS = {
  'content-type': 'application/xml',
  'content-security-policy': "sandbox; default-src 'none'",
  'x-content-type-options': 'nosniff',
}

/** The whole of an API call, from bytes to bytes, so that it can run in any thread. */
export function answer(question: Question, { maxBytes, maxDiagnostics }: AnswerLimits): Answer {
  try {
    const operation = operations.get(question.operation)
    if (!operation) throw new Problem(404, 'not-found', 'there is no such function')
    refuseCompressed(question)
    const values = valuesIn(question, operation)
    values.limits = { maxBytes }
    const result = operation.run(values)
    if (operation.asXml && prefersXml(question.accept)) {
      return { status: 200, headers: xmlHeaders(result), body: operation.asXml(result, values) }
    }
    return { status: 200, headers: JSON_HEADERS, body: JSON.stringify(capped(result, maxDiagnostics)) }
  } catch (error) {
    if (error instanceof Problem) return problemAnswer(error)
    if (!(error instanceof VirXmlError)) throw error
    if (error.code === 'invalid-option') return problemAnswer(new Problem(400, error.code, error.message))
    const { diagnostics } = error
    return problemAnswer(new Problem(422, error.code, error.message), capped({ diagnostics }, maxDiagnostics))
  }
}

function valuesIn(question: Question, { documents, query, body }: Operation): Values {
  const options = checked<Values>({ ...question.query }, query, 'query')
  const values = isJson(question.contentType)
    ? { ...options, ...checked<Values>(parseJson(question.body), body, 'json') }
    : { ...options, [documents.at(-1) ?? '']: documentIn(question) }
  const absent = documents.find((name) => values[name] === undefined)
  if (absent === undefined) return values
  const advice = `send application/json with ${documents.map((name) => `"${name}"`).join(' and ')}`
  throw new Problem(400, 'missing-document', `'${absent}' is missing; ${advice}`)
}

/** Keeps errors before the rest, each in its place, and says how many are left out. */
function capped(result: Result, most: number): Result & { omittedDiagnostics?: number } {
  const { diagnostics = [] } = result
  if (diagnostics.length <= most) return result
  const kept = new Set(
    [...diagnostics.filter(isError), ...diagnostics.filter((one) => !isError(one))].slice(0, most),
  )
  const omittedDiagnostics = diagnostics.length - most
  return { ...result, diagnostics: diagnostics.filter((one) => kept.has(one)), omittedDiagnostics }
}

/** Plain XML has no room for diagnostics, yet nothing may be dropped in silence. */
function xmlHeaders({ diagnostics = [] }: Result): Answer['headers'] {
  const counts = new Map<Diagnostic['code'], number>()
  for (const { code } of diagnostics) counts.set(code, (counts.get(code) ?? 0) + 1)
  const summary = [...counts].map(([code, count]) => `${code}=${count}`).join(', ')
  return { ...XML_HEADERS, vary: 'accept', ...(summary && { 'virxml-diagnostics': summary }) }
}
