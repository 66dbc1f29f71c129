import type { Colors } from './colors.ts'

const MARKUP =
  /<!--.*?-->|<!\[CDATA\[.*?\]\]>|<\?.*?\?>|(<\/?[^\s<>/]+)((?:[^<>'"]|'[^<']*'|"[^<"]*")*?)(\/?>)/gs
const ATTRIBUTE = /(?<=\s)([^\s=]+)(\s*=\s*)('[^']*'|"[^"]*")/g

/** Adds colour to XML, and changes nothing else. */
export function highlightXml(xml: string, colors: Colors): string {
  const attribute = (_: string, name: string, equals: string, value: string): string =>
    `${colors.cyan(name)}${equals}${colors.green(value)}`
  return xml.replace(MARKUP, (markup, start?: string, attributes: string = '', end: string = '') =>
    start
      ? colors.blue(start) + attributes.replace(ATTRIBUTE, attribute) + colors.blue(end)
      : colors.dim(markup),
  )
}

/** Adds colour to the unified diff of one file. */
export function highlightPatch(patch: string, colors: Colors): string {
  const byMark: Record<string, (line: string) => string> = {
    '+': colors.green,
    '-': colors.red,
    '@': colors.cyan,
  }
  const firstHunk = patch.search(/^@@/m)
  return patch.replace(/^[-+@].*/gm, (line, offset: number) =>
    offset < firstHunk ? colors.bold(line) : (byMark[line.charAt(0)]?.(line) ?? line),
  )
}
