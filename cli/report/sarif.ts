import { isAbsolute, normalize, sep } from 'node:path'
import { pathToFileURL } from 'node:url'
import type { FileDiagnostic } from '../../lint/across/fleet.ts'
import { explanationOf } from '../../lint/explanation.ts'
import { markdownBlocksOf } from '../../lint/explanations/markdown.ts'
import manifest from '../../package.json' with { type: 'json' }
import type { Range } from '../../xml/diagnostic.ts'
import { asJson, RELATED_LABEL, type Reporter } from './reporter.ts'

const LEVELS = { error: 'error', warning: 'warning', info: 'note' }

function uriOf(file: string): string {
  return isAbsolute(file)
    ? pathToFileURL(file).href
    : normalize(file).split(sep).map(encodeURIComponent).join('/')
}

function regionOf({ start, end }: Range): object {
  return { startLine: start.line, startColumn: start.column, endLine: end.line, endColumn: end.column }
}

function ruleOf(id: string): object {
  const { summary, description, help } = explanationOf(id)
  return {
    id,
    shortDescription: { text: summary },
    fullDescription: { text: description },
    help: { text: help, markdown: markdownBlocksOf(id).join('\n\n') },
  }
}

function resultOf(
  file: string,
  { code, severity, message, range, related, relatedFile = file, fix }: FileDiagnostic,
): object {
  const artifactLocation = { uri: uriOf(file) }
  const replacements = fix?.edits.map((edit) => ({
    deletedRegion: { charOffset: edit.start, charLength: edit.end - edit.start },
    insertedContent: { text: edit.text },
  }))
  return {
    ruleId: code,
    level: LEVELS[severity],
    // SARIF reads braces as placeholders, and brackets as links.
    message: { text: message.replace(/[{}]/g, '$&$&').replace(/[[\]]/g, '\\$&') },
    locations: [{ physicalLocation: { artifactLocation, region: regionOf(range) } }],
    ...(related && {
      relatedLocations: [
        {
          id: 1,
          physicalLocation: { artifactLocation: { uri: uriOf(relatedFile) }, region: regionOf(related) },
          message: { text: RELATED_LABEL },
        },
      ],
    }),
    ...(fix && {
      fixes: [{ description: { text: fix.title }, artifactChanges: [{ artifactLocation, replacements }] }],
    }),
  }
}

export const sarif: Reporter = {
  end(results): string {
    const codes = new Set(results.flatMap(({ diagnostics }) => diagnostics.map(({ code }) => code)))
    const rules = [...codes].map(ruleOf)
    return asJson({
      $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
      version: '2.1.0',
      runs: [
        {
          tool: { driver: { name: manifest.name, version: manifest.version, rules } },
          columnKind: 'utf16CodeUnits',
          results: results.flatMap(({ file, diagnostics }) =>
            diagnostics.map((diagnostic) => resultOf(file, diagnostic)),
          ),
        },
      ],
    })
  },
}
