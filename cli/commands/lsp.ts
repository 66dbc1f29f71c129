import type { Command } from 'commander'
export function defineLsp(program: Command): void {
  program
    .command('lsp')
    .description('run the language server, for an editor')
    .option('--stdio', 'talk on standard input and output (the only transport)')
    .option('--clientProcessId <pid>', 'exit when that process does')
    .action(async () => (await import('../lsp/server.ts')).serveLanguage())
}
