import { spawn } from 'node:child_process'
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-languageserver/node'
import { guestWith, networkCard, repeated, scsiDisk } from './documents.ts'
import { commandFile, percentile, report, rounded } from './measure.ts'
import { residentMegabytes } from './memory.ts'

const EDITS = 10_000
const uri = 'untitled:guest.xml'

/** Over real standard streams, from an edit to its diagnostics, and from asking for completions to having them. */
export async function benchEditor(): Promise<void> {
  const server = spawn(process.execPath, [commandFile, 'lsp', '--stdio'], {
    stdio: ['pipe', 'pipe', 'inherit'],
  })
  const connection = createMessageConnection(
    new StreamMessageReader(server.stdout),
    new StreamMessageWriter(server.stdin),
  )
  let onPublished = (): void => {}
  connection.onNotification('textDocument/publishDiagnostics', () => onPublished())
  connection.listen()
  const published = (method: string, parameters: object): Promise<void> =>
    new Promise((resolve) => {
      onPublished = resolve
      connection.sendNotification(`textDocument/${method}`, parameters)
    })
  await connection.sendRequest('initialize', { processId: null, rootUri: null, capabilities: {} })
  await connection.sendNotification('initialized', {})
  const text = guestWith(repeated(180, (index) => scsiDisk(index)) + repeated(19, networkCard))
  await published('didOpen', { textDocument: { uri, languageId: 'xml', version: 0, text } })

  const lines = text.split('\n')
  const line = lines.findLastIndex((one) => one.includes('<driver'))
  const times = { diagnostics: [] as number[], completion: [] as number[] }
  const memory: number[] = []
  for (let version = 1; version <= EDITS; version++) {
    // Every other edit leaves a mistake that the server has never seen.
    const attribute = version % 2 ? `cache${version}='none'` : "cache='none'"
    const range = { start: { line, character: 0 }, end: { line: line + 1, character: 0 } }
    const start = performance.now()
    await published('didChange', {
      textDocument: { uri, version },
      contentChanges: [{ range, text: `<driver  ${attribute}/>\n` }],
    })
    const asked = performance.now()
    await connection.sendRequest('textDocument/completion', {
      textDocument: { uri },
      position: { line, character: 8 },
    })
    times.diagnostics.push(asked - start)
    times.completion.push(performance.now() - asked)
    if (version % (EDITS / 5) === 0) memory.push(residentMegabytes(server.pid))
  }
  for (const [name, values] of Object.entries(times))
    report(
      `${name}, ${rounded(lines.length)} lines`,
      `${rounded(percentile(values, 0.95))} ms at the 95th percentile`,
    )
  report(`memory over ${rounded(EDITS)} edits`, `${memory.map(rounded).join(', ')} MB`)
  connection.dispose()
  server.kill()
}
