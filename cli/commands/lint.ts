import type { Command } from 'commander'
import {
  addLimitOptions,
  configOption,
  examples,
  formatOption,
  repeated,
  schemasOption,
  typeOption,
  wholeNumber,
} from '../options.ts'
import type { LintFlags } from '../repository/lint-run.ts'
export function defineLint(program: Command): void {
  const command = program
    .command('lint')
    .description('find all that libvirt would refuse, drop or misread, in files and folders')
    .argument('[paths...]', "files, folders and globs; '-' is standard input (default: this folder)")
    .addOption(typeOption())
    .option('-l, --libvirt <release>', 'a release that the documents must suit; may repeat', repeated)
    .option('-c, --connect <uri>', "add that host's release, asked through virsh")
    .addOption(schemasOption().conflicts(['libvirt', 'connect']))
    .addOption(configOption())
    .addOption(formatOption('pretty', 'line', 'json', 'sarif', 'github', 'gitlab', 'junit'))
    .option('--fix', 'apply the safe fixes')
    .option('--unsafe-fixes', 'apply the guesses too')
    .option('--diff', 'show the fixes, and change nothing')
    .option('--max-warnings <n>', 'fail if there are more warnings than this', wholeNumber)
  addLimitOptions(command)
    .addHelpText(
      'after',
      examples(
        ['virxml lint .', 'check a repository'],
        ['virxml lint --libvirt 9.0 --libvirt 11.3 guests/', 'check for a mixed fleet'],
        ['virxml lint --diff --unsafe-fixes vm.xml', 'see every fix that is on offer'],
      ),
    )
    .action(async (paths: string[], flags: LintFlags) =>
      (await import('../repository/lint-run.ts')).runLint(paths, flags),
    )
}
