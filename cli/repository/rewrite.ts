import { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff'
import { maskedText } from '../../validate/secrets.ts'
import { encode } from '../../xml/encode.ts'
import { parseXml, UNLIMITED } from '../../xml/parse.ts'
import { causeOf, exitStatus, raiseExitStatus } from '../exit.ts'
import { STANDARD_INPUT } from '../input.ts'
import { complain, standardOutput } from '../output.ts'
import { replaceFile } from '../replace-file.ts'
import type { OpenDocument } from './open-document.ts'

type Target = Pick<OpenDocument, 'path' | 'name' | 'document'>

/** Replaces a file in one step, in its own encoding. */
export function rewrite({ path, name, document }: Target, text: string): boolean {
  try {
    const bytes = Buffer.from(encode(text, document.encoding))
    if (path === STANDARD_INPUT) standardOutput.write(bytes)
    else replaceFile(path, bytes)
    return true
  } catch (error) {
    complain(`cannot write ${name}, which is left as it was: ${causeOf(error)}`)
    raiseExitStatus(exitStatus.couldNotRun)
    return false
  }
}

/** Past this many changed lines, finding the shortest patch takes too long, and the whole file is replaced. */
const MOST_EDITS = 2000

/** A unified diff. Secrets are masked, so one that touches a password does not apply. */
export function patchOf({ name, document }: Target, text: string): string {
  const [before, after] = [maskedText(document), maskedText(parseXml(text, UNLIMITED))]
  const patch = createTwoFilesPatch(name, name, before, after, undefined, undefined, {
    context: 3,
    maxEditLength: MOST_EDITS,
    headerOptions: FILE_HEADERS_ONLY,
  })
  if (patch !== undefined) return patch
  const [old, fresh] = [before, after].map((whole) => whole.replace(/\n$/, '').split('\n'))
  const marked = (mark: string, lines: string[] = []): string =>
    lines.map((line) => `${mark}${line}\n`).join('')
  return `--- ${name}\n+++ ${name}\n@@ -1,${old?.length} +1,${fresh?.length} @@\n${marked('-', old)}${marked('+', fresh)}`
}
