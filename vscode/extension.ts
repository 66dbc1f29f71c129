import type { ExtensionContext } from 'vscode'
import { LanguageClient, TransportKind } from 'vscode-languageclient/node'

/** The server decides which XML files are libvirt's. */
export async function activate(context: ExtensionContext): Promise<void> {
  const client = new LanguageClient(
    'virxml',
    { module: context.asAbsolutePath('server.cjs'), transport: TransportKind.stdio },
    { documentSelector: [{ language: 'xml' }], synchronize: { configurationSection: 'virxml' } },
  )
  context.subscriptions.push(client)
  await client.start()
}
