import type { Answer } from '../problem.ts'
import type { AnswerLimits } from '../settings.ts'
import { answer } from './answer.ts'
import type { Question } from './request.ts'

export interface Job {
  readonly question: Question
  readonly limits: AnswerLimits
}

/** The entry point of the thread that takes large documents. */
export default function work({ question, limits }: Job): Answer {
  return answer(question, limits)
}
