import { VirXmlError } from '../../xml/diagnostic.ts'
import { isError } from '../../xml/failure.ts'
import { type Answer, Problem, problemAnswer } from '../problem.ts'
import type { AnswerLimits } from '../settings.ts'
import { documentIn, refuseCompressed } from './encodings.ts'
import { preferredType } from './negotiate.ts'
import type { Operation, Result, Values } from './operation.ts'
import { operations } from './operations.ts'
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
    const { result, plain, notes = [] } = operation.run(values)
    const type = preferredType(question.accept, operation.plainTypes ?? [])
    if (plain && type) {
      const codes = [...(result.diagnostics ?? []).map(({ code }) => code), ...notes]
      const headers = { ...XML_HEADERS, 'content-type': type, vary: 'accept', ...summaryOf(codes) }
      return { status: 200, headers, body: plain(type) }
    }
    const body = JSON.stringify(capped(result, maxDiagnostics))
    return { status: 200, headers: { ...JSON_HEADERS, ...summaryOf(notes) }, body }
  } catch (error) {
    if (error instanceof Problem) return problemAnswer(error)
    if (!(error instanceof VirXmlError)) throw error
    if (error.code === 'invalid-option') return problemAnswer(new Problem(400, error.code, error.message))
    const { diagnostics } = error
    return problemAnswer(new Problem(422, error.code, error.message), capped({ diagnostics }, maxDiagnostics))
  }
}

/** What the body gives: the fields of its JSON, or one document. */
function valuesInBody(question: Question, { documents, body, takesRawBody, asData }: Operation): Values {
  const last = documents.at(-1) ?? ''
  if (!isJson(question.contentType)) return takesRawBody ? { [last]: documentIn(question) } : {}
  const json = parseJson(question.body)
  const isDocument = asData !== undefined && !Object.hasOwn(Object(json), last)
  return isDocument ? { [last]: question.body } : checked<Values>(json, body, 'json')
}

function valuesIn(question: Question, operation: Operation): Values {
  const { documents, query } = operation
  const values = {
    ...checked<Values>({ ...question.query }, query, 'query'),
    ...valuesInBody(question, operation),
  }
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

/** A plain file has no room for diagnostics, so a header counts them. */
function summaryOf(codes: readonly string[]): Answer['headers'] {
  const counts = new Map<string, number>()
  for (const code of codes) counts.set(code, (counts.get(code) ?? 0) + 1)
  const summary = [...counts].map(([code, count]) => `${code}=${count}`).join(', ')
  return summary ? { 'virxml-diagnostics': summary } : {}
}
