import { spawnSync } from 'node:child_process'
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

/** A shell reports death by a signal with a status from here up. */
const FIRST_SIGNAL_STATUS = 128

function answersUntilCrash(questions: Question[], release: OracleRelease): Answer[] {
  const { stdout, stderr, signal, status } = spawnSync(oracleCommand, ['ask', oracleSuites[release]], {
    input: questions.map((question) => `${JSON.stringify(question)}\n`).join(''),
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
  })
  const answers = stdout
    .split('\n')
    .filter(Boolean)
    .map((line): Answer => JSON.parse(line))
  if (answers.length === questions.length) return answers
  if (!signal && (status ?? 0) < FIRST_SIGNAL_STATUS) throw new Error(`the oracle failed: ${stderr}`)
  return [...answers, { error: 'libvirt crashed' }]
}

/** Asks real libvirt, in one batch. A document on which it crashes counts as refused. */
export function askLibvirt(questions: Question[], release: OracleRelease = '12.8.0'): Answer[] {
  let answers: Answer[] = []
  while (answers.length < questions.length)
    answers = answers.concat(answersUntilCrash(questions.slice(answers.length), release))
  return answers.map((answer, index) => {
    const { xml = '', domain = '' } = questions[index] ?? {}
    return answer.xml === undefined ? answer : { xml: withoutInventions(answer.xml, domain + xml) }
  })
}
