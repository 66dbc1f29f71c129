import { type Command, Option } from 'commander'
import { defaultLimits } from '../../xml/parse.ts'
import { examples, repeated, wholeNumber } from '../options.ts'
import type { ServeFlags } from '../service.ts'

export function defineServe(program: Command): void {
  program
    .command('serve')
    .description('run the HTTP service and the playground')
    .option('-p, --port <n>', 'the port; 0 picks a free one', wholeNumber, 8080)
    .option('--host <address>', 'the address to listen on', '127.0.0.1')
    .addOption(new Option('--socket <path>', 'listen on a Unix socket instead').conflicts(['host', 'port']))
    .option('--workers <n>', 'the number of processes', wholeNumber, 1)
    .option('--tls-cert <file>', "the server's certificate, in PEM")
    .option('--tls-key <file>', 'its private key')
    .option('--tls-ca <file>', 'require client certificates signed by this authority')
    .option(
      '--tls-allow <subject>',
      "allow only these subjects, such as 'O=Example,CN=*'; repeat it for several",
      repeated,
    )
    .option('--token-file <file>', 'require the bearer token in this file (or set VIRXML_TOKEN)')
    .option(
      '--max-bytes <n>',
      'refuse a request body with more bytes than this',
      wholeNumber,
      defaultLimits.maxBytes,
    )
    .option('--max-diagnostics <n>', 'the most diagnostics in one answer', wholeNumber, 1000)
    .option(
      '--timeout <seconds>',
      'the time that a request may take to arrive, and to be answered',
      wholeNumber,
      30,
    )
    .option(
      '--rate-limit <n>',
      'requests a minute for each client and worker; 0 for no limit (default: 6000, none on loopback)',
      wholeNumber,
    )
    .option(
      '--trust-proxy <address>',
      'trust X-Forwarded-For from this address or subnet; repeat it for several',
      repeated,
    )
    .addOption(
      new Option('--log-level <level>', 'how much to log; debug logs every request')
        .choices(['debug', 'info', 'warn', 'error', 'silent'])
        .default('info'),
    )
    .addHelpText(
      'after',
      examples(
        ['virxml serve --port 8080', 'open http://127.0.0.1:8080/ for the playground'],
        ['curl --data-binary @vm.xml http://127.0.0.1:8080/v1/validate', 'validate a guest'],
      ),
    )
    .action(async (flags: ServeFlags) => (await import('../service.ts')).runService(flags))
}
