import { standardOutput } from '../output.ts'
import { github } from './github.ts'
import { gitlab } from './gitlab.ts'
import { junit } from './junit.ts'
import { headline, prettyReport } from './pretty.ts'
import { asJson, type Reporter } from './reporter.ts'
import { sarif } from './sarif.ts'

const pretty: Reporter = {
  file: ({ file, diagnostics }, document) => prettyReport(file, document, diagnostics, standardOutput.colors),
}

const line: Reporter = {
  file: ({ file, diagnostics }) =>
    diagnostics.map((diagnostic) => `${headline(file, diagnostic, standardOutput.colors)}\n`).join(''),
}

export const reporters: Readonly<Record<string, Reporter>> = {
  pretty,
  line,
  json: { end: asJson },
  sarif,
  github,
  gitlab,
  junit,
}
