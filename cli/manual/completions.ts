import type { Argument, Command, Option } from 'commander'
import { builtInHostNames } from '../../hosts/host.ts'
import { lintCodes } from '../../lint/codes.ts'

/** What a shell offers for a flag's value or for an argument. */
export interface Offer {
  readonly words: readonly string[]
  readonly files: boolean
}

export interface Flag {
  /** Such as '-f' and '--format'. */
  readonly names: readonly string[]
  readonly description: string
  /** Undefined for a flag that takes no value. */
  readonly value: Offer | undefined
}

export interface Completions {
  /** Such as 'virxml schema list'. */
  readonly path: string
  readonly subcommands: readonly { readonly name: string; readonly description: string }[]
  readonly flags: readonly Flag[]
  readonly operands: Offer
}

/** Completions that commander does not know, by the name that the value has in the help. */
const knownWords = new Map([
  ['code', [...lintCodes.keys()]],
  ['name|file', builtInHostNames],
])

function flagOf({ short, long, flags, description, argChoices }: Option): Flag {
  const placeholder = /[<[](.*)[>\]]/.exec(flags)?.[1]
  return {
    names: [short ?? [], long ?? []].flat(),
    description,
    value: placeholder
      ? {
          words: argChoices ?? knownWords.get(placeholder) ?? [],
          files: !argChoices && /file|dir|path/.test(placeholder),
        }
      : undefined,
  }
}

function operandsOf(operands: readonly Argument[]): Offer {
  return {
    words: operands.flatMap(({ argChoices = [] }) => argChoices),
    files: operands.some(({ argChoices }) => !argChoices),
  }
}

/** What can follow a command, and each command below it. */
export function completionsOf(command: Command, path: string = command.name()): Completions[] {
  const help = command.createHelp()
  const subcommands = help.visibleCommands(command)
  const own = {
    path,
    subcommands: subcommands.map((inner) => ({
      name: inner.name(),
      description: help.subcommandDescription(inner),
    })),
    flags: [...help.visibleOptions(command), ...help.visibleGlobalOptions(command)].map(flagOf),
    operands:
      command.name() === 'help' ? { words: [], files: false } : operandsOf(command.registeredArguments),
  }
  return [own, ...subcommands.flatMap((inner) => completionsOf(inner, `${path} ${inner.name()}`))]
}

/** Quotes any text as one word for bash or zsh. */
export function shellWord(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`
}
