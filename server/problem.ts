import { STATUS_CODES } from 'node:http'

/** A complete response. It is plain data, since it may come from another thread. */
export interface Answer {
  readonly status: number
  readonly headers: Readonly<Record<string, string>>
  readonly body: string | Uint8Array
}

export const PROBLEM_TYPE = 'application/problem+json'

/** A request that is turned down, thrown from wherever that becomes clear. */
export class Problem extends Error {
  readonly status: number
  readonly code: string

  constructor(status: number, code: string, detail: string) {
    super(detail)
    this.status = status
    this.code = code
  }
}

/** RFC 9457. Problems are told apart by `code`, so their type is the generic one. */
export function problemAnswer({ status, code, message }: Problem, more?: object): Answer {
  const problem = { type: 'about:blank', title: STATUS_CODES[status], status, code, detail: message, ...more }
  return { status, headers: { 'content-type': PROBLEM_TYPE }, body: JSON.stringify(problem) }
}
