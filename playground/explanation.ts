import { lintCodes } from '../lint/codes.ts'

/** What a finding's code means. */
export function explanationOf(code: string): string | undefined {
  return lintCodes.get(code)
}
