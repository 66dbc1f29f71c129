import { Argument, type Command } from 'commander'
import { examples } from '../options.ts'
import { standardOutput } from '../output.ts'

const shells = ['bash', 'zsh', 'fish'] as const

export function defineCompletion(program: Command): void {
  program
    .command('completion')
    .description("print a script that makes your shell complete virxml's commands and flags")
    .addArgument(new Argument('<shell>', 'your shell').choices(shells))
    .addHelpText(
      'after',
      examples(
        ['source <(virxml completion bash)', 'in ~/.bashrc'],
        ['source <(virxml completion zsh)', 'in ~/.zshrc, after compinit'],
        ['virxml completion fish | source', 'in ~/.config/fish/config.fish'],
      ),
    )
    .action(async (shell: (typeof shells)[number]) => {
      const { completionsOf } = await import('../manual/completions.ts')
      const { script } = await {
        bash: () => import('../manual/bash.ts'),
        zsh: () => import('../manual/zsh.ts'),
        fish: () => import('../manual/fish.ts'),
      }[shell]()
      standardOutput.write(script(completionsOf(program)))
    })
}
