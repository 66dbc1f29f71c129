import type { Completions, Offer } from './completions.ts'

function word(text: string): string {
  return `'${text.replace(/['\\]/g, '\\$&')}'`
}

function offering({ words, files }: Offer): string {
  return `${files ? '-F' : '-f'}${words.length > 0 ? ` -a ${word(words.join(' '))}` : ''}`
}

function linesOf({ path, subcommands, flags, operands }: Completions): string[] {
  return [
    offering(operands),
    ...subcommands.map(({ name, description }) => `-a ${name} -d ${word(description)}`),
    ...flags.map(({ names, description, value }) => {
      const spellings = names.map((name) =>
        name.replace(/^--?/, (dashes) => (dashes === '-' ? '-s ' : '-l ')),
      )
      return `${spellings.join(' ')}${value ? ` -r ${offering(value)}` : ''} -d ${word(description)}`
    }),
  ].map((rest) => `complete -c virxml -n ${word(`__virxml_is ${path}`)} ${rest}`)
}

export function script(commands: readonly Completions[]): string {
  return `function __virxml_is
  set -l command virxml
  for word in (commandline -opc)[2..]
    contains -- "$command $word" ${commands.map(({ path }) => word(path)).join(' ')}
    and set command "$command $word"
  end
  test "$command" = "$argv"
end
complete -c virxml -e
${commands.flatMap(linesOf).join('\n')}
`
}
