import type { Span } from '../../xml/tree.ts'
import { type Excerpt, IN_SHELL_QUOTES, mapOf } from './excerpt.ts'

/** The quoted XML that `virsh net-update` takes, and that of Ansible's `xml='…'`. */
const ARGUMENT =
  /(?:\bnet-update\b(?:[^<;|\n]|\\\r?\n|\n(?=\s*["']<)){1,300}?|(?<=\s)xml=)(?:"(<(?:[^"\\]|\\.){1,2000}>)"|'(<[^']{1,2000}>)')(?![\w"'$])/dgs

/** The documents that a stretch of a script, or a command in YAML, gives as arguments. */
export function quotedArgumentsIn(text: string, { start, end }: Span): Excerpt[] {
  return Array.from(text.slice(start, end).matchAll(ARGUMENT), ({ indices }): Excerpt => {
    const [from = 0, to = 0] = indices?.[1] ?? indices?.[2] ?? []
    const span = { start: start + from, end: start + to }
    return indices?.[1]
      ? { map: mapOf(text, span, IN_SHELL_QUOTES), reserved: /["$`\\\n]/, isInScript: true }
      : { map: mapOf(text, span), reserved: /['\n]/ }
  })
}
