import type { Command } from 'commander'
import {
  addLimitOptions,
  configOption,
  driverOption,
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
    .description('find what libvirt would refuse, fail to start, silently drop or misread')
    .argument('[paths...]', "files, folders and globs; '-' is standard input (default: this folder)")
    .addOption(typeOption())
    .option(
      '-l, --libvirt <release>',
      'check for this libvirt release, such as 9.0.0 or ubuntu-24.04; repeat it for several',
      repeated,
    )
    .option('-c, --connect <uri>', 'ask this host for its release through virsh, and also check for that')
    .option(
      '--host <name|file>',
      "check for this host, a name from 'virxml host list' or a profile; repeat it for several",
      repeated,
    )
    .addOption(driverOption())
    .addOption(schemasOption().conflicts(['libvirt', 'connect']))
    .option('--domain <file>', 'the guest that the snapshots, checkpoints, backups and devices belong to')
    .option('--advice', 'also report settings that work but are unwise')
    .addOption(configOption())
    .addOption(formatOption('pretty', 'line', 'json', 'sarif', 'github', 'gitlab', 'junit'))
    .option('--fix', 'apply the fixes that cannot change what you meant')
    .option('--unsafe-fixes', 'also apply the fixes that are guesses')
    .option('--diff', 'show the fixes as a patch, and change no file')
    .option('--ignore <code>', 'do not report this code; repeat it, or use commas, for several', repeated)
    .option('--explain <code>', 'explain a code, with an example and its correction, and check no file')
    .option('--statistics', 'count the findings of each code instead of listing them')
    .option('-q, --quiet', 'print only the findings: no progress and no summary')
    .option('--skip-unrelated', 'skip named files that are ignored or hold no libvirt XML, as in a folder')
    .option('--verbose', 'list the files that were skipped, and why')
    .option('--max-warnings <n>', 'fail if there are more warnings than this', wholeNumber)
  addLimitOptions(command)
    .addHelpText(
      'after',
      examples(
        ['virxml lint .', 'check a repository'],
        ['virxml lint --host debian-13 vm.xml', 'check that a Debian 13 host would take a guest'],
        ['virxml lint --libvirt 9.0 --libvirt 11.3 guests/', 'check for hosts with different releases'],
        ['virxml lint --domain vm.xml snapshot.xml', 'check that a guest can take a snapshot'],
        ['virxml lint --diff --unsafe-fixes vm.xml', 'see every fix before applying it'],
        ['virxml lint --statistics --ignore decimal-unit .', 'see which other findings are commonest'],
        ['virxml lint --explain decimal-unit', 'learn what a finding means'],
      ),
    )
    .action(async (paths: string[], flags: LintFlags & { explain?: string }) =>
      flags.explain === undefined
        ? (await import('../repository/lint-run.ts')).runLint(paths, flags)
        : (await import('../report/explanation.ts')).explainCode(flags.explain, flags.format),
    )
}
