import { type Completions, type Flag, type Offer, shellWord } from './completions.ts'

function action({ words, files }: Offer): string {
  const actions = [words.length > 0 && `compadd -- ${words.join(' ')}`, files && '_files'].filter(Boolean)
  return actions.length > 0 ? `{${actions.join(' || ')}}` : ' '
}

function flagSpecs({ names, description, value }: Flag): string[] {
  const help = `[${description.replace(/[\\[\]:]/g, '\\$&')}]`
  return names.map((name) =>
    value ? `*${name}${name.startsWith('--') ? '=' : '+'}${help}:value:${action(value)}` : `${name}${help}`,
  )
}

function functionOf({ path, subcommands, flags, operands }: Completions): string {
  const name = `_${path.replaceAll(' ', '_')}`
  const specs = flags.flatMap(flagSpecs).map(shellWord).join(' \\\n    ')
  if (subcommands.length === 0)
    return `${name}() {\n  _arguments -S ${specs} \\\n    ${shellWord(`*:argument:${action(operands)}`)}\n}\n`
  const described = subcommands.map((inner) => shellWord(`${inner.name}:${inner.description}`))
  return `${name}() {
  local context state state_descr line
  local -A opt_args
  local -a subcommands=(${described.join(' ')})
  _arguments ${specs} ': :->command' '*:: :->rest' && return
  case $state in
    command) _describe command subcommands ;;
    rest) (( $+functions[${name}_$line[1]] )) && ${name}_$line[1] ;;
  esac
}
`
}

/** It works both when sourced and as a file called _virxml in $fpath. */
export function script(commands: readonly Completions[]): string {
  const start = 'if [[ $funcstack[1] == _virxml ]]; then _virxml "$@"; else compdef _virxml virxml; fi'
  return `#compdef virxml\n${commands.map(functionOf).join('')}${start}\n`
}
