import { type Completions, type Offer, shellWord } from './completions.ts'

function offering({ words, files }: Offer): string {
  return `words=${shellWord(words.join(' '))}${files ? ' files=yes' : ''}`
}

function casesOf({ path, subcommands, flags, operands }: Completions): string[] {
  const values = flags.flatMap(({ names, value }) =>
    value
      ? `${names.map((name) => `${shellWord(`${path}:${name}:`)}*`).join('|')}) ${offering(value)} ;;`
      : [],
  )
  const words = [...subcommands.map(({ name }) => name), ...operands.words]
  return [
    ...values,
    `'${path}:'*:-*) ${offering({ words: flags.flatMap(({ names }) => names), files: false })} ;;`,
    `'${path}:'*) ${offering({ ...operands, words })} ;;`,
  ]
}

export function script(commands: readonly Completions[]): string {
  return `_virxml() {
  local current=$2 previous=$3 command=virxml word words= files=
  # bash splits --flag=value into three words.
  [[ $previous == = ]] && previous=\${COMP_WORDS[COMP_CWORD-2]}
  for word in "\${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
    case "$command $word" in
      ${commands.map(({ path }) => shellWord(path)).join('|')}) command+=" $word" ;;
    esac
  done
  case "$command:$previous:$current" in
    ${commands.flatMap(casesOf).join('\n    ')}
  esac
  COMPREPLY=($(compgen -W "$words" -- "$current"))
  [[ $files ]] && compopt -o default
  return 0
}
complete -F _virxml virxml
`
}
