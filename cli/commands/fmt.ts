import { type Command, Option } from 'commander'
import { addLimitOptions, configOption, examples, formatOption } from '../options.ts'
import type { FormatFlags } from '../repository/format-run.ts'
export function defineFmt(program: Command): void {
  const command = program
    .command('fmt')
    .description("put documents in libvirt's order, indentation and quoting, losing nothing")
    .argument('[paths...]', "files, folders and globs; '-' is standard input")
    .addOption(
      new Option('--check', 'list the files that would change, and fail if there are any').conflicts('write'),
    )
    .option('-w, --write', 'rewrite the files')
    .addOption(new Option('--diff', 'show what would change, and fail if anything would').conflicts('write'))
    .option('--skip-unrelated', 'skip named files that are ignored or hold no libvirt XML, as in a folder')
    .option('--verbose', 'list the files that were skipped, and why')
    .addOption(configOption())
    .addOption(formatOption('xml', 'json'))
  addLimitOptions(command)
    .addHelpText(
      'after',
      examples(
        ['virxml fmt vm.xml', 'print one file, formatted'],
        ['virxml fmt --write .', 'format a repository'],
        ['virxml fmt --check .', 'fail in CI if a file is not formatted'],
      ),
    )
    .action(async (paths: string[], flags: FormatFlags) =>
      (await import('../repository/format-run.ts')).runFormat(paths, flags),
    )
}
