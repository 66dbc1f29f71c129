import { Document, visit } from 'yaml'

/** What YAML 1.1 takes for a line break or forbids, although 1.2 does not. */
const NEEDS_ESCAPE = /[\x7f-\x9f\u2028\u2029\ufeff]/g

/** YAML that readers of version 1.2 and 1.1 read alike. In 1.1 a bare `yes` or `0x10` is not a string. */
export function writeYaml(data: object): string {
  const document = new Document(data, { compat: 'yaml-1.1', aliasDuplicateObjects: false })
  visit(document, {
    Scalar(_, scalar) {
      const { value } = scalar
      // Readers differ on what looks like a number or a date, on '=' and '<<', and on unusual white space.
      if (
        typeof value === 'string' &&
        (/^[\d\s=+.-]|^<<|[\t\r]|\s$/.test(value) || value.search(NEEDS_ESCAPE) >= 0)
      )
        scalar.type = 'QUOTE_DOUBLE'
    },
  })
  return document
    .toString({ lineWidth: 0, doubleQuotedAsJSON: true })
    .replace(NEEDS_ESCAPE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`)
}
