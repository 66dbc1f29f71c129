import { escapeXml } from '../../xml/escape.ts'
import { isError } from '../../xml/failure.ts'
import { NO_COLORS } from '../colors.ts'
import { printable } from '../output.ts'
import { headline } from './pretty.ts'
import type { FileResult, Reporter } from './reporter.ts'

function text(value: string): string {
  return escapeXml(printable(value))
}

/** One test case for each file; only errors fail it. */
function testCase({ file, valid, diagnostics }: FileResult): string {
  const lines = diagnostics.map((diagnostic) => text(headline(file, diagnostic, NO_COLORS))).join('\n')
  const start = `    <testcase classname="virxml" name="${text(file)}"`
  if (diagnostics.length === 0) return `${start}/>\n`
  const message = text(diagnostics.find(isError)?.message ?? '')
  const content = valid
    ? `<system-out>${lines}</system-out>`
    : `<failure message="${message}">${lines}</failure>`
  return `${start}>\n      ${content}\n    </testcase>\n`
}

export const junit: Reporter = {
  end(results): string {
    const counts = `tests="${results.length}" failures="${results.filter(({ valid }) => !valid).length}"`
    const suite = `  <testsuite name="virxml" ${counts}>\n${results.map(testCase).join('')}  </testsuite>\n`
    return `<?xml version="1.0" encoding="UTF-8"?>\n<testsuites ${counts}>\n${suite}</testsuites>\n`
  },
}
