import type { ExtensionContext } from 'vscode'
import { LanguageClient, TransportKind } from 'vscode-languageclient/node'
import manifest from './manifest.json' with { type: 'json' }

/** The files that start the extension. Templates go by their suffix, since VS Code knows no language for most. */
const documentSelector = manifest.activationEvents.map((event) => {
  const [kind, name = ''] = event.split(':')
  return kind === 'onLanguage' ? { language: name } : { pattern: name }
})

/** The server decides which files hold libvirt's XML. */
export async function activate(context: ExtensionContext): Promise<void> {
  const client = new LanguageClient(
    'virxml',
    { module: context.asAbsolutePath('server.cjs'), transport: TransportKind.stdio },
    { documentSelector, synchronize: { configurationSection: 'virxml' } },
  )
  context.subscriptions.push(client)
  await client.start()
}
