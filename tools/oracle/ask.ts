import { execFileSync } from 'node:child_process'
import type { Driver } from '../../normalize/context.ts'
import type { Answer } from '../conformance/corpus.ts'
import { type OracleRelease, oracleCommand, oracleSuites } from '../reference.ts'
import { withoutInventions } from './invented.ts'

export interface Question {
  xml: string
  driver?: Driver
  flags?: ('secure' | 'inactive' | 'migratable')[]
  action?: 'define' | 'attach' | 'detach'
  domain?: string
}

/** Asks real libvirt, in one batch. */
export function askLibvirt(questions: Question[], release: OracleRelease = '12.8.0'): Answer[] {
  const output = execFileSync(oracleCommand, ['ask', oracleSuites[release]], {
    input: questions.map((question) => `${JSON.stringify(question)}\n`).join(''),
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
    stdio: ['pipe', 'pipe', 'ignore'],
  })
  const lines = output.split('\n')
  return questions.map(({ xml, domain = '' }, index) => {
    const answer: Answer = JSON.parse(lines[index] ?? '')
    return answer.xml === undefined ? answer : { xml: withoutInventions(answer.xml, domain + xml) }
  })
}
