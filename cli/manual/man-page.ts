import type { Command } from 'commander'

const ENVIRONMENT = {
  'NO_COLOR, FORCE_COLOR': 'Turn colour off or on, unless --color says always or never.',
  'VIRXML_EDITOR, VISUAL, EDITOR': 'The editor that virxml edit opens.',
  VIRXML_CONNECT_TIMEOUT: 'How many seconds --connect waits for virsh.',
  VIRXML_TOKEN: 'The token that clients of virxml serve must send.',
  NODE_DISABLE_COMPILE_CACHE: 'Keep nothing in the cache folder.',
}

const FILES = {
  'virxml.json': "A repository's settings. The nearest one in or above a document's folder applies.",
  '$XDG_CACHE_HOME/virxml, or ~/.cache/virxml':
    'Compiled code that shortens the start. It is safe to delete.',
}

/** roff would take these for commands, or turn them into characters that a shell does not understand. */
const ESCAPES: Record<string, string> = { '\\': '\\e', '-': '\\-', "'": '\\(aq', '`': '\\(ga', '~': '\\(ti' }

function text(plain: string): string {
  return plain
    .replace(/[\\'`~-]/g, (character) => ESCAPES[character] ?? character)
    .replace(
      /[^\n -~]/gu,
      (character) => `\\[u${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}]`,
    )
    .replace(/^\./gm, '\\&.')
}

function item([term, description]: [string, string]): string {
  return `.TP\n\\fB${text(term)}\\fR\n${text(description)}`
}

/** The examples and notes that --help prints last. Commander gives them out only by printing. */
function closingHelp(command: Command): string[] {
  let printed = ''
  const output = { ...command.configureOutput() }
  command.configureOutput({ writeOut: (part) => (printed += part) }).outputHelp()
  command.configureOutput(output)
  const paragraphs = printed.slice(command.helpInformation().length).trim().split(/\n\n+/).filter(Boolean)
  return paragraphs.map((lines) =>
    /^ /m.test(lines) ? `.PP\n.nf\n${text(lines)}\n.fi` : `.PP\n${text(lines)}`,
  )
}

function details(command: Command): string[] {
  const help = command.createHelp()
  const options = help.visibleOptions(command).filter(({ long }) => long !== '--help' || !command.parent)
  return [
    text(`${command.description().replace(/^./, (first) => first.toUpperCase())}.`),
    ...help
      .visibleArguments(command)
      .map((one) => item([help.argumentTerm(one), help.argumentDescription(one)])),
    ...options.map((one) => item([help.optionTerm(one), help.optionDescription(one)])),
    ...closingHelp(command),
  ]
}

function sectionsBelow(command: Command): string[] {
  const help = command.createHelp()
  return help
    .visibleCommands(command)
    .filter((inner) => inner.name() !== 'help')
    .flatMap((inner) => [
      `.SS "${text(help.commandUsage(inner))}"`,
      ...details(inner),
      ...sectionsBelow(inner),
    ])
}

/** virxml(1), with all that --help says of every command. */
export function manPage(program: Command): string {
  return `${[
    `.TH VIRXML 1 "" "virxml ${program.version()}" "User Commands"\n.nh\n.ad l`,
    `.SH NAME\nvirxml \\- ${text(program.description())}`,
    `.SH SYNOPSIS\n${text(program.createHelp().commandUsage(program))}`,
    '.SH DESCRIPTION',
    ...details(program),
    '.SH COMMANDS',
    ...sectionsBelow(program),
    '.SH ENVIRONMENT',
    ...Object.entries(ENVIRONMENT).map(item),
    '.SH FILES',
    ...Object.entries(FILES).map(item),
    '.SH SEE ALSO\n.BR virsh (1)',
  ].join('\n')}\n`
}
